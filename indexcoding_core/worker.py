"""The far end of a worker process. It imports nothing of the app."""

import gc
import os
import pickle
import signal
import threading
import time
from contextlib import suppress
from importlib import import_module
from typing import Any

import psutil

# Each worker is given one core.
ENVIRONMENT = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def warm_up(with_kernels: bool, in_background: bool) -> None:
    # Ctrl-C reaches the whole process group: leave at once, with no traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if in_background and hasattr(os, "nice"):
        os.nice(10)
    gc.disable()  # What the libraries make stays, so collections need never walk through it.
    kernels = [".kernels.cliques", ".kernels.partial_cliques"] if with_kernels else []
    for module in ["cvxpy", ".verdicts.survey", *kernels]:
        import_module(module, __package__)
    gc.freeze()
    gc.enable()


def run(call: bytes, time_limit: float, so_far: bytes | None = None) -> bytes:
    """`so_far`, the result of an earlier run, takes the place of the last argument."""
    function, arguments = unpack(call)
    arguments = arguments if so_far is None else (*arguments[:-1], unpack(so_far))
    return pickle.dumps(function(*arguments, time_limit=time_limit))


def unpack(data: bytes) -> Any:
    """Only ever given bytes that this program pickled."""
    return pickle.loads(data)


def leave_with(parent: int) -> None:
    """End this process when its parent does, even if that is killed or has gone already."""

    def watch() -> None:
        # Not os.getppid(): on Windows it never changes.
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.5)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
