"""A class on one laptop: users on loopback, speaking Streamlit's protocol as a browser does."""

import asyncio
import json
import math
import random
import re
import statistics
import time
from collections.abc import Iterator
from typing import Any

import networkx as nx
import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

from indexcoding_core.families.layout import on_a_circle
from tests.browser.driver import serving
from tests.reference import HEADLINE, table

from .rows import Row, require

_USERS, _RUNS, _SECONDS, _PAUSES = (30, 60, 100), 3, 40, (2.0, 5.0)
_CARD = re.compile(r'class="card ([^"]*)">.*?class="value"[^>]*>([^<]*)<', re.DOTALL)


Update = tuple[float, float]  # seconds until the four numbers, and until the page's run ends


class User:
    def __init__(self, socket: Any) -> None:
        self._socket, self._seq, self._edit = socket, 0, ""
        self._pause = math.inf  # until the page's timer runs it again
        self._body = ""  # the fragment that holds the canvas
        self._canvas = self._epoch = self._page = self._revision = ""
        self._cards: list[tuple[str, str]] = []
        self._cached: set[str] = set()
        self.answered_at: float | None = None  # when the last edit's four numbers arrived

    async def run(self) -> None:
        """Ask for a run of the page, and after that of its body, and read it to the end."""
        request = BackMsg()
        state = request.rerun_script
        state.page_script_hash, state.fragment_id = self._page, self._body
        self._cards, self._pause = [], math.inf
        state.cached_message_hashes.extend(self._cached)
        if self._edit:
            state.widget_states.widgets.add(
                id=self._canvas, json_value=json.dumps({"edit": self._edit})
            )
        await self._socket.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await asyncio.wait_for(self._socket.recv(), 60))
            kind = message.WhichOneof("type")
            if (
                kind == "script_finished"
                and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
            ):
                return
            if kind == "navigation":  # which only a run of the whole page sends
                self._page = message.navigation.page_script_hash
            elif kind == "delta":
                if message.metadata.cacheable and not message.delta.new_element.bidi_component.json:
                    self._cached.add(message.hash)
                self._read(message.delta.new_element, message.delta.fragment_id)

    def _read(self, element: Any, fragment: str) -> None:
        require(
            not element.exception.message and element.alert.format != element.alert.ERROR,
            str(element)[:300],
        )
        if element.bidi_component.component_name.endswith("canvas"):
            self._body = fragment
            self._canvas, self._epoch = (
                element.bidi_component.id,
                json.loads(element.bidi_component.json)["epoch"],
            )
        elif element.bidi_component.component_name.endswith("timer"):
            self._pause = json.loads(element.bidi_component.json)["seconds"]
        self._cards += _CARD.findall(element.html.body)
        if stamp := re.search(r'data-revision="([^"]*)"', element.html.body[:100]):
            self._revision = stamp[1]
            if self._revision == f"{self._epoch}-{self._seq}" and not self._has_bracket():
                self.answered_at = self.answered_at or time.monotonic()

    def _has_bracket(self) -> bool:
        return any("bracket" in look for look, _ in self._cards)

    async def draw(self, graph: Any) -> None:
        self._seq += 1
        drawing = {
            "clients": list(map(str, range(len(graph)))),
            "arcs": list(graph.edges),
            "positions": on_a_circle(len(graph)),
        }
        edit = {
            "epoch": self._epoch,
            "seq": self._seq,
            "shape": self._seq,
            "request": None,
            "drawing": drawing,
        }
        self._edit, self.answered_at = json.dumps(edit), None
        await self.run()

    async def rates(self) -> list[str]:
        while self._has_bracket():
            require(self._pause < math.inf, "a bracket on an easy graph")
            await asyncio.sleep(self._pause)
            await self.run()
        require(self._revision == f"{self._epoch}-{self._seq}", "rates of another graph")
        return [value for _, value in self._cards]

    async def idle(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while time.monotonic() + self._pause < end:
            await asyncio.sleep(self._pause)
            await self.run()
        await asyncio.sleep(end - time.monotonic())


async def _attend(url: str, number: int, users: int, updates: list[Update]) -> None:
    """User 0 has a graph too hard to finish. The others' are reference graphs, shuffled anew."""
    # Each class draws other graphs, or it would find the last one's results.
    rng, end = random.Random(f"{number} of {users}"), time.monotonic() + _SECONDS
    await asyncio.sleep(rng.uniform(0, 10))
    async with connect(f"ws{url[4:]}/_stcore/stream", proxy=None, max_size=None) as socket:
        user = User(socket)
        await user.run()
        while time.monotonic() < end:
            await user.idle(rng.uniform(*_PAUSES))
            if number == 0:
                await user.draw(nx.gnp_random_graph(90, 0.7, seed=rng, directed=True))
                await user.idle(rng.choice([0, 10]))
                continue
            name, graph, known = rng.choice(table("random"))
            start = time.monotonic()
            await user.draw(
                nx.relabel_nodes(graph, dict(enumerate(rng.sample(range(len(graph)), len(graph)))))
            )
            require(await user.rates() == [str(known[scheme]) for scheme in HEADLINE], name)
            assert user.answered_at
            updates.append((user.answered_at - start, time.monotonic() - start))


async def _lecture(
    url: str, users: int, server: psutil.Process, updates: list[Update], memory: list[float]
) -> None:
    numbers = range(users) if users > 1 else [1]
    class_over = asyncio.gather(*(_attend(url, number, users, updates) for number in numbers))
    while not class_over.done():
        sizes = (
            p.as_dict(["memory_info"])["memory_info"]
            for p in (server, *server.children(recursive=True))
        )
        memory.append(sum(size.rss for size in sizes if size) / 2**20)
        await asyncio.wait([class_over], timeout=2)
    await class_over


def classroom() -> Iterator[Row]:
    runs = [_one_run() for _ in range(_RUNS)]
    alone = [statistics.median(numbers for numbers, _ in run[1][0]) for run in runs]
    yield Row("a lone user", f"median {_range(alone, 3)} s")
    for users in _USERS:
        updates = [run[users][0] for run in runs]
        medians = [statistics.median(numbers for numbers, _ in run) for run in updates]
        slow = [_95th([numbers for numbers, _ in run]) for run in updates]
        pages = [_95th([page for _, page in run]) for run in updates]
        ratios = [late / lone for late, lone in zip(slow, alone, strict=True)]
        yield Row(
            f"{users} users",
            f"{sum(map(len, updates)):,} edits, none wrong. Median {_range(medians)} s. "
            f"95th percentile {_range(slow)} s, or {_range(ratios, 0)}× the lone user's median; "
            f"{_range(pages)} s for the whole page. "
            f"At most {max(run[users][1] for run in runs):,.0f} MB",
        )


def _95th(times: list[float]) -> float:
    return statistics.quantiles(times, n=20)[-1]


def _range(values: list[float], places: int = 2) -> str:
    return f"{min(values):.{places}f} to {max(values):.{places}f}"


def _one_run() -> dict[int, tuple[list[Update], float]]:
    """For each size of class: the times of its edits, and the most memory in use."""
    found = {}
    with serving() as (url, server):
        asyncio.run(_open_once(url))
        for users in (1, *_USERS):
            updates, memory = list[Update](), list[float]()
            asyncio.run(_lecture(url, users, psutil.Process(server.pid), updates, memory))
            found[users] = updates, max(memory)
    return found


async def _open_once(url: str) -> None:
    """The lecturer opens the app before the class does, which starts the workers."""
    async with connect(f"ws{url[4:]}/_stcore/stream", proxy=None, max_size=None) as socket:
        user = User(socket)
        await user.run()
        await user.idle(15)
