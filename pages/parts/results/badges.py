"""The badges that say which families a graph is in, and what breaks the chosen one."""

from collections.abc import Sequence
from dataclasses import dataclass

from indexcoding_core.base.number_text import count
from indexcoding_core.drawing.paint import Paint
from indexcoding_core.drawing.theorem_paint import colouring_paint, obstruction_paint
from indexcoding_core.families.disks import DiskKind, least_distance
from indexcoding_core.families.generate import FAMILIES
from indexcoding_core.families.recognition import Traits, recognise

from .. import text
from ..frame.state import Board
from ..work import jobs
from .explanation import panel

_WARNING = '<div class="badges"><span class="badge {}">{}</span></div>'


@dataclass(frozen=True)
class Badges:
    """The families that the board's graph is in. `traits` is None until a worker answers."""

    board: Board
    traits: Traits | None

    @classmethod
    def of(cls, board: Board) -> "Badges":
        workspace = board.workspace
        arguments, stages = (workspace.instance, workspace.claim), jobs.staged(4.0)
        return cls(
            board, jobs.request("traits", recognise, *arguments, stages=stages, patience=0.1).result
        )

    def breach_paint(self) -> Paint | None:
        obstruction = self.traits.obstruction if self.traits else None
        return obstruction_paint(obstruction) if obstruction and obstruction.links else None

    def paint(self) -> Paint | None:
        """What breaks the chosen family comes before anything else."""
        if self.traits and self.board.shown == "colouring":
            return self.breach_paint() or colouring_paint(self._classes())
        return self.breach_paint()

    def _classes(self) -> Sequence[Sequence[int]]:
        """The planted classes while they colour everyone, and else the fewest found."""
        planted = self.board.workspace.planted
        if self.traits is None or sum(map(len, planted)) == len(self.board.workspace.names):
            return planted
        return self.traits.colouring.classes

    def warn(self) -> None:
        """Of what breaks the chosen family."""
        claim, traits = self.board.workspace.claim, self.traits
        if not (claim and traits):
            return
        name = f"{claim.colors}-colourable" if claim.family == "k-colorable" else claim.family
        if traits.obstruction:
            text.html(_WARNING, "broken", f"✗ Not {name}: {traits.obstruction.reason}")
        elif claim.family == "k-colorable" and traits.colouring.upper > claim.colors:
            text.html(_WARNING, "", f"? Not yet known to be {name}")

    def explain(self) -> bool:
        """Say what the canvas shows if that is a breach or the colours, and whether it is."""
        self.warn()
        if self.board.shown == "colouring" and not self.breach_paint():
            words = "No link joins two of one colour, so each of them needs a broadcast of its own."
            panel(f"{count(len(self._classes()), 'colour')}.", words)
        return self.paint() is not None

    def show(self) -> None:
        """A tick for each family that the graph is in."""
        workspace, traits = self.board.workspace, self.traits
        if not workspace.names:
            return
        badges = []
        if disks := workspace.disks:
            badges.append(FAMILIES[disks.kind.value].title)
            nearest = least_distance(workspace.positions)
            if nearest is not None and disks.kind in (DiskKind.UNIT, DiskKind.PRECISION):
                badges.append(f"actual λ ≈ {nearest:.2f}")
        if traits:
            colours = traits.colouring.upper
            badges.append("bipartite" if colours <= 2 else f"{colours}-colourable")
            badges += [
                name for name in ("planar", "outerplanar", "perfect") if getattr(traits, name)
            ]
        text.show(
            "badges", badges=badges, ignores_arrows=traits and not workspace.instance.undirected
        )
