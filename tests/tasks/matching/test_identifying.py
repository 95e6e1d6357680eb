import json
import subprocess
import sys
from dataclasses import replace
from random import Random

import pytest

from symkb.catalog.identifying import identify, known_from
from symkb.catalog.index import RawRecord
from symkb.catalog.lookup import record
from symkb.declaration.loading import catalog_ids, find_entry
from symkb.reading.equations import read_system
from symkb.results.match import FieldImage, Match, Rescaling, _sympy_texts
from symkb.tasks.matching.matching import match_entry
from symkb.tasks.matching.substituting import confirmed


def matches(equations, **options):
    return {match.entry: match.to_json() for match in identify(equations, **options).matches}


@pytest.mark.parametrize("entry_id", catalog_ids())
def test_every_entry_is_itself(entry_id):
    match = match_entry(read_system(find_entry(entry_id).equation), known_from(RawRecord(entry_id)))
    assert all(field == image for field, image in match.fields.items())
    assert not match.flow


@pytest.mark.parametrize(
    ("equations", "entry", "fields"),
    [
        ("w_t + w*w_x + w_xxx = 0", "kdv", {"w(x, t)": "6*u(x, -t)"}),
        ("u_t = u_3x + 6*u^2*u_x", "mkdv", {"u(x, t)": "sqrt(-1)*u(x, t)"}),
        ("u_t = u_3x - 3*u^2*u_x", "mkdv", {"u(x, t)": "sqrt(2)*u(x, t)"}),
        ("u_t = u_3x + 6*u^2*u_2x + 18*u*u_x^2 + 12*u^4*u_x", "ibragimov-shabat", {"u(x, t)": "u(2*x, 8*t)"}),
        (
            "u_t = u(n)*(v(n+1) - v(n)); v_t = 2*(u(n) - u(n-1))",
            "toda",
            {"u(n, t)": "v(n, -t)/2", "v(n, t)": "u(n, -t)"},
        ),
        (
            "u_t = v(n-2) - v(n-1); v_t = v(n)*(u(n+1) - u(n+2))",
            "toda",
            {"u(n, t)": "u(n, t)", "v(n, t)": "v(n + 1, t)"},
        ),
        (
            "i q_t - q_xx + 2|q|^2 q = 0",
            "nls",
            {"q(x, t)": "q(x, -sqrt(-1)*t)", "qbar(x, t)": "r(x, -sqrt(-1)*t)"},
        ),
    ],
)
def test_the_map_is_exact(equations, entry, fields):
    match = matches(equations)[entry]
    assert (match["fields"], match["flow"]) == (fields, {})


def test_a_complex_map_is_pointed_out(cli):
    assert "The map is complex" in cli("identify", "u_t = u_3x + 6*u^2*u_x").out
    assert "complex" not in cli("identify", "u_t = u_3x - 3*u^2*u_x").out


def test_a_reflected_lattice():
    sides = record("belov-chaltikian")["equations"]
    text = "; ".join(f"{field}_t = {side}" for field, side in sides.items())
    reflected = text.replace("n+", "n?").replace("n-", "n+").replace("n?", "n-")
    assert "(-n, " in matches(reflected)["belov-chaltikian"]["fields"]["u(n, t)"]


def test_a_combination_of_flows():
    found = matches("u_t = 2*(u_5x + 20*u*u_3x + 40*u_x*u_2x + 120*u^2*u_x) - u_3x - 12*u*u_x + 5*u_x")
    assert list(found) == ["kdv"]
    assert found["kdv"]["fields"] == {"u(x, t)": "u(x, t)/2"}
    assert found["kdv"]["flow"] == {"rank-3": "5", "rank-5": "-1", "rank-7": "2"}


def test_a_flow_that_exists_on_one_branch_only():
    components = record("hirota-satsuma").part("rank-7")["components"]
    match = matches([f"{field}_t = {side}" for field, side in components.items()])["hirota-satsuma"]
    assert (match["flow"], match["parameters"]) == ({"rank-7": "1"}, {"alpha": "-1/2"})


def test_members_of_a_family():
    named = matches("u_t = 2*u_5x + 10*u*u_3x + 10*u_x*u_2x + 10*u^2*u_x")
    assert list(named) == ["sawada-kotera", "fifth-order-kdv"]
    assert named["fifth-order-kdv"]["case"] == "Sawada-Kotera"
    (other,) = matches("u_t + u_5x + u*u_3x + 3*u_x*u_2x + 2*u^2*u_x = 0").values()
    assert (other["case"], other["parameters"]) == (None, {"alpha": "2", "beta": "3", "gamma": "1"})


def test_parameters_stay_generic_until_set():
    match = matches("u_t = (a - 1)*u*u_x + b*u_3x")["kdv"]
    assert (match["fields"], match["nonzero"]) == ({"u(x, t)": "6*b*u(x, b*t)/(a - 1)"}, ["a - 1", "b"])
    special = "u_t = u_3x + u*u_x + a*u_2x"
    assert "--set" in str(identify(special))
    assert "kdv" in matches(special, values={"a": 0})


@pytest.mark.parametrize(
    "equations",
    [
        "u_t = u_3x + u^7*u_x",
        "u_t = u_x",
        "u_t = 0",
        "u_t = u_3x + 3*u^2*u_2x + 8*u*u_x^2 + 3*u^4*u_x",
        "u_t = u(n)*(u(n+1) - 2*u(n-1))",
    ],
)
def test_no_match_says_what_was_tried(cli, equations):
    run = cli("identify", equations, "--format", "json")
    answer = json.loads(run.out)
    assert (run.status, answer["matches"]) == (0, [])
    assert "Other changes of variables were not tried" in answer["searched"]


@pytest.mark.parametrize("equations", ["w_t = w*w_x + w_3x", "w_t = 3*w(n)*(w(n+1) - w(n-1))"])
def test_substitution_rejects_a_wrong_map(equations):
    match, system = identify(equations).matches[0], read_system(equations)
    rescaling, known = match._rescaling, known_from(RawRecord(match.entry))
    image = rescaling.images["w"]
    assert confirmed(rescaling, system, known)
    scaled = [{"images": {"w": image._replace(factor=f"{factor}*{image.factor}")}} for factor in ("2", "i")]
    for wrong in (*scaled, {"pace": f"2*{rescaling.pace}"}, {"space": "-1"}):
        assert not confirmed(replace(rescaling, **wrong), system, known)


def test_rational_maps_are_spelled_as_sympy_spells_them():
    random, numbers = Random(0), ["1", "-1", "2", "-6", "1/2", "-1/3", "3/2", "-5/12"]
    for kind in 15 * ["pde", "lattice"]:
        labels = random.sample(["rank-3", "rank-11", "rank-3-b", "order-2", "rank-1-over-2"], random.randrange(4))
        offsets = random.sample(range(-2, 3), 2) if kind == "lattice" else (0, 0)
        rescaling = Rescaling(
            kind=kind,
            images={w: FieldImage(random.choice(numbers), u, k) for w, u, k in zip("wu", "uz", offsets, strict=True)},
            space=random.choice(numbers if kind == "pde" else numbers[:2]),
            pace=random.choice(numbers),
            flow={label: random.choice(numbers) for label in labels},
            parameters={"alpha": random.choice(numbers)},
        )
        match = Match(entry="it", version=1, title="", case=None, _rescaling=rescaling)
        direct, by_sympy = match._texts, _sympy_texts(match)
        assert direct._replace(nonzero=[], combination=direct.combination or "0") == by_sympy


def test_a_rational_map_needs_neither_sympy_nor_the_sections():
    code = "import sys, symkb; print(symkb.identify('u_t = u_3x + u*u_x'), *sys.modules)"
    out = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "6*u(x, t)" in out
    assert not {"sympy", "symkb.catalog.sections"} & set(out.split())
