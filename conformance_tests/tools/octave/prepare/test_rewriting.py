"""The text of the prepared copy."""

from pathlib import Path

import pytest

import optimcompat.reference_cases
from optimcompat.tools.octave.prepare.rewriting import rewrite
from optimcompat.tools.octave.prepare.syntax import quoted

EXAMPLES = Path(optimcompat.reference_cases.__file__).parent / "scripts" / "matlab"


def rewritten(text, user_functions=(), claim=str):
    return rewrite(text, Path("/home/ann/it's.m"), user_functions, claim)


@pytest.mark.parametrize(
    ("source", "copy"),
    [
        ("f(1, Tol=2, Name = a==b)", "f(1, 'Tol',2, 'Name', a==b)"),
        ('disp("it\'s ""C:\\new""")', "disp('it''s \"C:\\new\"')"),
        ('t = "n" + 1;', "t = __optimcompat_string__('n') + 1;"),
        ("y = a--b;", "y = a-(-b);"),
        ("do = 1; s.do = do;", "do_ = 1; s.do = do_;"),
        ("y = round(x, 2) + round(x);", "y = __matlab_round__(x, 2) + round(x);"),
        ("y = sum(a + b, 'all');", "y = sum((a + b)(:));"),
        ("p = mfilename('fullpath');", "p = ('/home/ann/it''s');"),
        ("!echo 'a'", "system('echo ''a''');"),
        ("x = 1; %{\ny = 2;", "x = 1; %{.\ny = 2;"),
    ],
)
def test_what_octave_would_misread_is_rewritten(source, copy):
    assert rewritten(source).text == copy


@pytest.mark.parametrize(
    "source",
    [
        '% f(a=1), "text", a--b\ns = \'f(a=1) "text" a--b\';',
        "round = [1 2; 3 4]; y = round(1, 2);",
        "y = s.round(1, 2) + s.mfilename;",
        "y = load * input(2);",
        "o = optimoptions(@fminunc);",
        'if x != 1\n  printf("a\\n");\nendif',
    ],
)
def test_what_only_looks_like_that_is_left_alone(source):
    assert rewritten(source).text == source


def test_a_users_own_function_is_not_replaced():
    assert rewritten("y = round(x, 2);", {"round"}).text == "y = round(x, 2);"


def test_a_local_function_is_renamed_only_where_it_is_one():
    source = "y = f(@f, s.f);\nfunction y = f(x)\ny = 1;\nend\nfunction g(f)\nf(1)\nend"
    code = rewritten(source, claim=lambda name: f"{name}2")
    assert code.text.strip() == "y = f2(@f2, s.f);"
    assert code.local_functions["g2"] == "\n\n\n\nfunction g2(f)\nf(1)\nend\n"


def test_every_line_of_the_examples_stays_where_it_was():
    for file in EXAMPLES.rglob("*.m"):
        marked = [f"{line} % line {k}" for k, line in enumerate(file.read_text().splitlines(), 1)]
        code = rewritten("\n".join(marked))
        for text in (code.text, *code.local_functions.values()):
            for k, line in enumerate(text.split("\n"), 1):
                assert "% line" not in line or line.endswith(f"% line {k}"), file.name


def test_an_expression_may_nest_very_deep():
    terms = " + ".join(["x"] * 5000)
    assert rewritten(f"y = round({terms}, 2);").text == f"y = __matlab_round__({terms}, 2);"


def test_quoted_text_stays_on_one_line():
    assert quoted("a'\nb") == "['a''', char(10), 'b']"
