"""Reads and writes line files, and finds the shipped ones."""

import io
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap

from forgalom.base.document import Document, KeyPath
from forgalom.base.errors import BadInput
from forgalom.base.files import read_text, text_of
from forgalom.base.text import _, listed
from forgalom.line.build import build_line
from forgalom.line.editions import in_edition
from forgalom.line.flaws import Flaw
from forgalom.line.model import Line
from forgalom.line.railway import Railway
from forgalom.line.spec import LineSpec

_SHIPPED = resources.files("forgalom.line") / "data"
UPLOADED = "line_file"


def shipped_ids() -> list[str]:
    return sorted((file.name.removesuffix(".yaml") for file in _SHIPPED.iterdir()), key=int, reverse=True)


def load_railway(name: str, edition: str | None = None, folder: Path = Path()) -> Railway:
    """`name` is a shipped id or a file; several joined by `+` make one desk."""
    parts = [name] if _is_file(folder / name) else [part.strip() for part in name.split("+")]
    return Railway([load_line(part, folder, edition) for part in parts])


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
    if not _is_file(folder / name):
        raise BadInput(_("{name} is neither a file nor a shipped line ({ids}).", name=name, ids=listed(shipped_ids())))
    return parse_line(read_text(folder / name), name, edition)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name too long for a path
        return False


@cache
def _shipped(name: str, edition: str | None) -> Line:
    return parse_line((_SHIPPED / f"{name}.yaml").read_text("utf-8"), name, edition)


def parse_line(text: str, name: str, edition: str | None = None) -> Line:
    document = Document(text, name)
    spec = document.read(LineSpec)
    if edition is not None and edition != spec.edition:
        spec = in_edition(document, spec, edition)
    try:
        return build_line(spec)
    except Flaw as flaw:
        raise document.error(_path_to(flaw.row, spec) or (), flaw.text) from None


def _path_to(row: object, within: object) -> KeyPath | None:
    if row is within:
        return ()
    children: Any = within if isinstance(within, BaseModel) else enumerate(within) if isinstance(within, list) else ()
    for key, child in children:
        if (rest := _path_to(row, child)) is not None:
            return (key, *rest)
    return None


def line_data(line: Line) -> dict[str, Any]:
    """The line as plain data with every default spelt out, so that it means the same to a later release."""
    return line.spec.model_dump(mode="json", by_alias=True, exclude_none=True)


def export_line(line: Line) -> str:
    yaml, out = YAML(), io.StringIO()
    yaml.width = 200
    yaml.indent(mapping=2, sequence=4, offset=2)
    data = line.spec.model_dump(mode="json", by_alias=True, exclude_unset=True)
    yaml.dump(_tidy({"format": line.spec.format, **data}), out)
    return out.getvalue()


def _tidy(value: Any, in_list: bool = False) -> Any:
    """Puts what a thing is before where the fact comes from, and each row of a table on one line."""
    if isinstance(value, list):
        return [_tidy(item, True) for item in value]
    if not isinstance(value, dict):
        return value
    order = {"format": -5, "id": -4, "name": -3, "kind": -2, "at": -1, "source": 1, "assumed": 2, "printed": 3}
    mapping = CommentedMap((key, _tidy(value[key])) for key in sorted(value, key=lambda key: order.get(key, 0)))
    if in_list and not any(isinstance(v, list) and v and isinstance(v[0], dict) for v in value.values()):
        mapping.fa.set_flow_style()
    return mapping
