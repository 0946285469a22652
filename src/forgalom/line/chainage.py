"""A chainage (szelvény) is hectometres plus metres: `432+00` is 43,200 m."""

import re


def parse(written: object) -> int:
    match = re.fullmatch(r"(\d{1,5})\s*\+\s*(\d\d)", str(written).strip())
    if not match:
        raise ValueError("write a chainage as hectometres + two digits of metres, such as 105+66")
    return int(match[1]) * 100 + int(match[2])


def write(metres: float) -> str:
    return "{}+{:02}".format(*divmod(round(metres), 100))
