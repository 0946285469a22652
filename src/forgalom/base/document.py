"""YAML documents that remember their line numbers.

Every scalar is read as text and typed by the model it goes into, so `1`, `NO` and `08:05` stay what they are.
"""

from typing import Any, TypeAlias, TypeVar

from pydantic import BaseModel, ValidationError
from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from forgalom.base.errors import BadInput
from forgalom.base.files import at_line
from forgalom.base.text import Text, _, verbatim

M = TypeVar("M", bound=BaseModel)
KeyPath: TypeAlias = tuple[str | int, ...]
MAX_NODES = 200_000  # an alias counts each time it is used
MAX_DEPTH = 20


class Document:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self._lines: dict[KeyPath, int] = {}
        try:
            root = YAML(typ="base", pure=True).compose(text)
        except MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise at_line(name, line, _("This is not valid YAML: {cause}.", cause=str(error.problem))) from None
        except (YAMLError, RecursionError) as error:
            raise at_line(name, 1, _("This is not valid YAML: {cause}.", cause=str(error).split("\n")[0])) from None
        if not isinstance(root, MappingNode):
            raise at_line(name, 1, _("The file must hold keys and values, such as `line: 155`."))
        self.data: dict[str, Any] = self._plain(root, ())

    def _plain(self, node: Node, path: KeyPath) -> Any:
        self._lines[path] = node.start_mark.line + 1
        if len(self._lines) > MAX_NODES or len(path) > MAX_DEPTH:
            raise self.error(path, _("The file is too large or too deeply nested."))
        if isinstance(node, SequenceNode):
            return [self._plain(item, (*path, index)) for index, item in enumerate(node.value)]
        if isinstance(node, MappingNode):
            mapping = {}
            for key_node, value in node.value:
                key = str(key_node.value)
                if key in mapping:
                    raise at_line(self.name, key_node.start_mark.line + 1, _("{key} is given twice.", key=key))
                mapping[key] = self._plain(value, (*path, key))
            return mapping
        return None if not getattr(node, "style", None) and node.value in ("", "~", "null") else node.value

    def line_of(self, path: KeyPath) -> int:
        while path not in self._lines:
            path = path[:-1]
        return self._lines[path]

    def error(self, path: KeyPath, problem: Text) -> BadInput:
        return at_line(self.name, self.line_of(path), problem)

    def read(self, model: type[M]) -> M:
        try:
            return model.model_validate(self.data)
        except ValidationError as error:
            raise self.error(*explain(error)) from None


def explain(error: ValidationError) -> tuple[KeyPath, Text]:
    """Where the first fault is, and what it is in plain words."""
    unknown = ("extra_forbidden", "unexpected_keyword_argument")
    # A misspelt key also shows as a missing one; the misspelling is the cause.
    fault = min(error.errors(), key=lambda found: found["type"] not in unknown)
    path = tuple(fault["loc"])
    key = next((part for part in reversed(path) if isinstance(part, str)), "").removesuffix("_")
    if fault["type"] == "missing":
        return path, _("{key} is missing.", key=key)
    if fault["type"] in unknown:
        return path, _("{key} is not a known key here.", key=key)
    cause = verbatim(fault["msg"].removeprefix("Value error, "))
    if isinstance(fault["input"], dict | list):
        return path, _("{key}: {cause}.", key=key, cause=cause)
    return path, _("{key} cannot be “{value}”: {cause}.", key=key, value=str(fault["input"])[:60], cause=cause)
