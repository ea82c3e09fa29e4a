"""Which search finds the sets of which scheme."""

from ..base.deadline import Deadline
from ..base.scheme_table import Scheme, Sets
from ..instance import Instance
from ..lp.generation import Pricer
from .cliques import CliquePricer
from .partial_cliques import PartialCliquePricer
from .structured import StructuredPricer
from .table import TablePricer, is_listable


def pricer_for(instance: Instance, scheme: Scheme, deadline: Deadline) -> Pricer:
    """Cliques and partial cliques are listed on a small graph, and searched on a larger one."""
    if scheme.sets not in (Sets.CLIQUES, Sets.PARTIAL_CLIQUES):
        return StructuredPricer(instance, scheme, deadline)
    if is_listable(instance):
        return TablePricer(instance, scheme.sets, scheme.charge)
    search = CliquePricer if scheme.sets is Sets.CLIQUES else PartialCliquePricer
    return search(instance, scheme.charge)
