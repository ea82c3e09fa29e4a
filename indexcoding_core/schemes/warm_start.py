"""Where a scheme's search begins: a cover and a dual that are known without any LP."""

from collections.abc import Mapping

from ..base.deadline import Deadline
from ..base.scheme_table import Scheme, Sets
from ..graphs.cliques import greedy_clique_partition
from ..graphs.greedy import greedy_acyclic_set
from ..instance import Instance
from ..lp.columns import Candidate
from ..lp.exact import Cover
from ..lp.generation import Solution, acyclic_dual
from ..results import Dual
from .cycles import as_gic, disjoint_cycles
from .recursive import with_proper_sets
from .table import is_listable


def warm_start(
    instance: Instance,
    scheme: Scheme,
    solved: Mapping[str, Solution],
    acyclic: Dual,
    deadline: Deadline,
) -> Solution:
    """The best cover and dual at hand. Its `found` are the sets worth giving to the first LP.

    A cover of a scheme that this one refines is a cover of this one, at no higher rate.
    """
    names = [name for name in dict.fromkeys((scheme.id, *scheme.refines, "fcc")) if name in solved]
    covers = [Cover.charged(solved[name].cover.sets, instance, scheme.charge) for name in names]
    covers += greedy_covers(instance, scheme, deadline)
    best, duals = min(covers, key=lambda cover: cover.rate), [acyclic]
    if scheme.sets is Sets.RECURSIVE:
        covers = [with_proper_sets(cover, instance, scheme.charge) for cover in covers]
    seeds = [candidate for cover in covers for candidate, _ in cover.sets]
    if earlier := solved.get(scheme.id):
        duals.append(earlier.dual)
        seeds += earlier.found
    elif scheme.id == "fcc" and not instance.undirected:
        duals.append(acyclic_dual(greedy_acyclic_set(instance.two_way_part)))
    return Solution(best, max(duals, key=lambda dual: dual.value), tuple(seeds))


def greedy_covers(instance: Instance, scheme: Scheme, deadline: Deadline) -> list[Cover]:
    """Partitions into cliques, into cliques and cycles, and into components, where allowed."""
    cliques = [Candidate(clique, 1) for clique in greedy_clique_partition(instance)]
    partitions = [cliques]
    if scheme.sets is not Sets.CLIQUES and not is_listable(instance):
        partitions.append(_with_cycles(instance, cliques, scheme, deadline))
    if scheme.sets not in (Sets.CLIQUES, Sets.INTERLINKED):
        partitions.append([Candidate(part, instance.width(part)) for part in instance.components])
    return [Cover.partition(sets, instance, scheme.charge) for sets in partitions]


def _with_cycles(
    instance: Instance, cliques: list[Candidate], scheme: Scheme, deadline: Deadline
) -> list[Candidate]:
    alone = [clique.clients[0] for clique in cliques if len(clique.clients) == 1]
    sets = list(map(as_gic, disjoint_cycles(instance, alone, deadline)))
    if scheme.sets not in (Sets.INTERLINKED, Sets.GICS):
        sets = [Candidate(cycle.clients, instance.width(cycle.clients)) for cycle in sets]
    served = {client for cycle in sets for client in cycle.clients}
    return sets + [clique for clique in cliques if clique.clients[0] not in served]
