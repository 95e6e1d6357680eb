"""The two kinds of `Space`: a PDE's, whose step is the derivative in x, and a lattice's, whose step is the shift."""

from collections.abc import Sequence
from itertools import pairwise
from math import comb, isqrt, perm

from symkb.algebra.memo import Memo
from symkb.search.by_rank.packed import Cutter, Jet, Packed, Space, Terms, add, scaled


class Line(Space):
    """Jet variables u, u_x, u_2x, ..., with the step D_x."""

    coordinate = "x"
    step_weight = 1
    step_symbol = "D"
    inverse_symbol = "D^-1"

    def __init__(self, fields: Sequence[str], constants: Sequence[str], reach: int, degree: int) -> None:
        super().__init__(fields, constants, reach, degree)
        self._derivatives: dict[int, list[Packed]] = {}
        self._slot_units = [self.units[jet] for jet in self.slots]

    def _arrange(self) -> list[Jet]:
        # Field by field, so that integers compare as symbols do in coefficients.dispersion.
        return [(field, order) for field in reversed(range(len(self.fields))) for order in range(self.reach + 1)]

    def stepped(self, monomial: int, count: int) -> Packed:
        return self._up_to(monomial, count)[count]

    def _up_to(self, monomial: int, highest: int) -> list[Packed]:
        """The monomial and its derivatives, at least up to an order.

        Factors are split off until what is left has been met, which is most often after the first.
        """
        known, split = self._derivatives, []
        while len(known.get(monomial, ())) <= highest:
            if jets := (monomial & self.jet_mask) >> self.jet_place:
                split.append((jets.bit_length() - 1) // self.bits)
                monomial -= self._slot_units[split[-1]]
            else:
                power = self.exponent(monomial, "x")
                lowered = (monomial - k * self.constant("x") if k else monomial for k in range(power + 1))
                known[monomial] = [{key: perm(power, k)} for k, key in enumerate(lowered)] + [{}] * highest
        for slot in reversed(split):
            monomial = self._add_factor(monomial, slot, highest)
        return known[monomial]

    def _add_factor(self, rest: int, slot: int, highest: int) -> int:
        """Tabulate the derivatives of a product with one more variable, by the Leibniz rule."""
        if self.slots[slot][1] + highest > self.reach:
            raise OverflowError("a derivative passed the order that the space was sized for")
        units, below = self._slot_units, self._derivatives[rest]
        derivatives = self._derivatives.setdefault(rest + units[slot], [])
        for count in range(len(derivatives), highest + 1):
            total = {units[slot + count] + rest: 1}
            for j in range(count):
                unit, binomial = units[slot + j], comb(count, j)
                for key, coefficient in below[count - j].items():
                    key += unit
                    total[key] = total.get(key, 0) + binomial * coefficient
            derivatives.append(total)
        return rest + units[slot]

    def index_runs(self) -> list[range]:
        # Cut here, a typical monomial falls into parts that each recur in many others.
        cut = max(1, isqrt(self.reach) // (2 * len(self.fields)))
        return [
            range(start, min(end, self.reach + 1)) for start, end in pairwise([0, cut, 2 * cut + 2, self.reach + 1])
        ]

    def outer_groups(self) -> list[int]:
        return list(map(self.run_mask, self.index_runs()[1:]))

    def cutter(self, counts: Sequence[int]) -> Cutter:
        def cut(bits: int) -> tuple[int, Sequence[Terms]]:
            outer = self.with_degree(bits)
            derivatives = self._up_to(outer, counts[-1])
            return outer, [derivatives[count].items() for count in counts]

        known = Memo(cut)
        mask = sum(self.outer_groups())
        return lambda monomial: known[monomial & mask]

    def leibniz(self, count: int) -> list[tuple[int, int, int]]:
        return [(j, count - j, comb(count, j)) for j in range(count + 1)]

    def divergence(self, polynomial: Packed) -> Packed:
        return self.step(polynomial)

    def primitive(self, monomial: int) -> int | None:
        ranked = sorted(((order, field, exponent) for (field, order), exponent in self.jets(monomial)), reverse=True)
        if not ranked:
            return monomial + self.constant("x") if "x" in self.constants else None
        order, field, exponent = ranked[0]
        if order == 0 or exponent > 1 or (len(ranked) > 1 and ranked[1][:2] > (order - 1, field)):
            return None
        return monomial - self.units[field, order] + self.units[field, order - 1]

    def representative(self, monomial: int) -> int | None:
        return monomial if self.degree(monomial) and self.primitive(monomial) is None else None

    def adjoint(self, coefficient: Packed, count: int) -> dict[int, Packed]:
        return {k: scaled(self.step(coefficient, j), (-1) ** count * c) for j, k, c in self.leibniz(count)}

    def boundary(self, coefficient: Packed, jet: Jet) -> Packed:
        field, order = jet
        return add(
            *(scaled(self.step(coefficient, j), (-1) ** j, self.units[field, order - 1 - j]) for j in range(order))
        )

    def step_potential(self, divergence: Packed, count: int) -> Packed:
        return self.step(divergence, count - 1) if count else {}


class Lattice(Space):
    """Jet variables ..., u(n-1), u(n), u(n+1), ..., with the step S."""

    coordinate = "n"
    step_weight = 0
    step_symbol = "S"
    inverse_symbol = "(S-1)^-1"

    def _arrange(self) -> list[Jet]:
        # Site by site, so that a shift is a bit shift.
        sites = range(-self.reach, self.reach + 1)
        return [(field, site) for site in sites for field in reversed(range(len(self.fields)))]

    def shifted(self, monomial: int, count: int) -> int:
        """Shift the jet variables, and leave an explicit n alone."""
        jets = monomial & self.jet_mask
        distance = count * self.bits * len(self.fields)
        moved = jets << distance if count >= 0 else jets >> -distance
        if (moved & self.jet_mask).bit_count() != jets.bit_count():
            raise OverflowError("a shift left the sites that the space was sized for")
        return monomial - jets + moved

    def stepped(self, monomial: int, count: int) -> Packed:
        moved = self.shifted(monomial, count)
        power = self.exponent(monomial, "n") if monomial & self.constant_mask else 0
        if not (power and count):
            return {moved: 1}
        return {moved - j * self.constant("n"): comb(power, j) * count**j for j in range(power + 1)}

    def index_runs(self) -> list[range]:
        length = max(1, 6 // len(self.fields))
        end = self.reach + 1
        return [range(start, min(start + length, end)) for start in range(-self.reach, end, length)]

    def outer_groups(self) -> list[int]:
        return list(map(self.run_mask, self.index_runs()))

    def cutter(self, counts: Sequence[int]) -> Cutter:
        site = self.bits * len(self.fields)
        moves = [(max(count, 0) * site, max(-count, 0) * site) for count in counts]
        jet_mask, degree_mask = self.jet_mask, -1 << self.degree_place

        def cut(monomial: int) -> tuple[int, Sequence[Terms]]:
            jets, degree = monomial & jet_mask, monomial & degree_mask
            return jets + degree, [(((jets << up >> down) + degree, 1),) for up, down in moves]

        return cut

    def leibniz(self, count: int) -> list[tuple[int, int, int]]:
        return [(count, count, 1)]

    def divergence(self, polynomial: Packed) -> Packed:
        return add(self.step(polynomial), scaled(polynomial, -1))

    def _first_site(self, monomial: int) -> int:
        return self.jets(monomial)[-1][0][1]

    def primitive(self, monomial: int) -> int | None:
        if not self.degree(monomial):
            return monomial + self.constant("n") if "n" in self.constants else None
        site = self._first_site(monomial)
        if site == 0:
            return None
        return monomial if site < 0 else self.shifted(monomial, -1)

    def representative(self, monomial: int) -> int | None:
        return self.shifted(monomial, -self._first_site(monomial)) if self.degree(monomial) else None

    def adjoint(self, coefficient: Packed, count: int) -> dict[int, Packed]:
        return {-count: self.step(coefficient, -count)}

    def boundary(self, coefficient: Packed, jet: Jet) -> Packed:
        return self.step_potential(scaled(coefficient, -1, self.units[jet]), -jet[1])

    def step_potential(self, divergence: Packed, count: int) -> Packed:
        if count >= 0:
            return add(*(self.step(divergence, j) for j in range(count)))
        return scaled(add(*(self.step(divergence, j) for j in range(count, 0))), -1)
