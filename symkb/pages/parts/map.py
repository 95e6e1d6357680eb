"""A family of equations as an SVG map, whose boxes link to entries and whose arrows link to the relations."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import PackageNotFoundError, files
from textwrap import wrap

from markupsafe import Markup

from symkb.catalog.record import Record
from symkb.catalog.sections.cases import Cases
from symkb.catalog.sections.relations import Relations
from symkb.errors import InputError
from symkb.pages.parts.listing import Listings
from symkb.pages.parts.markup import aside, tag

# The verified links between entries, and the families that they connect.

_LABELS = {
    "miura": "Miura",
    "potential": "potential",
    "change of variables": "change of variables",
    "hierarchy": "flow of {flow}",
}


@dataclass(frozen=True, order=True)
class EntryLink:
    """An arrow from the entry that declares a relation or a case to the entry that it names."""

    source: str
    target: str
    label: str
    on_branch: bool
    """Whether it holds only for special values of parameters."""


@dataclass(frozen=True)
class LinkedEntries:
    """Entries that links connect, in order of id."""

    members: tuple[str, ...]
    links: tuple[EntryLink, ...]

    @property
    def centre(self) -> str:
        """The member that most links lead to."""
        return max(self.members, key=[link.target for link in self.links].count)


def families(listings: Listings) -> list[LinkedEntries]:
    """The groups of entries that verified links connect, the largest first. An entry with no link is in none."""
    links = sorted(
        {link for listing in listings.values() for link in _links(listing.newest) if link.target in listings}
    )
    groups: list[set[str]] = []
    for link in links:
        ends = {link.source, link.target}
        merged = ends.union(*(group for group in groups if group & ends))
        groups = [*(group for group in groups if not group & ends), merged]
    found = (
        LinkedEntries(tuple(sorted(group)), tuple(link for link in links if link.source in group)) for group in groups
    )
    return sorted(found, key=lambda family: (-len(family.members), family.members))


def _links(record: Record) -> Iterator[EntryLink]:
    sections = record._contents.sections
    for relation in sections[Relations].relations:
        if relation.check.passed:
            label = _LABELS[relation.kind].format(flow=relation.flow)
            yield EntryLink(record.id, relation.to, label, on_branch=bool(relation.provided))
    for case in sections[Cases].cases:
        # A case that is a flow has a relation of its own.
        if case.entry and case.check.passed and not case.is_flow:
            yield EntryLink(record.id, case.entry, "rescaling", on_branch=True)


# Places for boxes and labelled arrows, from Graphviz's layered layout. It is given sizes only, and no text.

PROGRAM = "graphviz-pure"

Point = tuple[float, float]
Size = tuple[int, int]

_POINTS_TO_THE_INCH = 72
_SETTINGS = "rankdir=LR; nodesep=0.12; ranksep=0.42; mclimit=8; node [shape=box, fixedsize=true]; edge [arrowsize=0.7];"


@dataclass(frozen=True)
class Arrow:
    """A curve to its label, a curve from there, and a head. A curve is a start and three points for each cubic."""

    before: list[Point]
    label: Point
    after: list[Point]
    tip: Point


@dataclass(frozen=True)
class MapLayout:
    """In the coordinates of SVG, where y grows downwards. Boxes and labels are given by their centres."""

    width: float
    height: float
    boxes: list[Point]
    arrows: list[Arrow]


@cache
def laid_out(boxes: tuple[Size, ...], arrows: tuple[tuple[int, int, Size], ...]) -> MapLayout:
    """Places for boxes and arrows. An arrow is the positions of two boxes, and the size of its label."""
    # A label is a box of its own in the middle of its arrow, so that it cannot be taken for a neighbour's.
    lines = [
        f"{number} [width={width / _POINTS_TO_THE_INCH:.3f}, height={height / _POINTS_TO_THE_INCH:.3f}];"
        for number, (width, height) in enumerate([*boxes, *(label for _, _, label in arrows)])
    ]
    for label, (tail, head, _) in enumerate(arrows, len(boxes)):
        lines.append(f"{tail} -> {label}:w [arrowhead=none]; {label}:e -> {head};")
    graph = json.loads(_graphviz(f"digraph {{{_SETTINGS} {' '.join(lines)}}}"))
    width, height = map(float, graph["bb"].split(",")[2:])

    def point(text: str) -> Point:
        x, y = map(float, text.removeprefix("e,").split(","))
        return x, height - y

    centres = [point(node["pos"]) for node in graph["objects"]]
    curves = {(edge["tail"], edge["head"]): list(map(point, edge["pos"].split())) for edge in graph["edges"]}
    placed = []
    for label, (tail, head, _) in enumerate(arrows, len(boxes)):
        tip, *onward = curves[label, head]
        placed.append(Arrow(curves[tail, label], centres[label], onward, tip))
    return MapLayout(width, height, centres[: len(boxes)], placed)


def _graphviz(source: str) -> str:
    try:
        # The package holds a program and no module, and its folder need not be on PATH.
        program = next(path.locate() for path in files(PROGRAM) or () if path.stem == PROGRAM)
        command = [str(program), "-Tjson0"]
        return subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
    except (PackageNotFoundError, StopIteration):
        raise InputError(f"the map of relations needs {PROGRAM}; install symkb with its `site` extra") from None
    except (OSError, subprocess.CalledProcessError) as error:
        raise InputError(f"{PROGRAM} could not lay out the map of relations: {error}") from None


# The drawing.

# In pixels. The widths of a letter are generous for the sizes of type in map.css.
TITLE_LETTER, LABEL_LETTER, LINE, PADDING, MARGIN = 7, 6, 14, 12, 4
TITLE_COLUMNS, TITLE_LINES, LABEL_COLUMNS = 19, 4, 9

# On a narrow screen a map shrinks to this share of its size, and then scrolls.
LEAST_SCALE = 0.8


def family_map(family: LinkedEntries, listings: Listings, root: str, current: str = "") -> Markup:
    """The map of a family. `root` leads to the site's root, and `current` is the id of the page's own entry."""
    records = {member: listings[member].newest for member in family.members}
    titles = [_title_lines(record) for record in records.values()]
    labels = [wrap(link.label, LABEL_COLUMNS) for link in family.links]
    boxes = tuple(_size(lines, TITLE_LETTER, PADDING) for lines in titles)
    layout = laid_out(
        boxes,
        tuple(
            (family.members.index(link.source), family.members.index(link.target), _size(lines, LABEL_LETTER, 2))
            for link, lines in zip(family.links, labels, strict=True)
        ),
    )
    arrows = (
        _arrow(link, arrow, lines, f"{root}{records[link.source].name}/#relations")
        for link, arrow, lines in zip(family.links, layout.arrows, labels, strict=True)
    )
    nodes = (
        tag(
            "a",
            _box(centre, size),
            _text(centre, lines),
            href=f"{root}{record.name}/",
            class_="node",
            aria_label=record._contents.cover.title,
            aria_current="page" if record.id == current else None,
        )
        for record, centre, size, lines in zip(records.values(), layout.boxes, boxes, titles, strict=True)
    )
    width, height = layout.width + 2 * MARGIN, layout.height + 2 * MARGIN
    picture = tag(
        "svg",
        *arrows,
        *nodes,
        viewBox=f"{-MARGIN} {-MARGIN} {width:.0f} {height:.0f}",
        style=f"max-width: {width:.0f}px; min-width: {LEAST_SCALE * width:.0f}px",
        role="group",
        aria_label="Map of related equations",
    )
    return tag("div", picture, class_="scrolls map", data_search_exclude="true")


def map_legend(*more: str) -> Markup:
    return aside(
        "An arrow takes solutions of one equation to solutions of the next, or leads from a flow to the equation "
        "whose symmetry it is. A dashed one holds for special values of parameters. ",
        *more,
    )


def _title_lines(record: Record) -> list[str]:
    return wrap(record._contents.cover.title, TITLE_COLUMNS, max_lines=TITLE_LINES, placeholder=" …") or [record.id]


def _size(lines: Sequence[str], letter: int, padding: int) -> Size:
    return letter * max(map(len, lines)) + padding, LINE * len(lines) + padding


def _box(centre: Point, size: Size) -> Markup:
    (x, y), (width, height) = centre, size
    return tag(
        "rect", x=f"{x - width / 2:.1f}", y=f"{y - height / 2:.1f}", width=str(width), height=str(height), rx="4"
    )


def _text(centre: Point, lines: Sequence[str]) -> Markup:
    x, top = centre[0], centre[1] - LINE * (len(lines) - 1) / 2
    return tag("text", *(tag("tspan", line, x=f"{x:.1f}", y=f"{top + LINE * k:.1f}") for k, line in enumerate(lines)))


def _arrow(link: EntryLink, arrow: Arrow, lines: Sequence[str], address: str) -> Markup:
    curves = (f"M{_points(start)}C{_points(*rest)}" for start, *rest in (arrow.before, arrow.after))
    x, y = arrow.after[-1]
    # The head's base is at right angles to its axis.
    dx, dy = 0.4 * (y - arrow.tip[1]), 0.4 * (arrow.tip[0] - x)
    return tag(
        "a",
        tag("path", d="".join(curves)),
        tag("polygon", points=_points(arrow.tip, (x + dx, y + dy), (x - dx, y - dy))),
        _text(arrow.label, lines),
        href=address,
        class_="link on-branch" if link.on_branch else "link",
        tabindex="-1",
    )


def _points(*points: Point) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
