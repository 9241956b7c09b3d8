"""Source files are read as their authors saved them."""

import zipfile

import pytest

from optimcompat import OptimError
from optimcompat.tools.octave.prepare import decode_source
from optimcompat.tools.octave.prepare.decoding import decode_file

TEXTS = {
    "cp1252": ["% Größe der Wärmeübertragung\ndisp('T = 20 °C')\n", "% función de optimización\n", "d = 5; % µm\n"],
    "gbk": ["% 目标函数与约束条件\ndisp('最优解为：')\n", "x0 = [1 2]; % 初始值\n"],
    "big5": ["% 目標函數與限制條件\ndisp('最佳解為：')\n", "x0 = [1 2]; % 設定初始值\n"],
    "cp932": ["% 目的関数と制約条件を定義する\n"],
    "cp1251": ["% Целевая функция и ограничения\n"],
}
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
CASES = [(text, name) for legacy, texts in TEXTS.items() for text in texts for name in (legacy, *UNICODE)]


def saved(tmp_path, data, name="script.m"):
    (tmp_path / name).write_bytes(data)
    return tmp_path / name


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_are_detected(tmp_path, ending):
    for text, encoding in CASES:
        assert decode_source(saved(tmp_path, text.replace("\n", ending).encode(encoding))) == text, encoding


def test_a_short_text_is_a_guess_and_encoding_settles_it(tmp_path):
    file = saved(tmp_path, "disp('值')".encode("big5"))
    assert decode_file(file).guess is not None
    assert decode_file(file, "big5").guess is None
    assert decode_source(file, "big5") == "disp('值')"


def test_one_legacy_line_does_not_spoil_a_utf8_file(tmp_path):
    data = "% α\n% β\n".encode() + "% café\n".encode("cp1252")
    assert decode_source(saved(tmp_path, data)) == "% α\n% β\n% café\n"


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"x = 1;\n% \xe9\n", "utf-8", "line 2 .* not valid utf-8"),
        (b"x = 1;", "klingon", "unknown --encoding 'klingon'"),
        (b"MATLAB 5.0 MAT-file\0\0\x01", None, "not a text file"),
    ],
)
def test_what_cannot_be_read_is_explained(tmp_path, data, encoding, message):
    with pytest.raises(OptimError, match=message):
        decode_source(saved(tmp_path, data), encoding)


def test_a_live_script_gives_its_code_without_its_prose(tmp_path):
    paragraph = '<w:p><w:pPr><w:pStyle w:val="{}"/></w:pPr><w:r><w:t><![CDATA[{}]]></w:t></w:r></w:p>'
    body = "".join(paragraph.format(*part) for part in [("code", "a = 1 < 2;"), ("text", "Prose"), ("code", "b = 2;")])
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(tmp_path / "live.mlx", "w") as archive:
        archive.writestr("matlab/document.xml", f'<w:document xmlns:w="{namespace}">{body}</w:document>')
    assert decode_source(tmp_path / "live.mlx") == "a = 1 < 2;\nb = 2;"
