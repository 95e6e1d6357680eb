"""What the search by rank found for an entry, the search by order finds in any variable."""

import json
import random
from pathlib import Path

import pytest

from symkb.algebra.calculus import Substitution, order_of, partial_derivative, step
from symkb.algebra.ring import Ring
from symkb.algebra.trees import from_text, to_text
from symkb.formula.tree import Jet, Scope
from symkb.search.by_order.symmetries import find_symmetries

RECORDS = Path(__file__).parents[3] / "entries" / "records"
SCALAR = [
    "kdv",
    "mkdv",
    "burgers",
    "potential-kdv",
    "sawada-kotera",
    "ibragimov-shabat",
    "volterra",
    "modified-volterra",
]
SYSTEMS = ["broer-kaup", "kaup-newell", "relativistic-toda", "hirota-satsuma"]


def _cases():
    chance = random.Random(12)
    for change in ("u", "1/u", "exp(u)"):
        for name in [*chance.sample(SCALAR, 4), chance.choice(SYSTEMS)]:
            yield name, change


@pytest.mark.parametrize(("name", "change"), [*_cases(), ("kaup-newell", "exp(u)")])
def test_the_transformed_symmetries_are_found(pose, spans, name, change):
    record = json.loads((RECORDS / f"{name}-v1.json").read_text())
    fields = record["fields"]
    first = fields[0]
    ring = Ring(Scope(record["kind"], tuple(fields)))
    old = from_text(ring, change.replace("u", first))
    rename = Substitution(ring, lambda leaf: step(old, leaf.order) if getattr(leaf, "field", "") == first else None)

    def transformed(components):
        texts = [rename(from_text(ring, components[field])) for field in fields]
        return [texts[0] / partial_derivative(old, Jet(first)), *texts[1:]]

    sides = transformed(record["equations"])
    problem = pose("; ".join(f"{field}_t = {to_text(side)}" for field, side in zip(fields, sides, strict=True)))
    outcome = find_symmetries(problem)
    listed = [each for result in record["results"] for each in result["symmetries"] if not each["explicit"]]
    symmetries = [transformed(each["components"]) for each in listed]
    within = [each for each in symmetries if max(map(order_of, each)) <= outcome.searched.order]
    assert len(within) >= 2
    assert all(spans(problem, outcome, *map(to_text, each)) for each in within)
