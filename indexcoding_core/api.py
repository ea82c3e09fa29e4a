"""The public functions that take a networkx graph and answer in its own labels."""

from .bounds.acyclic import largest_acyclic_set, largest_independent_set
from .deadline import DEFAULT_TIME_LIMIT, Deadline
from .definitions import scheme_named
from .instance import Graph, Instance
from .results import Rate, Witness
from .schemes.solver import Solver


def rate(
    graph: Graph, scheme: str = "combined", *, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Rate:
    """How many broadcasts `scheme` needs, where an arc i → j means that i holds message j.

    If `time_limit` seconds do not settle it, the result is a true bracket with a valid cover.

    >>> import networkx as nx
    >>> rate(nx.cycle_graph(5), "fcc").value
    Fraction(5, 2)
    """
    deadline, row = Deadline(time_limit), scheme_named(scheme)
    instance = Instance.of(graph)
    return Solver(instance).rate(row, deadline).relabelled(instance.labels)


def mais(graph: Graph, *, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Witness:
    """A largest acyclic set, in an order in which each client lacks all later messages.

    No code uses fewer broadcasts than it has clients.
    """
    deadline, instance = Deadline(time_limit), Instance.of(graph)
    return largest_acyclic_set(instance, deadline).relabelled(instance.labels)


def alpha(graph: Graph, *, time_limit: float | None = DEFAULT_TIME_LIMIT) -> Witness:
    """A largest set of clients with no link, in either direction, between any two."""
    deadline, instance = Deadline(time_limit), Instance.of(graph)
    return largest_independent_set(instance, deadline).relabelled(instance.labels)
