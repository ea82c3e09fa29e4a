"""Work for the pool's tests. Workers import it by name."""

import os
import time
from pathlib import Path
from types import SimpleNamespace

from indexcoding_core.errors import InputError


def settles_at(needed, *, time_limit):
    return SimpleNamespace(settled=time_limit >= needed, time_limit=time_limit, pid=os.getpid())


def hangs(marker, *, time_limit):
    Path(marker).touch()
    time.sleep(time_limit)


def dies(*, time_limit):
    os._exit(1)


def refuses(*, time_limit):
    raise InputError("not this one")


def dies_once(marker, number):
    if number == 4 and not marker.exists():
        marker.touch()
        os._exit(1)
    return number * number


def cannot_start(*_):
    raise ImportError("no solver")


def waits_for(marker, *, time_limit):
    Path(f"{marker}.started").touch()
    while not Path(marker).exists():
        time.sleep(0.02)


def loads_nothing(*_):
    pass
