import math
import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely

import indexcoding_core as ic
from indexcoding_core.drawing.comparison import shared_pictures
from indexcoding_core.drawing.paint import Paint, cover_paint
from indexcoding_core.drawing.pictures import Label, picture_of
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.families.layout import has_crossings
from indexcoding_core.formats.exports.pictures import svg_of, tikz_of
from indexcoding_core.formats.stored.workspace_file import read_link, write_link
from indexcoding_core.gallery import GALLERY, drawn
from tests.reference import HEADLINE, from_notation

ROW = drawn("(1|2),(2|3),(3|-)", 0, 0, 1, 0, 2, 0)()


def generated(family, seed, **options):
    return Workspace.generated(ic.generate(family, 12 + 6 * seed, seed=seed, **options))


@pytest.mark.parametrize(
    "workspace",
    [ROW, GALLERY[0].build()]
    + [generated(f, seed, one_way=0.5) for f in ("planar", "k-colorable") for seed in range(4)]
    + [generated("unit-disk", seed, one_way=1, spacing=0.9) for seed in range(4)],
)
def test_no_exported_tag_covers_a_client_or_an_arrowhead(workspace):
    paint = cover_paint(workspace.instance, ic.rate(workspace.instance, "partial_clique").cover)
    nodes = list(ElementTree.fromstring(svg_of(picture_of(workspace, paint))))
    tags, things = [], []
    for node, after in zip(nodes, [*nodes[1:], nodes[0]], strict=True):
        if node.get("r") and after.text:
            disk = shapely.Point(float(node.get("cx")), float(node.get("cy")))
            (tags if after.text.isalpha() else things).append(disk.buffer(float(node.get("r"))))
        elif node.get("marker-end"):
            *_, x1, y1, x2, y2 = map(float, re.findall(r"-?[\d.]+", node.get("d")))
            length, line = (
                8 * float(node.get("stroke-width")),
                shapely.LineString([(x2, y2), (x1, y1)]),
            )
            things.append(line.interpolate(length / 2).buffer(length / 2))
    assert len(tags) > len(workspace.names) * 0.8 and len(things) > len(workspace.names)
    assert not any(tag.intersects(thing) for tag in tags for thing in things)


@pytest.mark.parametrize("family", ["planar", "k-colorable", "unit-disk"])
@pytest.mark.parametrize("seed", range(4))
def test_a_tag_is_nearest_to_a_member_of_its_set_and_sets_that_meet_differ(family, seed):
    workspace = generated(family, seed, one_way=0.5)
    paint = cover_paint(workspace.instance, ic.rate(workspace.instance, "partial_clique").cover)
    picture = picture_of(workspace, Paint(paint.groups))
    labels = [shape for shape in picture.shapes if isinstance(shape, Label)]
    spots = [label.at for label in labels if label.text.isdigit()]
    members = {group.tag: group.members for group in paint.groups}
    for tag in (label for label in labels if label.text.isalpha()):
        nearest = min(range(len(spots)), key=lambda v: math.dist(spots[v], tag.at))
        assert nearest in members[tag.text]
    assert len({group.color for group in paint.groups}) == min(12, len(paint.groups))
    for one, other in combinations(paint.groups, 2):
        assert one.color != other.color or not set(one.members) & set(other.members)


@pytest.mark.parametrize(
    "workspace",
    [drawn("(1|3),(2|1),(3|-)", 0, 0, 1, 0, 2, 0)()]
    + [Workspace.generated(ic.generate("unit-disk", 12, seed=s, spacing=0.9)) for s in range(6)],
)
def test_no_exported_link_passes_behind_a_client(workspace):
    picture = picture_of(workspace, None)
    nodes = list(ElementTree.fromstring(svg_of(picture)))
    clients = [
        shapely.Point(float(n.get("cx")), float(n.get("cy"))).buffer(float(n.get("r")) - 1)
        for n in nodes
        if n.get("fill-opacity") == "1"
    ]
    paths = [node.get("d") for node in nodes if node.get("d")]
    assert len(clients) == len(workspace.names) and paths
    for path in paths:
        numbers = list(map(float, re.findall(r"-?[\d.]+", path)))
        points = [complex(*pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
        if len(points) == 3:
            a, via, b = points
            shares = [k / 50 for k in range(51)]
            points = [(1 - t) ** 2 * a + 2 * t * (1 - t) * via + t**2 * b for t in shares]
        line = shapely.LineString([(point.real, point.imag) for point in points])
        assert not any(line.intersects(client) for client in clients)
    assert tikz_of(picture).count(".. controls") == sum("Q" in path for path in paths)


def test_an_exported_cover_names_its_rate_and_no_ring_hides_an_arrowhead():
    graph = GALLERY[0].build().graph()
    nodes = list(ElementTree.fromstring(ic.draw(graph, ic.rate(graph)).svg()))
    words = " ".join(node.text for node in nodes if node.text)
    assert "Combined: 4" in words and "= 5." in words and words.endswith(" 4.")
    rings = [[float(node.get(k)) for k in ("cx", "cy", "r")] for node in nodes if node.get("r")]
    tips = [node.get("d").partition("L")[2].split() for node in nodes if node.get("marker-end")]
    assert len(tips) == 10
    for tip in tips:
        assert all(math.dist([*map(float, tip)], (x, y)) > r - 0.2 for x, y, r in rings)


def test_neighbours_in_the_table_share_a_picture_if_they_share_a_cover():
    a, b, c = ((ic.Part((v,), 1, 1),) for v in range(3))
    for covers, expected in (
        ((a, a, a, a), [(0, 1, 2, 3)]),
        ((a, a, b, c), [(0, 1), (2,), (3,)]),
        ((a, b, a, b), [(0, 2), (1, 3)]),
        ((a, b, b, a), [(0,), (1,), (2,), (3,)]),
    ):
        assert shared_pictures(dict(zip(HEADLINE, covers, strict=True))) == expected


def test_a_generated_layout_keeps_the_graph_and_its_classes():
    for family in ("planar", "k-colorable", "unit-disk", "unequal-ranges", "wheel"):
        graph = ic.generate(family, 20, seed=2)
        workspace = Workspace.generated(graph)
        assert set(workspace.graph().edges) == {(str(u), str(v)) for u, v in graph.edges}
        assert read_link(write_link(workspace)) == workspace
        assert len(workspace.planted) == 3 * (family == "k-colorable")


def test_spacing_keeps_centres_apart():
    spots = [spot for _, spot in ic.generate("unit-disk", 30, spacing=0.9).nodes(data="pos")]
    assert min(math.dist(p, q) for p in spots for q in spots if p != q) >= 0.9


def test_a_graph_typed_over_another_is_laid_out_afresh_unless_it_is_mostly_the_same():
    opening = GALLERY[0].build()
    pentagon = opening.retyped(from_notation("(1|2,5),(2|1,3),(3|2,4),(4|3,5),(5|1,4)"))
    assert not has_crossings(pentagon.positions, [(v, (v + 1) % 5) for v in range(5)])
    grown = opening.graph()
    grown.add_edge("7", "1")
    assert opening.retyped(grown).positions[:6] == opening.positions
