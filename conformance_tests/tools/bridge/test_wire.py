"""Values cross the bridge unchanged."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from scipy import sparse
from script_runs import octave_link, written

from optimcompat import ArgumentError, Struct
from optimcompat.tools.bridge.wire import Decoder, encode
from optimcompat.tools.runner import run_script

MATLAB_CLASSES = {"f8": "double", "c16": "double", "f4": "single", "c8": "single", "?": "logical"} | {
    f"{sign[0]}{size}": f"{sign}{8 * size}" for sign in ("int", "uint") for size in (1, 2, 4, 8)
}
NAMES = st.sampled_from(["a", "A", "x0", "lambda", "a_longer_name"])
TEXT = st.lists(st.sampled_from("a0 '\"%\\\n\té目😀")).map("".join)


def shapes(smallest):
    """As MATLAB has them: two dimensions or more, and no trailing 1 beyond the second. A 1-by-1 is a scalar."""
    sizes = arrays.array_shapes(min_dims=2, max_dims=3, min_side=smallest, max_side=3)
    return sizes.filter(lambda shape: shape != (1, 1) and shape[2:] != (1,))


def is_not_narrowed(array):
    """Octave makes a complex array real, wherever it likes, if every imaginary part is zero."""
    return array.dtype.kind != "c" or bool(np.any(array.imag != 0))


def filled(array, elements):
    for index, element in zip(np.ndindex(array.shape), elements, strict=False):
        array[index] = element
    return array


def values(dtypes, smallest):
    matrices = arrays.arrays(st.sampled_from(["f8", "?", "c16"]), arrays.array_shapes(min_dims=2, max_dims=2))
    leaves = (
        st.floats()
        | st.booleans()
        | TEXT
        | arrays.arrays(st.sampled_from(dtypes), shapes(smallest)).filter(is_not_narrowed)
        | matrices.filter(is_not_narrowed).map(sparse.csc_array)
    )
    return st.recursive(
        leaves,
        lambda inner: (
            st.lists(inner, min_size=1, max_size=3)
            | st.dictionaries(NAMES, inner, max_size=3).map(Struct)
            | st.lists(inner, min_size=4, max_size=4).map(lambda four: filled(np.empty((2, 2), object), four))
        ),
        max_leaves=6,
    )


OCTAVE_VALUES = values(list(MATLAB_CLASSES), smallest=0)
# Scilab has no single precision, and only one empty matrix.
SCILAB_VALUES = values([code for code in MATLAB_CLASSES if code not in ("f4", "c8")], smallest=1)


def assert_same(back, sent):
    assert type(back) is type(sent)
    if isinstance(sent, dict):
        assert list(back) == list(sent)
        assert_same(list(back.values()), list(sent.values()))
    elif isinstance(sent, list):
        for pair in zip(back, sent, strict=True):
            assert_same(*pair)
    elif sparse.issparse(sent):
        assert_same(back.toarray(), sent.toarray())
    elif isinstance(sent, np.ndarray) and sent.dtype.hasobject:
        assert (back.shape, back.dtype) == (sent.shape, sent.dtype)
        assert_same(back.ravel().tolist(), sent.ravel().tolist())
    elif isinstance(sent, tuple):
        assert_same(list(back), list(sent))
    else:
        np.testing.assert_array_equal(back, sent, strict=True)
        if np.asarray(sent).dtype.kind == "f":
            assert np.array_equal(np.signbit(back) | np.isnan(back), np.signbit(sent) | np.isnan(sent))


@pytest.fixture(scope="module")
def octave():
    with octave_link() as link:
        yield link


@given(OCTAVE_VALUES)
def test_decoding_undoes_encoding(value):
    assert_same(Decoder(encode([value]), None).values(), [value])


@pytest.mark.octave
@settings(max_examples=150)
@given(value=OCTAVE_VALUES)
def test_a_value_comes_back_from_octave_unchanged(octave, value):
    identity = octave.call("str2func", 1, "@(x) x")[0]
    assert_same(identity(value), value)


@pytest.mark.octave
@pytest.mark.parametrize(("code", "name"), MATLAB_CLASSES.items())
def test_octave_sees_the_class_and_the_layout(octave, code, name):
    """A round trip alone would not show two mistakes that cancel."""
    array = np.array([[0, 2, 4], [1, 3, 5]]).astype(code) * (1j if code[0] == "c" else np.ones((), code))
    expected = f"{name}([0 2 4; 1 3 5]{' * 1i' if code[0] == 'c' else ''})"
    check = octave.call("str2func", 1, f"@(x) isequal(x, {expected}) && isa(x, '{name}')")[0]
    assert check(array) is True


@pytest.mark.octave
@pytest.mark.parametrize(
    "expression",
    ["struct('a', {1, 'b'; [], {2}})", "struct('a', {})", "['ab'; 'cd']", "cell(0, 3)", "zeros(1, 0)", "1:5", "eye(3)",
     "intmin('int64')", "intmax('uint64')", "single(0.1)", "1 - 2i", "sparse(0, 3)", "struct()", "{@sin, {@cos}}"],
)  # fmt: skip
def test_an_octave_value_comes_back_from_python_unchanged(octave, expression):
    value = octave.call("eval", 1, expression)[0]
    check = octave.call("str2func", 1, f"@(x) isequal(x, {expression}) && strcmp(class(x), class({expression}))")[0]
    assert check(value) is True


@pytest.mark.octave
def test_a_value_larger_than_the_pipe_crosses(octave):
    array = np.random.default_rng(0).random((700, 500))
    assert_same(octave.call("transpose", 1, array)[0], array.T)


@pytest.mark.scilab
def test_a_value_comes_back_from_scilab_unchanged(tmp_path):
    script = written(tmp_path / "echo.sce", "function x = identity(x)\nendfunction\nfmincon(identity, 0);")
    crossed = []

    def in_place_of_solver(identity, x0, nargout):
        @settings(max_examples=60)
        @given(SCILAB_VALUES)
        def check(value):
            assert_same(identity(value), value)
            crossed.append(value)

        check()
        return x0, x0

    assert run_script(script, wrap_solver=lambda name, solver: in_place_of_solver) == 0
    assert len(crossed) >= 60


@pytest.mark.parametrize("value", [print, {1: 2}, np.array(["text"]), object()])
def test_what_has_no_form_in_matlab_is_refused(value):
    with pytest.raises(ArgumentError, match=r"Cannot pass|field names"):
        encode([value])
