"""The conditions on the parameters under which a result holds. Every search states its branches in this form.

A FLINT polynomial equals only those of its own context, and each linear system has a context of its own. So a condition
is kept in the context of just the variables that it holds, and conditions from any two searches can be compared:

>>> _, b = flint_context(["a", "b"]).gens()
>>> same_b, _ = flint_context(["b", "c"]).gens()
>>> b == same_b, assuming([b]) == assuming([same_b])
(False, True)
"""

from __future__ import annotations

import copyreg
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from flint import fmpq, fmpq_mpoly

from symkb.algebra.expression import to_fraction
from symkb.algebra.polynomials import RationalFunction, flint_context
from symkb.formula.tree import Name, Power, Sum, Tree, product

if TYPE_CHECKING:
    from symkb.search.branches.splitting import BranchKernel


@dataclass(frozen=True)
class Conditions:
    """Where a branch applies. They are made by `conditions_of` and `assuming`, and by default there are none.

    Attributes:
        zero: The polynomials that are zero on the branch.
        nonzero: The polynomials that are not.
        solved: The parameters that `zero` gives in terms of the others.
        unsolved: With `solved`, these polynomials say the same as `zero`.
    """

    zero: tuple[fmpq_mpoly, ...] = ()
    nonzero: tuple[fmpq_mpoly, ...] = ()
    solved: Mapping[str, RationalFunction] = field(default_factory=dict)
    unsolved: tuple[fmpq_mpoly, ...] = ()


def conditions_of(branch: BranchKernel) -> Conditions:
    """The conditions of a branch of the case split."""
    return Conditions(
        tuple(map(trimmed, branch.conditions)),
        tuple(map(trimmed, branch.nonzero)),
        {name: RationalFunction(*_trimmed_together(*ratio)) for name, ratio in branch.solved.items()},
        tuple(map(trimmed, branch.unsolved)),
    )


def assuming(nonzero: Iterable[fmpq_mpoly]) -> Conditions:
    """All values of the parameters at which none of these polynomials is zero."""
    return Conditions(nonzero=tuple(map(trimmed, nonzero)))


def condition_tree(polynomial: fmpq_mpoly) -> Tree:
    """A condition as a formula, in which each variable is a name."""
    names, terms = polynomial.context().names(), []
    for exponents, number in polynomial.terms():
        powers = (Power(Name(name), Fraction(int(k))) for name, k in zip(names, exponents, strict=True) if k)
        terms.append(product(to_fraction(number), tuple(powers)))
    return Sum(tuple(terms))


def trimmed(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """The polynomial in the context of just the variables that it holds, in the order of their names."""
    return _trimmed_together(polynomial)[0]


def _trimmed_together(*polynomials: fmpq_mpoly) -> list[fmpq_mpoly]:
    names = set(polynomials[0].context().names())
    context = flint_context(sorted({name for part in polynomials for name in names.difference(part.unused_gens())}))
    return [polynomial.project_to_context(context) for polynomial in polynomials]


def _unpickled(names: tuple[str, ...], terms: dict[tuple[int, ...], fmpq]) -> fmpq_mpoly:
    return flint_context(names).from_dict(terms)


def _pickled(polynomial: fmpq_mpoly) -> tuple[Callable[..., fmpq_mpoly], tuple[object, ...]]:
    if (context := polynomial.context()) is not flint_context(context.names()):
        raise TypeError("only a polynomial in lexicographic order can be pickled")
    return _unpickled, (context.names(), {tuple(map(int, powers)): number for powers, number in polynomial.terms()})


# Problems, cases and branches travel between processes, and python-flint does not pickle its polynomials.
copyreg.pickle(fmpq_mpoly, _pickled)
