"""From the bytes of a source file to its text."""

import codecs
import re
import sys
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from optimcompat.errors import OptimError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
WESTERN_SIGNS = set("°²³¹µ±×÷·§½¼¾€£©®ºª¿¡«»´‘’“”–—…•\xa0")
CLEAR_LEAD = 0.2  # by which the best reading must beat the next for there to be no doubt
WORD_XML = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


class SourceError(OptimError, ValueError):
    """A source file cannot be read."""

    identifier = "optimcompat:source"


@dataclass(frozen=True)
class Decoded:
    text: str
    guess: str | None = None  # the code page, if it was chosen on thin evidence

    def mention_doubt(self, path: Path) -> None:
        if self.guess:
            print(f"optimcompat: reading {path} as {self.guess}; if that is wrong, use --encoding.", file=sys.stderr)


def decode_source(path: Path, encoding: str | None = None) -> str:
    """The text of a source file, with LF line ends and no byte-order mark."""
    return decode_file(path, encoding).text


def decode_file(path: Path, encoding: str | None = None, *, prefer_utf8: bool = False) -> Decoded:
    """A byte-order mark outranks `encoding`; so does valid UTF-8 if `prefer_utf8`, as projects mix the two."""
    try:
        if path.suffix.lower() == ".mlx":
            return Decoded(_live_script_code(path))
        data = path.read_bytes()
    except OSError as error:
        raise SourceError(f"cannot read {path}: {error.strerror}.") from None
    if prefer_utf8 and _is_utf8(data):
        encoding = None
    chosen = next((name for mark, name in MARKS.items() if data.startswith(mark)), encoding) or _unmarked_utf16(data)
    decoded = Decoded(_decode_as(data, chosen, path)) if chosen else _detect(data)
    if "\0" in decoded.text:
        raise SourceError(f"{path} is not a text file. If it is text in an unusual encoding, name it with --encoding.")
    # DOS editors ended a file with Ctrl-Z.
    return Decoded(re.sub(r"\r+\n|\r", "\n", decoded.text).lstrip("\ufeff").rstrip("\x1a"), decoded.guess)


def _decode_as(data: bytes, encoding: str, path: Path) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise SourceError(f"unknown --encoding {encoding!r}. Try utf-8, utf-16, cp1252, gbk or big5.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise SourceError(f"line {line} of {path} is not valid {encoding}. Name its real --encoding.") from None


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _unmarked_utf16(data: bytes) -> str | None:
    """Code is mostly ASCII, so in UTF-16 many bytes on one side of each pair are zero."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) <= len(data) / 32 or min(even, odd) > max(even, odd) / 4:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _detect(data: bytes) -> Decoded:
    if _is_utf8(data):
        return Decoded(data.decode())
    lines = data.split(b"\n")
    legacy = [line for line in lines if not _is_utf8(line)]
    sample = b"\n".join(legacy)
    scores = {name: score(sample.decode(name, errors="replace")) for name, score in CODE_PAGES.items()}
    best, second = sorted(scores, key=lambda name: -scores[name])[:2]
    # A line pasted into a UTF-8 file is common; a line of a legacy file that happens to be valid UTF-8 is rare.
    mixed = 2 * len(legacy) <= sum(not line.isascii() for line in lines)
    text = "\n".join(line.decode("utf-8" if mixed and _is_utf8(line) else best, errors="replace") for line in lines)
    certain = scores[best] >= max(scores[second] + CLEAR_LEAD, 1 - CLEAR_LEAD)
    return Decoded(text, None if certain else best)


def _western_share(text: str) -> float:
    """The share of non-ASCII characters that are signs, or accented letters, standing alone or in a pair."""
    plausible = total = 0
    for run in re.finditer(r"[^\x00-\x7f]+", text):
        total += len(run[0])
        in_word = re.search("[A-Za-z]", text[max(run.start() - 1, 0) : run.end() + 1]) is not None
        if len(run[0]) == 1 or (len(run[0]) <= 3 and in_word):
            plausible += sum(character in WESTERN_SIGNS or character.isalpha() for character in run[0])
    return plausible / max(total, 1)


def _cyrillic_share(text: str) -> float:
    """The share of non-ASCII characters that are in Russian words of two letters or more."""
    in_words = re.findall(r"(?<![^\W\d_])[А-яё][а-яё]+(?![^\W\d_])", text)
    return sum(map(len, in_words)) / max(sum(not character.isascii() for character in text), 1)


def _two_byte_share(codec: str, everyday: Callable[[int, int], bool]) -> Callable[[str], float]:
    """Score a reading by its share of characters from the code page's own block of everyday ones."""

    def share(text: str) -> float:
        plausible = total = 0.0
        for run in re.findall(r"[^\x00-\x7f]+", text):
            pairs = [character.encode(codec, errors="replace") for character in run]
            weight = 0.5 if len(run) == 1 else 1  # A lone one may be a Western sign and the letter after it.
            plausible += weight * sum(len(pair) == 2 and everyday(*pair) for pair in pairs)
            total += len(run)
        return plausible / max(total, 1)

    return share


# GB 2312 keeps punctuation and Greek in rows A1 to A3 and A6, and its level 1 in B0 to D7; Big5 has both in A1 to C6.
# Shift JIS has kana in 82 and 83 and its level 1 in 88 to 97; KS X 1001 has Hangul in B0 to C8. The first wins a tie.
CODE_PAGES: dict[str, Callable[[str], float]] = {
    "cp1252": _western_share,
    "gbk": _two_byte_share(
        "gbk", lambda row, cell: cell >= 0xA1 and (0xB0 <= row <= 0xD7 or row in b"\xa1\xa2\xa3\xa6")
    ),
    "cp950": _two_byte_share("cp950", lambda row, _: 0xA1 <= row <= 0xC6),
    "cp932": _two_byte_share("cp932", lambda row, _: 0x81 <= row <= 0x83 or 0x88 <= row <= 0x97),
    "cp949": _two_byte_share("cp949", lambda row, cell: cell >= 0xA1 and (0xB0 <= row <= 0xC8 or row == 0xA1)),
    "cp1251": _cyrillic_share,
}


def _live_script_code(path: Path) -> str:
    """A live script is a zip file with a word-processor document, in which code has a paragraph style of its own."""
    try:
        with zipfile.ZipFile(path) as archive:
            document = ElementTree.fromstring(archive.read("matlab/document.xml"))
    except (zipfile.BadZipFile, KeyError, ElementTree.ParseError):
        raise SourceError(f"{path} is not a MATLAB live script. Save it from MATLAB as a .m file.") from None
    code = f"{WORD_XML}pPr/{WORD_XML}pStyle[@{WORD_XML}val='code']"
    paragraphs = [paragraph for paragraph in document.iter(f"{WORD_XML}p") if paragraph.find(code) is not None]
    return "\n".join("".join(run.text or "" for run in paragraph.iter(f"{WORD_XML}t")) for paragraph in paragraphs)
