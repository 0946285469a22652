"""A chainage (szelvény) is hectometres plus metres: `432+00` is 43,200 m."""

import re

from forgalom.base.text import _
from forgalom.base.typed import Invalid

PATTERN = r"([0-9]{1,5})\s*\+\s*([0-9]{2})"


def parse(written: object) -> int:
    text = str(written).strip()
    if match := re.fullmatch(PATTERN, text):
        return int(match[1]) * 100 + int(match[2])
    if scanned := re.fullmatch(r"([0-9]{3})4([0-9]{2})", text):
        raise Invalid(_("a scan often has 4 for +, so this may be {chainage}", chainage="+".join(scanned.groups())))
    raise Invalid(_("write a chainage as hectometres + two digits of metres, such as 105+66"))


def write(metres: float) -> str:
    return "{}+{:02}".format(*divmod(round(metres), 100))
