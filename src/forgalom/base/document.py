"""YAML documents that remember their line numbers.

Every scalar is read as text and typed by the model it goes into, so `1`, `NO` and `08:05` stay what they are.
"""

import re
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from ruamel.yaml import YAML
from ruamel.yaml.composer import MaxDepthExceededError
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from forgalom.base.errors import BadInput
from forgalom.base.files import at_line
from forgalom.base.text import Text, _
from forgalom.base.typed import KeyPath as KeyPath
from forgalom.base.typed import explain as explain

M = TypeVar("M", bound=BaseModel)
MAX_CHARACTERS = 1_000_000
MAX_NODES = 200_000  # an alias counts each time it is used
MAX_DEPTH = 20
# What word processors and old fonts leave behind: no-break and zero-width spaces, and õ and û for ő and ű.
_AS_MEANT = str.maketrans("\xa0\u202fõûÕÛ", "  őűŐŰ", "\u200b\ufeff")
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_TOO_DEEP = _("The file is nested more than {limit} deep.", limit=MAX_DEPTH)


class Unreadable(BadInput):
    def __init__(self, name: str, line: int, problem: Text) -> None:
        super().__init__(at_line(name, line, problem).text)
        self.line, self.problem = line, problem


class Document:
    def __init__(self, text: str, name: str, limit: int = MAX_CHARACTERS) -> None:
        self.name = name
        self._lines: dict[KeyPath, int] = {}
        if len(text) > limit:
            raise Unreadable(name, 1, _("The file has more than {limit} characters.", limit=limit))
        root = self._compose("\n".join(map(_tabs_as_spaces, text.translate(_AS_MEANT).split("\n"))))
        if not isinstance(root, MappingNode):
            raise Unreadable(name, 1, _("The file must hold keys and values, such as `line: 155`."))
        self.data: dict[str, Any] = self._plain(root, (), root)

    def _compose(self, text: str) -> Node | None:
        if odd := _CONTROL.search(text):
            raise self._control(text.count("\n", 0, odd.start()) + 1)
        yaml = YAML(typ="base", pure=True)
        yaml.max_depth = MAX_DEPTH + 1
        try:
            root: Node | None = yaml.compose(text)
        except MaxDepthExceededError as error:
            raise Unreadable(self.name, error.problem_mark.line + 1, _TOO_DEEP) from None
        except MarkedYAMLError as error:
            raise Unreadable(self.name, *_syntax(error, text)) from None
        # An escape that is no character, and a version of YAML that does not exist, get past the parser's own errors.
        except (YAMLError, ValueError, OverflowError, AssertionError) as error:
            cause = str(error).split("\n")[0]
            raise Unreadable(self.name, 1, _("This is not valid YAML: {cause}.", cause=cause)) from None
        return root

    def _control(self, line: int) -> Unreadable:
        return Unreadable(self.name, line, _("This line holds an invisible control character. Type it again."))

    def _plain(self, node: Node, path: KeyPath, head: Node) -> Any:
        """`head` is its key, or the node itself."""
        self._lines[path] = head.start_mark.line + 1
        if len(path) > MAX_DEPTH:
            raise self.error(path, _TOO_DEEP)
        if len(self._lines) > MAX_NODES:
            raise self.error(path, _("The file has more than {limit} values.", limit=MAX_NODES))
        if isinstance(node, SequenceNode):
            return [self._plain(item, (*path, index), item) for index, item in enumerate(node.value)]
        return self._mapping(node, path) if isinstance(node, MappingNode) else self._scalar(node)

    def _mapping(self, node: MappingNode, path: KeyPath) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        key, before = "", None
        for head, value in node.value:
            if not isinstance(head, ScalarNode):
                raise Unreadable(self.name, head.start_mark.line + 1, _("A key must be a single word."))
            if before and _decimals(before, head, value):
                mapping[key] += f",{head.value}"
                continue
            key, before = self._scalar(head) or "", value
            if key in mapping:
                raise Unreadable(self.name, head.start_mark.line + 1, _("{key} is given twice.", key=key[:60]))
            mapping[key] = self._plain(value, (*path, key), head)
        return mapping

    def _scalar(self, node: Node) -> str | None:
        value: str = node.value
        if _CONTROL.search(value):
            raise self._control(node.start_mark.line + 1)
        if getattr(node, "style", None):
            return value
        if typeset := re.fullmatch("[„“”‘]([^„“”]*)[”“’]", value):
            return typeset[1]
        return None if value in ("", "~", "null") else value

    def line_of(self, path: KeyPath) -> int:
        while path not in self._lines:
            path = path[:-1]
        return self._lines[path]

    def error(self, path: KeyPath, problem: Text) -> Unreadable:
        return Unreadable(self.name, self.line_of(path), problem)

    def read(self, model: type[M]) -> M:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            raise self.error(*explain(error, model)) from None


def _tabs_as_spaces(line: str) -> str:
    """Only those after a line's indent: how deep a tab indents depends on the editor."""
    line = line.rstrip(" \t")
    words = line.lstrip(" \t")
    return words if words.startswith("#") else line.removesuffix(words) + words.replace("\t", " ")


def _decimals(number: Node, key: Node, value: Node) -> bool:
    """Between braces, YAML reads `2,8` as the value 2 and a key 8 that has no value."""
    return (
        isinstance(number, ScalarNode)
        and bool(re.fullmatch(r"[-−–]?\d+", number.value))
        and key.value.isdecimal()
        and key.start_mark.index == number.end_mark.index + 1
        and value.value == ""
    )


def _syntax(error: MarkedYAMLError, text: str) -> tuple[int, Text]:
    mark, context, problem = error.problem_mark, error.context or "", error.problem or ""
    line = min(mark.line, text.rstrip().count("\n")) + 1 if mark else 1
    if mark and re.match(r" *\t", text.split("\n")[line - 1]):
        return line, _("Indent with spaces, not with tabs.")
    if error.context_mark and ("flow mapping" in context or "flow sequence" in context or "quoted" in context):
        return error.context_mark.line + 1, _(
            "A bracket or quote that opens here is not closed, or a comma is missing between its values."
        )
    if error.context_mark and "simple key" in context:
        return error.context_mark.line + 1, _("A key needs a colon and a space after it.")
    if "block" in context or "mapping values" in problem or "sequence entries" in problem:
        return line, _("Check the indent of this line and the one before, and put a text with a colon in quotes.")
    return line, _("This is not valid YAML: {cause}.", cause=problem)
