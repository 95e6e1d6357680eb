"""An executor whose workers are children of this process. For each of them a thread sends a job and awaits it."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from queue import SimpleQueue
from typing import IO, Any

from symkb.errors import ProcessDied
from symkb.running.children import Child, await_exit, receive, send, send_outcome, start_child
from symkb.running.endings import cause_of_death


class _WorkerLost(Exception):
    def __init__(self, worker: Child) -> None:
        self.worker = worker


@contextmanager
def processes(count: int) -> Iterator[Executor]:
    """A pool whose workers end with the block, whatever they are doing, and with this process."""
    pool = _Pool(count)
    try:
        # All start before the first thread does, so that they can be forked.
        for _ in range(count):
            pool.add(start_child(_serve))
        yield pool
        return
    except _WorkerLost as loss:
        lost = loss.worker
    finally:
        statuses = pool.end()
    raise ProcessDied(cause_of_death(statuses[lost], "try fewer --jobs"))


class _Pool(Executor):
    def __init__(self, count: int) -> None:
        self._workers: list[Child] = []
        self._idle: SimpleQueue[Child] = SimpleQueue()
        self._thread_ids: list[int] = []
        self._threads = ThreadPoolExecutor(count, initializer=self._note_thread)

    def add(self, worker: Child) -> None:
        self._workers.append(worker)
        self._idle.put(worker)

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        return self._threads.submit(self._run, partial(function, *arguments, **keywords))

    def end(self) -> dict[Child, int]:
        """The exit status of each worker."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.kill()
        self._threads.shutdown()
        for thread_id in self._thread_ids:
            await_exit(thread_id)
        return {worker: worker.end() for worker in self._workers}

    def _note_thread(self) -> None:
        self._thread_ids.append(threading.get_native_id())

    def _run(self, job: Callable[[], Any]) -> Any:
        worker = self._idle.get()
        try:
            with suppress(BrokenPipeError):
                send(worker.requests, "job", job)
            message = receive(worker.output)
        finally:
            self._idle.put(worker)
        if message is None:
            raise _WorkerLost(worker)
        kind, content = message
        if kind == "error":
            raise content
        return content


def _serve(requests: IO[bytes], output: IO[bytes]) -> None:
    """The worker's side. It ends when it is killed, or its parent has gone."""

    def next_job() -> object:
        message = receive(requests)
        if message is None:
            raise SystemExit
        _, job = message
        return job()

    while True:
        send_outcome(output, next_job)
