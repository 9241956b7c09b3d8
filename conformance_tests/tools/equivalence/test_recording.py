"""The file format: version 1 stays readable, and what is not a recording is refused."""

import io
import os
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.io import loadmat, savemat

from optimcompat.tools.equivalence.errors import RecordingError
from optimcompat.tools.equivalence.matfile import MAX_BYTES, MatFile
from optimcompat.tools.equivalence.recording import Recording, encode, load, save
from optimcompat.tools.equivalence.values import cell

DATA = Path(__file__).parent / "data"  # The .mat files there are never recorded again: they hold the promise.
LEGACY = DATA / "version1.mat"
HEADER = b"MATLAB 5.0 MAT-file".ljust(124) + b"\x00\x01IM"


def mat_bytes(**variables):
    buffer = io.BytesIO()
    savemat(buffer, variables)
    return buffer.getvalue()


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


def array(class_number, shape, name=b"", body=b""):
    head = element(6, struct.pack("<II", class_number, 0)) + element(5, struct.pack("<2i", *shape)) + element(1, name)
    return element(14, head + body)


def with_calls(calls):
    return mat_bytes(optimcompat_recording=1.0, recorder="a test") + calls


def refusal(tmp_path, content):
    (tmp_path / "run.mat").write_bytes(content)
    with pytest.raises(RecordingError, match=r"run\.mat") as caught:
        load(tmp_path / "run.mat")
    return str(caught.value)


def test_version_1_from_python_stays_readable():
    calls = load(LEGACY).calls
    assert [call.solver for call in calls[7:12]] == ["fmincon", "fminbnd", "fseminf", "fminimax", "fgoalattain"]
    first = calls[0]
    assert first.shape == (1, 3)
    assert first.options["Algorithm"] == "sqp"
    assert first.inputs["ub"].tolist() == [[3, 3, np.inf]]
    assert first.vector("x") == pytest.approx([0.286117, 1.309154, 2.023037], abs=1e-5)
    assert first.iterates.x[:, 0].tolist() == [1, 1, 1]
    assert (first.samples.labels[0], first.samples.values["f"][0].item()) == ("iterate 0", 6)
    assert calls[3].parameters[1]["radius"] == 1.5
    assert sparse.issparse(calls[13].inputs["Aeq"])


def test_version_1_from_the_m_recorder_stays_readable():
    recording = load(DATA / "version1_octave.mat")
    assert recording.recorder.startswith("Octave")
    assert [call.solver for call in recording.calls] == ["fmincon"] * 3 + ["fminbnd"]
    assert recording.calls[2].vector("x") == pytest.approx([0.8, 0.8, 2.2], abs=1e-4)


def test_a_recording_is_a_plain_mat_file():
    variables = loadmat(LEGACY, simplify_cells=True)
    assert variables["optimcompat_recording"] == 1
    assert variables["calls"][8]["inputs"] == {"x1": 0, "x2": 2}


def test_saving_and_loading_change_nothing(tmp_path):
    save(load(LEGACY), tmp_path / "again.mat")
    for before, after in zip(load(LEGACY).calls, load(tmp_path / "again.mat").calls, strict=True):
        np.testing.assert_equal(after.outputs.get("lambda"), before.outputs.get("lambda"))
        np.testing.assert_equal(after.iterates, before.iterates)
        np.testing.assert_equal(after.samples.values["f"], before.samples.values["f"])
        assert (after.options.keys(), after.samples.labels) == (before.options.keys(), before.samples.labels)


def test_the_reader_agrees_with_scipy_on_every_kind_of_value():
    cube, matrix = np.arange(24.0).reshape(2, 3, 4), sparse.csr_array([[0, 2j], [3, 0]])
    values = {"cube": cube, "whole": np.int16([[-3]]), "flag": True, "text": "größe 中", "rows": np.array(["ab", "cd"])}
    found = MatFile(mat_bytes(v=values | {"matrix": matrix, "none": {}})).read("v")
    np.testing.assert_equal(found["cube"], cube)
    np.testing.assert_equal(found["matrix"].toarray(), matrix.toarray())
    assert (found["whole"], found["flag"].dtype, found["text"], found["none"]) == (-3, bool, "größe 中", {})
    assert found["rows"].ravel().tolist() == ["ab", "cd"]


def test_a_failed_write_leaves_the_earlier_file_and_no_other(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "run.mat").write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(RecordingError, match="No space left"):
        save(Recording("a test", load(LEGACY).calls[:1]), tmp_path / "run.mat")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"run.mat": b"earlier"}


def test_every_truncation_is_refused(tmp_path):
    content = (DATA / "version1_scilab.mat").read_bytes()
    for length in [*range(1, 320), *range(320, len(content), 97), len(content) - 1]:
        assert "is truncated" in refusal(tmp_path, content[:length])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (b"x = 1\n" * 50, "is not a MAT v7 file"),
        (mat_bytes(x=np.eye(2)), "is not a recording"),
        (mat_bytes(optimcompat_recording=2.0), "version 2, and this optimcompat reads up to 1: upgrade"),
        (mat_bytes(optimcompat_recording="one"), "its version is not a number"),
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM" + bytes(500), "'-struct', 's', '-v7')"),
        (with_calls(array(1, (0, 0), b"calls")), "holds no solver call"),
        (with_calls(array(16, (1, 1), b"calls")), "holds an object or a function handle"),
        (with_calls(array(1, (50_000, 50_000), b"calls")), "more than the limit of 1,000,000 arrays"),
        (with_calls(array(6, (50_000, 50_000), b"calls", element(9, bytes(8)))), "is damaged"),
    ],
    ids=range(10),
)
def test_refusals_say_what_is_wrong(tmp_path, content, words):
    assert words in refusal(tmp_path, content)


def test_deep_nesting_is_refused(tmp_path):
    nested = array(1, (0, 0))
    for _ in range(2000):
        nested = array(1, (1, 1), body=nested)
    assert "deeper than the limit" in refusal(tmp_path, with_calls(array(1, (1, 1), b"calls", nested)))


def test_an_oversized_file_is_refused_unread(tmp_path):
    with open(tmp_path / "large.mat", "wb") as file:
        file.write(HEADER)
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(RecordingError, match="larger than the limit of 256 MiB"):
        load(tmp_path / "large.mat")


@pytest.mark.parametrize(("declared", "words"), [(MAX_BYTES + 8, "256 MiB when decompressed"), (64, "is damaged")])
def test_decompression_stops_at_the_limit_and_at_the_declared_size(tmp_path, declared, words):
    packed = zlib.compress(struct.pack("<II", 14, declared) + array(6, (1, 1), b"calls")[8:] + bytes(2**20))
    assert words in refusal(tmp_path, with_calls(struct.pack("<II", 15, len(packed)) + packed))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(RecordingError, match="No such file"):
        load(tmp_path / "absent.mat")
    with pytest.raises(RecordingError, match="is not a file"):
        load(tmp_path)


@pytest.fixture(scope="module")
def uncompressed(tmp_path_factory):
    content = mat_bytes(optimcompat_recording=1.0, recorder="a test", calls=cell([encode(load(LEGACY).calls[13])]))
    path = tmp_path_factory.mktemp("damaged") / "run.mat"
    path.write_bytes(content)
    assert len(load(path).calls) == 1
    return path, content


@settings(max_examples=150)
@given(st.lists(st.tuples(st.floats(0, 1, exclude_max=True), st.integers(0, 255)), min_size=1, max_size=4))
def test_damaged_bytes_are_read_or_refused_but_never_crash(uncompressed, changes):
    path, content = uncompressed[0], bytearray(uncompressed[1])
    for place, byte in changes:
        content[int(place * len(content))] = byte
    path.write_bytes(content)
    try:
        assert len(load(path).calls) == 1
    except RecordingError as error:
        assert str(error).startswith(str(path))
