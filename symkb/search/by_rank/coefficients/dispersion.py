"""Which candidate of a PDE owns which row, read off the dispersion relations. See `reduction` for the words.

The linear part of KdV is u_t = u_3x, with the dispersion relation w(k) = k^3. Give each factor of a monomial a wave
number, and write its derivatives as powers of that: u*u_x becomes k1 + k2, and u_x*u_3x becomes k1^3*k2 + k1*k2^3,
up to a number. This symmetric polynomial is the monomial's *symbol*. On the symbols of degree 2, the linear part of the
symmetry condition is multiplication by

    w(k1) + w(k2) - w(k1 + k2) = -3*k1^2*k2 - 3*k1*k2^2,

and the rest of the condition has a higher degree in u. Leading terms multiply, so the column of any quadratic candidate
begins with the candidate itself, with 2 more derivatives on its highest factor and 1 more on the next. The column of
u*u_x begins at u_x*u_3x. Going back from a row to its owner is as easy: take those derivatives off.

In general each field has its own w, and the *multiplier* of a block, for the component v, is

    w_1(k1) + ... + w_d(kd) - w_v(k1 + ... + kd).

Only a block whose multiplier is 0 has seeds. For KdV that is the block of degree 1. The others are never listed.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from flint import fmpz_mat

from symkb.algebra.memo import Memo
from symkb.search.by_rank.candidates.form import Degrees
from symkb.search.by_rank.candidates.line import LineForm
from symkb.search.by_rank.coefficients.linearisation import Linearisation
from symkb.search.by_rank.coefficients.reduction import Pivots
from symkb.search.by_rank.packed import Jet, Packed, Space

LeadingTerm = tuple[list[tuple[int, int]], int]
"""The (position of a factor, derivatives added to it), and the coefficient."""


class Dispersion:
    """The dispersion relation of each field, as a coefficient for each power of k.

    `leading_terms[component, degrees]` is the leading term of that block's multiplier, or None if the multiplier is 0.
    """

    def __init__(self, space: Space, relations: Sequence[Mapping[int, int]]) -> None:
        self.space = space
        self.relations = relations
        self.leading_terms = Memo(self._leading_term)
        runs = space.index_runs()[::-1]
        self._groups = [space.mask((field, k) for k in run) for field in range(len(relations)) for run in runs]
        self._listed: Memo[int, list[Jet]] = Memo(
            lambda bits: [jet for jet, exponent in space.jets(bits) for _ in range(exponent)]
        )

    def _leading_term(self, block: tuple[int, Degrees]) -> LeadingTerm | None:
        component, degrees = block
        own = self.relations[component]
        constant = sum(degree * w.get(0, 0) for degree, w in zip(degrees, self.relations, strict=True))
        terms: list[LeadingTerm] = [([], constant - own.get(0, 0))]
        position = 0
        for degree, relation in zip(degrees, self.relations, strict=True):
            if degree:
                powers = {*relation, *own} - {0}
                terms += [([(position, k)], relation.get(k, 0) - own.get(k, 0)) for k in powers]
            position += degree
        if position >= 2 and (k := max(own, default=0)) >= 2:
            terms.append(([(0, k - 1), (1, 1)], -k * own[k]))
        return max(
            (term for term in terms if term[1]),
            key=lambda term: [(-place, power) for place, power in term[0]],
            default=None,
        )

    def owner(self, row: int) -> tuple[int, int] | None:
        """The candidate whose column begins in a row, and its entry there."""
        space = self.space
        degrees = [0] * len(self.relations)
        factors: list[Jet] = []
        for group in self._groups:
            if bits := row & group:
                listed = self._listed[bits]
                degrees[listed[0][0]] += len(listed)
                factors += listed
        leading = self.leading_terms[row & space.component_mask, tuple(degrees)]
        if leading is None:
            return None
        # A monomial is its symmetrised symbol times the factorials of its exponents.
        raised, entry = leading
        divisor = 1
        for position, count in raised:
            old = factors[position]
            if old[1] < count:
                return None
            divisor *= factors.count(old)
            factors[position] = new = old[0], old[1] - count
            entry *= factors.count(new)
            row += space.units[new] - space.units[old]
        factors.append((-1, 0))
        for position, _ in raised:
            lowered, following = factors[position], factors[position + 1]
            if following[0] == lowered[0] and following > lowered:
                return None
        return row, entry // divisor


def dispersion_pivots(form: LineForm, condition: Linearisation) -> Pivots | None:
    """None if the equations have a constant term, or their linear part mixes the fields."""
    space = form.space
    dispersion = _dispersion_of(space, form.sides)
    if dispersion is None:
        return None

    def owner_in_form(row: int) -> tuple[int, int] | None:
        found = dispersion.owner(row)
        return found if found and space.degree(row) <= form.highest_degree and form.deficit(found[0]) >= 0 else None

    # Differentiating an explicit x or t lowers its power, so the rows with the highest powers go first.
    width = space.degree_place + space.bits + 1

    def place(row: int) -> int:
        return space.term_order(row) - ((row & space.constant_mask) << width)

    def row_at(place: int) -> int:
        return space.term_order(place & (1 << width) - 1)

    return Pivots(
        place if space.constants else space.term_order,
        row_at if space.constants else space.term_order,
        owner_in_form if form.descent or form.problem.degree is not None else dispersion.owner,
        form.candidates_in(lambda component, degrees: dispersion.leading_terms[component, degrees] is None),
        condition.products,
    )


def _dispersion_of(space: Space, sides: Sequence[Packed]) -> Dispersion | None:
    relations: list[dict[int, int]] = [{} for _ in sides]
    for component, side in enumerate(sides):
        for monomial, coefficient in side.items():
            if space.degree(monomial) == 0:
                return None
            if space.degree(monomial) == 1:
                [((field, order), _)] = space.jets(monomial)
                if field != component:
                    return None
                relations[component][order] = coefficient
    return Dispersion(space, relations)


# A PDE whose linear part mixes the fields.
#
# Take Boussinesq, u_t = v_x, v_t = -u_3x + u_x - 3*u*u_x. Its linear terms of full rank, v_x and -u_3x, are its
# *principal part*. In the symmetry condition they keep a candidate's degree and rank, while all other terms raise the
# degree or lower the rank. Their matrix has eigenvalues of the form c*k^m, here i*k^2 and -i*k^2. As above,
# they act on the symbols of degree d with the eigenvalues
#
#     c_1*k1^m + ... + c_d*kd^m - c*(k1 + ... + kd)^m.
#
# If no c is 0 and m > 1, none of these is 0 for d > 1. So only candidates of degree 0 or 1 are seeds, and the others
# matter only once a residual reaches their rows.
#
# Here several columns may begin in one row, so no candidate is an owner. Instead, `reduction` puts the columns of a
# block in echelon form when it first reaches the block. That fills in little if the rows are ordered by the weights of
# their factors, so that u_3x stands beside v_2x.

Shape = tuple[int, Degrees]
"""A component, and the degree in each field."""

Couplings = Sequence[tuple[int, int]]
"""The pairs (i, j) for which the principal part of the equation for field i holds field j."""


def mixed_pivots(form: LineForm, condition: Linearisation) -> Pivots | None:
    """None if the principal part does not prove that all seeds have degree 0 or 1."""
    space, size = form.space, len(form.weights)
    principal = [[0] * size for _ in range(size)]
    for own, side in enumerate(form.sides):
        for term, coefficient in side.items():
            excess = form.rank_of(term) - form.weights[own] - form.time
            if space.degree(term) == 0 or excess > 0:
                return None
            if space.degree(term) == 1 and excess == 0:
                [((field, _), _)] = space.jets(term)
                principal[own][field] = coefficient
    if form.time <= form.step or not fmpz_mat(principal).det():
        return None
    rows = _Rows(form, condition, [(i, j) for i in range(size) for j in range(size) if principal[i][j]])
    return Pivots(
        place=rows.places.__getitem__,
        row_at=lambda place: place[-1],
        owner=lambda row: None,
        seeds=form.candidates_in(lambda component, degrees: sum(degrees) <= 1),
        products=lambda candidate: [(((0, 1),), rows.column(candidate).items())],
        block_at=rows.new_block,
    )


class _Rows:
    """The order of the rows, and the blocks that have been reached.

    Each column is used several times, so its rows are numbered: a small integer is much faster to look up.
    """

    def __init__(self, form: LineForm, condition: Linearisation, couplings: Couplings) -> None:
        self.form = form
        self.couplings = couplings
        self._condition = condition
        self.places: list[tuple[int, ...]] = []
        self._monomials: list[int] = []
        self._numbers = Memo(self._new_number)
        self._reached: set[tuple[int, int, Shape]] = set()
        self._groups = list(map(form.space.run_mask, form.space.index_runs()))
        self._lightness = Memo(self._list_lightness)

    def column(self, candidate: int) -> Packed:
        column = self._condition.column(candidate)
        return dict(zip(map(self._numbers.__getitem__, column), column.values(), strict=True))

    def _new_number(self, row: int) -> int:
        number = len(self.places)
        self._monomials.append(row)
        self.places.append((*self._place(row), number))
        return number

    def _list_lightness(self, factors: int) -> list[int]:
        """Minus the weight of each factor, so that heavier factors sort first."""
        form = self.form
        jets = form.space.jets(factors)
        return [-form.weights[field] - order * form.step for (field, order), power in jets for _ in range(power)]

    def _place(self, row: int) -> tuple[int, ...]:
        """Explicit x and t first, then low degree, high rank, heavy factors, and a light component."""
        space = self.form.space
        own = self.form.weights[row & space.component_mask]
        lightness: list[int] = []
        for group in self._groups:
            lightness += self._lightness[row & group]
        lightness.sort()
        if lightness:
            # A heavier component has more derivatives, and the leading term has them all on the heaviest factor.
            lightness[0] += own
        return -(row & space.constant_mask), len(lightness), sum(lightness), *lightness, own, row

    def new_block(self, number: int) -> list[tuple[int, Packed]]:
        """The candidates that the principal part ties to this row, or none if they have been given before."""
        form, space, row = self.form, self.form.space, self._monomials[number]
        component, coordinates = row & space.component_mask, row & space.constant_mask
        degrees = [0] * len(form.weights)
        for (field, _), power in space.jets(row):
            degrees[field] += power
        shape = component, tuple(degrees)
        level = form.rank_of(row - coordinates) - form.weights[component] - form.time
        if not 1 < sum(degrees) <= form.highest_degree or (coordinates, level, shape) in self._reached:
            return []
        row_shapes, candidate_shapes = self._tied_to(shape)
        self._reached.update((coordinates, level, tied) for tied in row_shapes)
        found = [
            coordinates + monomial + own
            for own, powers in candidate_shapes
            for monomial in form.of_degrees(powers, level + form.weights[own])
        ]
        return [(candidate, self.column(candidate)) for candidate in sorted(found, key=self._place, reverse=True)]

    def _tied_to(self, shape: Shape) -> tuple[set[Shape], set[Shape]]:
        """The shapes of the rows and of the candidates in a row's block. Boussinesq has two blocks to a degree."""
        backwards = [(j, i) for i, j in self.couplings]
        row_shapes, candidate_shapes = {shape}, set[Shape]()
        while new := set(_moved(row_shapes, backwards)) - candidate_shapes:
            candidate_shapes |= new
            row_shapes.update(_moved(new, self.couplings))
        return row_shapes, candidate_shapes


def _moved(shapes: Iterable[Shape], couplings: Couplings) -> Iterator[Shape]:
    """Where the principal part takes these shapes: F' changes the component, and D_t the field of one factor."""
    for component, degrees in shapes:
        for i, j in couplings:
            if j == component:
                yield i, degrees
            if degrees[i]:
                moved = list(degrees)
                moved[i] -= 1
                moved[j] += 1
                yield component, tuple(moved)
