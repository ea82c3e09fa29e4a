"""The far end of a worker process. It imports nothing of the app."""

import os
import pickle
import signal
import threading
import time
from importlib import import_module
from typing import Any

# Each worker is given one core.
ENVIRONMENT = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def warm_up(parent: int, with_kernels: bool, in_background: bool) -> None:
    threading.Thread(target=_leave_with, args=[parent], daemon=True).start()
    # Ctrl-C reaches the whole process group: leave at once, with no traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if in_background and hasattr(os, "nice"):
        os.nice(10)
    kernels = [".kernels.cliques", ".kernels.partial_cliques"] if with_kernels else []
    for module in ["cvxpy", ".survey", *kernels]:
        import_module(module, __package__)


def run(call: bytes, time_limit: float) -> bytes:
    function, arguments = unpack(call)
    return pickle.dumps(function(*arguments, time_limit=time_limit))


def unpack(data: bytes) -> Any:
    """Only ever given bytes that this program pickled."""
    return pickle.loads(data)


def _leave_with(parent: int) -> None:
    original = os.getppid()
    while os.getppid() in (parent, original):
        time.sleep(1)
    os._exit(0)
