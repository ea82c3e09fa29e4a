"""The errors that the core raises on purpose."""


class InputError(ValueError):
    """A graph, file or option that cannot be used. The message names the cause."""


class LimitError(InputError):
    """Too many clients or arcs."""


class CheckError(Exception):
    """A claimed result that exact arithmetic refutes."""
