"""One function over many tasks, on all cores.

Each worker is a fresh interpreter that runs this module and talks through its pipes. Unlike those of
`multiprocessing`, it never imports the user's script, which therefore needs no `__main__` guard.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_all(
    function: Callable[[Task], Result], tasks: Sequence[Task], done: Callable[[int, Result], None], most_processes: int
) -> None:
    """`done` gets each task's position and result, in any order. What a worker cannot do is done here."""
    waiting = deque(range(len(tasks)))
    finished: deque[tuple[int, Result]] = deque()

    def feed(worker: "subprocess.Popen[bytes]") -> None:
        assert worker.stdin and worker.stdout
        while (k := _next(waiting)) is not None:
            try:
                worker.stdin.write(pickle.dumps((function, tasks[k])))
                worker.stdin.flush()
                finished.append((k, pickle.load(worker.stdout)))
            except Exception:
                waiting.append(k)
                return

    def work() -> None:
        while waiting or finished:
            if finished:
                done(*finished.popleft())
            elif (k := _next(waiting)) is not None:
                done(k, function(tasks[k]))

    workers: list[subprocess.Popen[bytes]] = []
    try:
        with contextlib.suppress(OSError):
            for _ in range(min(cores(), most_processes) - 1):
                workers.append(_start())
        feeders = [threading.Thread(target=feed, args=(worker,), daemon=True) for worker in workers]
        for feeder in feeders:
            feeder.start()
        for feeder in feeders:
            work()
            feeder.join()
        work()
    finally:
        waiting.clear()
        for worker in workers:
            with contextlib.suppress(OSError), worker:
                worker.kill()


def _next(waiting: deque[int]) -> int | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def _start() -> "subprocess.Popen[bytes]":
    settings = {"PYTHONPATH": os.pathsep.join(map(os.fspath, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    return subprocess.Popen([sys.executable, "-P", "-m", __name__], env=os.environ | settings, **pipes)


def _serve() -> None:
    # Whatever a library prints must not get into the pipe.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        function, task = pickle.load(sys.stdin.buffer)
        pickle.dump(function(task), answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
