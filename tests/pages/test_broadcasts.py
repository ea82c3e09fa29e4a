"""What Explore and Broadcast write and draw of a code."""

import base64
import io
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import indexcoding_core as ic
from indexcoding_core.codes.demonstration import demonstrate
from indexcoding_core.codes.walkthrough import Walkthrough, walk_through
from indexcoding_core.drawing.paint import cover_paint
from indexcoding_core.drawing.workspace import Workspace
from indexcoding_core.gallery import GALLERY
from indexcoding_core.verdicts.judge import piece_of
from pages.parts.broadcast import messages, pictures
from pages.parts.broadcast.stage import Stage
from pages.parts.results.broadcasts import written_out

OPENING = GALLERY[0].build()


def walked(workspace, scheme):
    rate = ic.rate(workspace.instance.numbered_graph(), scheme)
    return walk_through(workspace.instance, [piece_of(rate, len(workspace.names))], time_limit=30)


@pytest.mark.parametrize(
    "workspace",
    [OPENING, Workspace.of(nx.cycle_graph(11))]
    + [Workspace.of(nx.gnp_random_graph(6, 0.5, seed, True)) for seed in range(12)],
)
def test_the_broadcasts_in_a_colour_add_up_to_what_its_sets_take(workspace):
    walk = walked(workspace, "partial_clique")
    markup, written, taken = written_out(walk, workspace.names, False), Counter(), Counter()
    for chip in re.findall(r'<li class="sum".*?</li>', markup, re.DOTALL):
        [color] = set(re.findall(r"background:(#\w+)", chip))
        written[color] += Fraction(1, walk.packets) if 'class="size"' in chip else 1
    for group, part in zip(
        cover_paint(workspace.instance, walk.cover).groups, walk.cover, strict=True
    ):
        taken[group.color] += part.weight * part.cost
    assert written == taken


def test_sums_that_ignore_the_sets_take_none_of_their_colours():
    pairs = Workspace.of(nx.Graph([(1, 2), (3, 4)]))
    walk = walked(pairs, "fcc")
    assert "background" in written_out(walk, pairs.names, False)
    code = replace(walk.code, coefficients=np.array([[1, 1, 1, 1], [0, 0, 1, 1]], np.uint8))
    other = Walkthrough(walk.pieces, code, tuple(map(code.recipe, range(4))))
    markup = written_out(other, pairs.names, False)
    assert "background" not in markup and "do not follow the sets" in markup


def test_only_what_is_so_is_said_of_a_code():
    alone = Workspace.of(nx.empty_graph(2))
    walk = walked(alone, "combined")
    assert "XOR" not in written_out(walk, alone.names, False)
    assert "too many" not in written_out(Walkthrough(walk.pieces), alone.names, False)


def test_an_uncoded_transmission_is_drawn_as_its_message():
    walk, contents = walked(OPENING, "fcc"), tuple(map(pictures.default, range(6)))
    played = demonstrate(walk.code, contents, (), time_limit=30)
    air = Stage(walk, played, OPENING.names, contents, 6, ()).markup().partition("</ul>")[0]
    assert re.findall(r'src="(.*?)"', air) == list(map(pictures.thumbnail, contents))


def shown(image, form, **options):
    file = io.BytesIO()
    image.save(file, form, **options)
    encoded = pictures.thumbnail(file.getvalue()).partition(",")[2]
    return Image.open(io.BytesIO(base64.b64decode(encoded)))


@pytest.mark.parametrize("form", ["jpeg", "png", "webp"])
def test_a_photo_is_turned_upright(form):
    photo, exif = Image.new("RGB", (400, 200), "black"), Image.Exif()
    photo.paste("white", (0, 0, 200, 200))
    exif[0x0112] = 6  # The left side is the top.
    small = shown(photo, form, exif=exif)
    assert small.size == (96, 192) and not small.getexif().get(0x0112)
    assert small.getpixel((48, 20))[0] > 240 and small.getpixel((48, 170))[0] < 15


def test_sixteen_bit_greys_keep_their_shade():
    grey = Image.fromarray(np.full((500, 500), 0x4000, np.uint16))
    assert shown(grey, "png").getpixel((9, 9)) == (0x40, 0x40, 0x40, 255)


@pytest.mark.parametrize("words", ["索引" * 50, "a" + "é" * 150, "x" * 23 + "e\u0301"])
def test_text_is_not_cut_inside_a_character(words):
    assert f">{words}<" in messages.tile(words.encode(), "Message")
