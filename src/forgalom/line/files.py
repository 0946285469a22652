"""Reads and writes line files, and finds the shipped ones."""

import io
import re
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any, Literal, TypeAlias

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.scalarstring import SingleQuotedScalarString

from forgalom.base.errors import BadInput
from forgalom.base.files import at_line, read_text, text_of
from forgalom.base.text import _, listed
from forgalom.line.model import Line
from forgalom.line.railway import Railway
from forgalom.line.report import examine

_SHIPPED = resources.files("forgalom.line") / "data"
UPLOADED = "line_file"
Starter: TypeAlias = Literal["central", "double-track", "telephone", "one-train"]


def shipped_ids() -> list[str]:
    return sorted((file.name.removesuffix(".yaml") for file in _SHIPPED.iterdir()), key=int, reverse=True)


def load_railway(name: str, edition: str | None = None, folder: Path = Path()) -> Railway:
    """`name` is a shipped id or a file; several joined by `+` make one desk."""
    return Railway([load_line(part, folder, edition) for part in parts_of(name, folder)])


def railway_of(lines: str | None, line_file: bytes | None = None, edition: str | None = None) -> Railway:
    """What a request asks for: shipped lines, or a file that it brings. Never a file on the server."""
    if (lines is None) == (line_file is None):
        raise BadInput(_("Give either `lines` or `line_file`."))
    if line_file is not None:
        return Railway([parse_line(text_of(line_file, UPLOADED), UPLOADED, edition)])
    ids = [part.strip() for part in (lines or "").split("+")]
    if unknown := [name for name in ids if name not in shipped_ids()]:
        raise BadInput(_("{name} is not a shipped line ({ids}).", name=unknown[0], ids=listed(shipped_ids())))
    return Railway([_shipped(name, edition) for name in ids])


def load_line(name: str, folder: Path = Path(), edition: str | None = None) -> Line:
    if name in shipped_ids():
        return _shipped(name, edition)
    return parse_line(line_text(name, folder), name, edition)


def line_text(name: str, folder: Path = Path()) -> str:
    if name in shipped_ids():
        return (_SHIPPED / f"{name}.yaml").read_text("utf-8")
    if not _is_file(folder / name):
        raise BadInput(_("{name} is neither a file nor a shipped line ({ids}).", name=name, ids=listed(shipped_ids())))
    return read_text(folder / name)


def starter(working: Starter, language: str) -> str:
    """A small line to begin from. Its comments are written in both languages, marked `#en` and `#hu`."""
    text = (resources.files("forgalom.line") / "starters" / f"{working}.yaml").read_text("utf-8")
    return re.sub(r"(?m)^ *#(en|hu) .*\n", "", text.replace(f"#{language} ", "# "))


def parts_of(name: str, folder: Path = Path()) -> list[str]:
    return [name] if _is_file(folder / name) else [part.strip() for part in name.split("+")]


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for a path
        return False


@cache
def _shipped(name: str, edition: str | None) -> Line:
    return parse_line(line_text(name), name, edition)


def parse_line(text: str, name: str, edition: str | None = None) -> Line:
    """The line, or else the first of its errors."""
    report = examine(text, edition)
    if errors := report.errors:
        problem = errors[0].text
        if len(errors) > 1:
            problem = _("{problem} `forgalom line check` lists all {count} errors.", problem=problem, count=len(errors))
        raise at_line(name, errors[0].line, problem)
    assert report.line
    return report.line


def line_data(line: Line) -> dict[str, Any]:
    """The line as plain data with every default spelt out, so that it means the same to a later release."""
    return line.spec.model_dump(mode="json", by_alias=True, exclude_none=True)


def export_line(line: Line) -> str:
    yaml, out = YAML(), io.StringIO()
    yaml.width = 4096
    yaml.indent(mapping=2, sequence=4, offset=2)
    data = line.spec.model_dump(mode="json", by_alias=True, exclude_unset=True)
    yaml.dump(_tidy({"format": line.spec.format, **data}), out)
    return out.getvalue()


def _tidy(value: Any, in_list: bool = False) -> Any:
    """Puts what a thing is before where the fact comes from, and each row of a table on one line."""
    if isinstance(value, list):
        items = CommentedSeq(_tidy(item, True) for item in value)
        if not any(isinstance(item, dict) for item in value):
            items.fa.set_flow_style()
        return items
    if isinstance(value, str) and re.fullmatch(r"(?i:on|off|yes|no)|[0-9]+(:[0-9]+)+", value):
        return SingleQuotedScalarString(value)  # or else programs that read the older YAML take it for something else
    if not isinstance(value, dict):
        return value
    order = {"format": -5, "id": -4, "name": -3, "kind": -2, "at": -1, "source": 1, "assumed": 2, "printed": 3}
    mapping = CommentedMap((key, _tidy(value[key])) for key in sorted(value, key=lambda key: order.get(key, 0)))
    if in_list and not any(isinstance(v, list) and v and isinstance(v[0], dict) for v in value.values()):
        mapping.fa.set_flow_style()
    return mapping
