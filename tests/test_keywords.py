"""None and wrong types among the arguments of the public functions."""

import pytest

import symkb

KDV = "u_t = u_3x + 6*u*u_x"

CALLS = {
    "solve": lambda **keywords: symkb.solve(KDV, 5, **keywords),
    "densities": lambda **keywords: symkb.densities(KDV, 4, **keywords),
    "check": lambda **keywords: symkb.check(KDV, "u_x", **keywords),
    "test": lambda **keywords: symkb.test(KDV, 1, **keywords),
    "identify": lambda **keywords: symkb.identify(KDV, **keywords),
}


@pytest.mark.parametrize("name", CALLS)
def test_none_means_the_default(name):
    assert CALLS[name](values=None, limits=None).to_json() == CALLS[name]().to_json()


def test_none_means_no_weights():
    assert CALLS["solve"](weights=None, weighted=None).to_json() == CALLS["solve"]().to_json()


@pytest.mark.parametrize(
    "name", [*CALLS, "operator", "hamiltonian", "scan", "study", "verify", "new_entry", "build_site"]
)
def test_limits_of_a_wrong_type_are_refused(name):
    with pytest.raises(symkb.InputError, match=r"`limits` takes a Limits.*not 300"):
        getattr(symkb, name)(KDV, limits=300)


@pytest.mark.parametrize("keyword", ["values", "weights", "weighted"])
def test_a_number_is_no_list_of_names(keyword):
    with pytest.raises(symkb.InputError, match=f"`{keyword}` takes .*not 2"):
        CALLS["solve"](**{keyword: 2})


@pytest.mark.parametrize("entry_id", [3, None])
def test_an_id_is_text(entry_id, tmp_path):
    with pytest.raises(symkb.InputError, match=f"{entry_id} is no id"):
        symkb.new_entry(entry_id, out=tmp_path)
