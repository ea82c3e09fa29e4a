"""A place for numba's compiled code on a machine where neither the install nor home is writable."""

import os
import stat
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def ensure_a_cache() -> None:
    """Call this before importing a kernel or galois. Else numba fails with "cannot cache"."""
    import numba
    from numba.misc.appdirs import AppDirs

    config = vars(numba.config)
    usual = AppDirs("numba", appauthor=False).user_cache_dir
    if not any(map(_is_writable, filter(None, (config["CACHE_DIR"], usual)))):
        config["CACHE_DIR"] = os.environ["NUMBA_CACHE_DIR"] = _private_folder()


def _is_writable(folder: str) -> bool:
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def _private_folder() -> str:
    """The same one each time, unless someone else could write to it: numba runs what it finds."""
    if sys.platform != "win32":
        folder = Path(tempfile.gettempdir(), f"indexcoding-{os.getuid()}")
        with suppress(OSError):
            folder.mkdir(0o700, exist_ok=True)
            found = folder.lstat()
            if found.st_uid == os.getuid() and found.st_mode == stat.S_IFDIR | 0o700:
                return str(folder)
    return tempfile.mkdtemp(prefix="indexcoding-")
