"""Step 3: the linear system for the coefficients, one column at a time.

The condition D_t G - F'[G] = 0 is linear in G. So each candidate is put in by itself, and the polynomial that it
leaves is its *column*. Each monomial of those polynomials is a *row*: one equation for the unknown coefficients.
For KdV at rank 5:

>>> from fractions import Fraction
>>> from symkb.tasks.problem import pose
>>> from symkb.search.by_rank.symmetries import symmetry_form
>>> form = symmetry_form(pose("u_t = 6*u*u_x + u_3x"), Fraction(5))
>>> condition = Linearisation(form.space, form.sides, form.denominator, minus_frechet(form.space, form.sides))
>>> for candidate in form.ordered(form.candidates()):
...     print(form.write(candidate), "leaves", form.write(condition.column(candidate)))
u_3x leaves 18*u_x*u_3x + 18*u_2x^2
u*u_x leaves -3*u_x*u_3x - 3*u_2x^2

Both rows say 18*c1 - 3*c2 = 0. The same class serves for any condition D_t G + A[G] = 0: A is -F' for symmetries,
the adjoint of F' for cosymmetries, and 0 for densities.

Most of a search's time goes into columns, so they are put together from parts that many candidates share:

- D_t m is m times a sum of *rates*, one for each factor: D_t (u*u_x) = u*u_x * (D_t u / u + D_t u_x / u_x).
  The rates of a group of factors are worked out once.
- For A[m], the monomial is cut into an *inner* factor with the low derivatives and an *outer* one with the high.
  By the Leibniz rule, A[outer*inner] is a sum of derivatives of the outer factor, each times a polynomial that depends
  on the inner factor alone. Few different factors of either kind occur, and each is worked out once.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from symkb.algebra.memo import Memo
from symkb.search.by_rank.packed import Jet, Packed, Space, Terms, collect, scaled

Matrix = Mapping[int, Sequence[tuple[int, int, Packed]]]
"""A matrix operator: for each column, its terms as (row, power of the step, coefficient)."""

Products = Iterable[tuple[Terms, Terms]]
"""A polynomial that is not yet multiplied out: the sum of left*right over these pairs."""

# Short rates are summed once for all, which saves loops. Long ones have few terms in common.
_LONGEST_SUMMED = 16


def minus_frechet(space: Space, sides: Sequence[Packed]) -> Matrix:
    """-F', where F' is the Fréchet derivative of the right sides: 6*u_x + 6*u*D + D^3 for KdV."""
    matrix: dict[int, list[tuple[int, int, Packed]]] = {}
    for row, side in enumerate(sides):
        for (column, power), coefficient in space.partials(side).items():
            matrix.setdefault(column, []).append((row, power, scaled(coefficient, -1)))
    return matrix


def adjoint_frechet(space: Space, sides: Sequence[Packed]) -> Matrix:
    return {
        column: [
            (row, power, coefficient)
            for (row, count), partial in space.partials(side).items()
            for power, coefficient in space.adjoint(partial, count).items()
        ]
        for column, side in enumerate(sides)
    }


class Linearisation:
    """The operator `denominator` d/dt + A along the flow `denominator` u_t = `sides`."""

    def __init__(self, space: Space, sides: Sequence[Packed], denominator: Packed, matrix: Matrix) -> None:
        self.space = space
        self._sides = sides
        self._denominator = denominator
        self.matrix = matrix
        self._groups = space.outer_groups()
        self._counts = sorted(
            {0} | {j for terms in matrix.values() for _, count, _ in terms for j, _, _ in space.leibniz(count)}
        )
        self._cut = space.cutter(self._counts)
        self._power_rates = Memo(self._power_rate)
        self._group_rates = Memo(self._group_rate)
        self._inner_tables = Memo(self._tabulate_inner)

    def products(self, candidate: int) -> Products:
        """The candidate's column, not yet multiplied out, so that a caller can add it straight into a longer sum.

        The shorter polynomial of a pair comes first, since it is the outer loop of the multiplication.
        """
        itself, rates = ((candidate, 1),), self._group_rates
        pairs: list[tuple[Terms, Terms]] = []
        for group in self._groups:
            if bits := candidate & group:
                for table in rates[bits]:
                    pairs.append((itself, table))
        outer, steps = self._cut(candidate)
        for k, table in self._inner_tables[candidate - outer]:
            pairs.append((steps[k], table) if len(table) > len(steps[k]) else (table, steps[k]))
        return pairs

    def column(self, candidate: int) -> Packed:
        """What one candidate leaves in the condition."""
        total: Packed = {}
        get = total.get
        for left, right in self.products(candidate):
            for base, factor in left:
                for key, coefficient in right:
                    key += base
                    total[key] = get(key, 0) + factor * coefficient
        return {key: value for key, value in total.items() if value}

    def apply(self, vector: Packed) -> Packed:
        """What a whole polynomial leaves in the condition."""
        return collect((key, c * value) for term, c in vector.items() for key, value in self.column(term).items())

    def rate(self, jet: Jet) -> Packed:
        """D_t of a jet variable, divided by it."""
        return scaled(self.space.step(self._sides[jet[0]], jet[1]), 1, -self.space.units[jet])

    def _power_rate(self, power: tuple[Jet, int]) -> Terms:
        jet, exponent = power
        return list(scaled(self.rate(jet), exponent).items())

    def _group_rate(self, factors: int) -> list[Terms]:
        """D_t of a monomial, divided by it, as a few polynomials that are yet to be added."""
        tables = [self._power_rates[power] for power in self.space.jets(factors)]
        if len(tables) < 2 or sum(map(len, tables)) > _LONGEST_SUMMED:
            return tables
        return [list(collect(chain.from_iterable(tables)).items())]

    def _tabulate_inner(self, inner: int) -> list[tuple[int, Terms]]:
        """What an inner factor brings to a column, as pairs (k, p): p is to multiply P^`_counts[k]` of the outer one.

        P is the step of the space. D_t of the inner factor is included, since it multiplies the outer factor itself.
        """
        space = self.space
        component = inner & space.component_mask
        terms = {
            0: [(inner + change, coefficient) for table in self._group_rate(inner) for change, coefficient in table]
        }
        if power := space.exponent(inner, "t"):
            terms[0] += scaled(self._denominator, power, inner - space.constant("t")).items()
        for row, count, coefficient in self.matrix.get(component, ()):
            for j, k, binomial in space.leibniz(count):
                terms.setdefault(j, []).extend(
                    [
                        (key + monomial + row, binomial * a * b)
                        for key, a in space.stepped(inner - component, k).items()
                        for monomial, b in coefficient.items()
                    ]
                )
        tables = ((count, list(collect(found).items())) for count, found in terms.items())
        return [(self._counts.index(count), table) for count, table in tables if table]
