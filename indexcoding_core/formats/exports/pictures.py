"""A picture as SVG or TikZ. Both are written from one list of shapes."""

import re
from html import escape

from ...drawing.pictures import INK, PAPER, Circle, Label, Line, Picture
from ...families.disks import Point
from .latex import document, escaped


def svg_of(picture: Picture, ink: str = INK, paper: str = PAPER) -> str:
    """A standalone picture, in which names are text and never markup."""
    width, height, themed = picture.width, picture.height, {INK: ink, PAPER: paper}
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" font-family="sans-serif">',
        '<marker id="tip" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="8" markerHeight="8" '
        f'orient="auto"><path d="M0 1L10 5L0 9z" fill="{ink}"/></marker>',
        f'<rect width="100%" height="100%" fill="{paper}"/>',
    ]
    for shape in picture.shapes:
        match shape:
            case Circle((x, y), radius, fill, outline, opacity):
                look = f'fill="{themed.get(fill, fill)}" fill-opacity="{opacity}"'
                look += f' stroke="{themed.get(outline, outline or "none")}"'
                lines.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" {look}/>')
            case Line((x1, y1), (x2, y2), color, thickness, opacity, arrow, dashed, rounded, via):
                look = f'stroke="{themed.get(color, color)}" stroke-width="{thickness:.1f}"'
                look += f' opacity="{opacity}" fill="none"'
                if rounded:
                    look += ' stroke-linecap="round"'
                if arrow:
                    look += ' marker-end="url(#tip)"'
                if dashed:
                    look += ' stroke-dasharray="8 6"'
                way = f"Q{via[0]:.1f} {via[1]:.1f} " if via else "L"
                lines.append(f'<path d="M{x1:.1f} {y1:.1f}{way}{x2:.1f} {y2:.1f}" {look}/>')
            case Label((x, y), text, size, centred, backed, color):
                look = f'font-size="{size:.1f}" text-anchor="{"middle" if centred else "start"}"'
                look += f' fill="{themed.get(color, color)}"'
                if backed:
                    look += f' stroke="{paper}" stroke-width="5" paint-order="stroke"'
                words = escape(re.sub("[\x00-\x1f\ufffe\uffff]", " ", text))
                lines.append(f'<text x="{x:.1f}" y="{y:.1f}" dy=".35em" {look}>{words}</text>')
    return "\n".join([*lines, "</svg>", ""])


def tikz_of(picture: Picture) -> str:
    """A whole document."""
    preamble = [r"\documentclass[tikz,border=6pt]{standalone}", r"\usetikzlibrary{arrows.meta}"]
    return document(preamble, tikz_picture(picture))


def tikz_picture(picture: Picture) -> str:
    """A pixel is half a point."""
    colors: dict[str, str] = {}

    def named(color: str) -> str:
        return colors.setdefault(color, f"ic{len(colors)}")

    lines = []
    for shape in picture.shapes:
        match shape:
            case Circle((x, y), radius, fill, outline, opacity):
                look = f"fill={named(fill)}, fill opacity={opacity}" + (
                    f", draw={named(outline)}" if outline else ""
                )
                lines.append(
                    rf"\path[{look}] ({x:.1f},{y:.1f}) "
                    rf"circle[radius={min(radius, 9999) / 2:.1f}pt];"
                )
            case Line((x1, y1), (x2, y2), color, width, opacity, arrow, dashed, rounded, via):
                look = f"{named(color)}, line width={width / 2:.2f}pt, opacity={opacity}"
                if arrow:
                    look += ", -Stealth"
                if dashed:
                    look += ", dashed"
                if rounded:
                    look += ", line cap=round"
                way = _tikz_curve((x1, y1), via, (x2, y2)) if via else "--"
                lines.append(rf"\draw[{look}] ({x1:.1f},{y1:.1f}) {way} ({x2:.1f},{y2:.1f});")
            case Label((x, y), text, size, centred, backed):
                look = f"inner sep=0pt, scale={size / 20:.2f}"
                if not centred:
                    look += ", anchor=west"
                if backed:
                    look += ", fill=white"
                lines.append(rf"\node[{look}] at ({x:.1f},{y:.1f}) {{{escaped(text)}}};")
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=0.5pt, y=-0.5pt]",
            *(
                rf"\definecolor{{{name}}}{{HTML}}{{{color[1:].upper()}}}"
                for color, name in colors.items()
            ),
            *lines,
            r"\end{tikzpicture}",
        ]
    )


def _tikz_curve(start: Point, via: Point, end: Point) -> str:
    """TikZ has only cubic curves, so the one control point becomes two."""
    controls = (f"({(x + 2 * via[0]) / 3:.1f},{(y + 2 * via[1]) / 3:.1f})" for x, y in (start, end))
    return f".. controls {' and '.join(controls)} .."
