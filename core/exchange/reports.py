"""A signal report as people write it, whether typed or in a file."""

import re

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP")
_SPELT = r"^(?:([1-5]) ?(?:[X/-]|BY|AND|&) ?|R([1-5]) ?S)([1-9])(?: ?[X/T-] ?([1-9]))?(?![0-9A-Z])"
_OVER_NINE = r"^([1-5]9) ?(?:\+|PLUS)(?:[0-9]{1,2}(?: ?DB)?| [0-9]{1,2} ?DB)?(?= |$)"
_WITH_A_DASH = r"^([1-5][1-9N]{1,2}) ?- ?(?=\w)"
_MADE_A_DATE = rf"20[0-9]{{2}}-0([1-9])-0([1-9])(?: 00:00:00)?|0?([1-9])-({'|'.join(_MONTHS)})"


def tidy_report(text: str, *, may_be_negative: bool = False) -> str:
    """59 for 5x9, 5/9, 5 by 9, R5 S9 or 59+20, and 59 012 for 59-012. The text is in capitals.

    Where what follows the report `may_be_negative`, as a temperature may, a dash is its sign.
    """
    if text.isdigit():
        return text
    text = re.sub(_OVER_NINE, r"\1", re.sub(_SPELT, lambda report: "".join(report.groups("")), text))
    return text if may_be_negative else re.sub(_WITH_A_DASH, r"\1 ", text)


def report_in_cell(text: str, *, may_be_negative: bool = False) -> str:
    """The same for a report alone, which a spreadsheet may have made a date: 5/9 becomes 5 September or May 9."""
    if not (day := re.fullmatch(_MADE_A_DATE, text)):
        return tidy_report(re.sub(r"(?:\+|PLUS) ", "+", text), may_be_negative=may_be_negative)
    low, high = sorted((day[1], day[2]) if day[1] else (day[3], str(_MONTHS.index(day[4]) + 1)))
    return low + high if low <= "5" < high or low == high <= "5" else text  # 4/5 cannot be told from 5/4.
