"""From a formula tree to an expression, and back in the shortest of a few arrangements.

>>> from symkb.formula.tree import Scope
>>> ring = Ring(Scope("pde", ("u",)))
>>> to_text(from_text(ring, "(exp(u) + exp(-u))/2 + (u_x^2 - 1)/(u_x - 1)"))
'u_x + cosh(u) + 1'
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache

from flint import fmpq

from symkb.algebra.exponents import as_power, exponents_of, is_parametric
from symkb.algebra.expression import ELEMENTARY, Expression, imaginary_unit, to_fraction
from symkb.algebra.memo import Memo
from symkb.algebra.normal_form import blocks_in, partial_fractions
from symkb.algebra.polynomials import is_polynomial
from symkb.algebra.ring import (
    BITS,
    WHOLE,
    Atom,
    Block,
    Exponential,
    Logarithm,
    Radical,
    Ring,
    SortKey,
    Terms,
    Wave,
    collect,
    inner_monomials,
    scaled_exponent,
)
from symkb.errors import InputError
from symkb.formula.names import IMAGINARY_UNIT
from symkb.formula.plain import parse, write_plain
from symkb.formula.tree import (
    Function,
    Jet,
    Name,
    Number,
    Power,
    Product,
    Step,
    Sum,
    Tree,
    base_and_exponent,
    general_power,
    nodes,
    product,
)
from symkb.limits import DEFAULT_LIMITS, Limits

# A longer sum is not worth putting over one denominator.
_TERMS_TO_FACTOR = 400

_Group = tuple[int, ...]
"""Monomials whose terms are written as one product."""


def to_text(expression: Expression) -> str:
    return write_plain(to_tree(expression), expression.ring.scope)


def to_tree(expression: Expression) -> Tree:
    """The highest jets come first. The tree does not depend on the order in which the ring met its atoms."""
    ring = expression.ring
    plain = partial_fractions(ring, expression.terms)
    in_exponentials_too = partial_fractions(ring, expression.terms, exponentials=True)
    trees = _arranged(Expression(ring, plain))
    if in_exponentials_too != plain:
        trees += _arranged(Expression(ring, in_exponentials_too))
    return trees[0] if len(trees) == 1 else min(trees, key=lambda tree: len(write_plain(tree, ring.scope)))


def _arranged(expression: Expression) -> list[Tree]:
    ring = expression.ring
    flat = with_hyperbolic(with_circular(expression))
    slots = ring.slots_of(flat.terms)
    varying = [slot for slot in slots if not ring.is_constant(slot)]
    blocks = [slot for slot in blocks_in(ring, flat.terms) if not ring.is_constant(slot)]
    # Each arrangement names the atoms by which terms are grouped. The rest of each group is factored.
    arrangements = [varying]
    if blocks and len(flat.terms) <= _TERMS_TO_FACTOR:
        inside = ring.slots_of(m for slot in blocks for m in inner_monomials(ring.atoms[slot]))
        arrangements += [[slot for slot in varying if slot not in blocks + inside], blocks]
        if ring.scope.kind == "lattice":
            # A lattice's formula is often shortest as one fraction.
            arrangements.append([])
    # Most arrangements of a short sum come to the same groups, which are factored and written once.
    in_order = sorted(flat.terms, key=lambda monomial: term_key(ring, monomial), reverse=True)
    groupings = dict.fromkeys(_grouped(in_order, ring.projection(outer)) for outer in arrangements)
    as_term = Memo[_Group, Terms](lambda group: _one_term(ring, {m: flat.terms[m] for m in group}))
    return [_sum(ring, [as_term[group] for group in groups]) for groups in groupings]


def _one_term(ring: Ring, terms: Terms) -> Terms:
    return Expression(ring, terms).factored().terms if len(terms) > 1 else terms


def exponential_unit(ring: Ring, block: Block) -> int:
    """The exponentials by which a block is best divided: exp(u) + exp(v) is shown as exp(u - v) + 1."""
    slots = ring.slots_of(inner_monomials(block))
    part_of = ring.projection(k for k in slots if isinstance(ring.atoms[k], Exponential) and not ring.is_wave(k))
    return min(map(part_of, inner_monomials(block)), key=ring.monomial_key)


def _grouped(monomials: Iterable[int], outer_of: Callable[[int], int]) -> tuple[_Group, ...]:
    groups: dict[int, list[int]] = defaultdict(list)
    for monomial in monomials:
        groups[outer_of(monomial)].append(monomial)
    return tuple(map(tuple, groups.values()))


def term_key(ring: Ring, monomial: int) -> SortKey:
    """Sorts the term with the highest derivative or the farthest shift last."""
    jets = [leaf for leaf in ring.leaves_of([monomial]) if isinstance(leaf, Jet)]
    return max(((abs(jet.order), jet.order) for jet in jets), default=(-1, 0)), ring.monomial_key(monomial)


def _sum(ring: Ring, groups: Iterable[Terms]) -> Tree:
    terms = tuple(_term(ring, monomial, to_fraction(c)) for group in groups for monomial, c in group.items())
    return Sum(terms) if len(terms) > 1 else terms[0] if terms else Number(Fraction())


def sum_tree(expression: Expression) -> Tree:
    """A sum as it stands inside brackets: term by term, and with a positive term first if it has one."""
    ring = expression.ring
    # The same few blocks and angles stand in all the terms of a long formula.
    if (key := ("tree", Block.of(expression.terms))) not in ring.cache:
        real = with_circular(expression).terms
        terms = sorted(real.items(), key=lambda term: ring.monomial_key(term[0]), reverse=True)
        first = next((k for k, (_, c) in enumerate(terms) if c > 0), 0)
        ring.cache[key] = _sum(ring, [dict([terms[first], *terms])] if terms else [])
    tree: Tree = ring.cache[key]
    return tree


def _term(ring: Ring, monomial: int, number: Fraction) -> Tree:
    exponentials = 0
    powers: list[tuple[Tree, Fraction]] = []
    general = _general_powers(ring, monomial)
    monomial -= sum(part for part, _ in general.values())
    # Blocks in the same variables under the same root are shown as one: sqrt(1 - u^2).
    bases: dict[tuple[object, Fraction], Expression] = {}
    factors = [*ring.factors(monomial), *((slot, 0) for slot in general)]
    for slot, scaled in sorted(factors, key=lambda factor: _place(ring, factor[0])):
        atom, exponent = ring.atoms[slot], Fraction(scaled, WHOLE)
        if not scaled:
            powers.append((general[slot][1], Fraction(1)))
        elif isinstance(atom, Exponential):
            exponentials += scaled << BITS * slot
        elif isinstance(atom, Block):
            unit = Expression.monomial(ring, exponential_unit(ring, atom))
            exponentials += next(iter((unit**exponent).terms))
            key = (ring.leaves[slot] if exponent.denominator > 1 else slot, exponent)
            bases[key] = Expression(ring, dict(atom.terms)) / unit * bases.get(key, 1)
        elif atom == Radical(-1):
            powers.append((Name(IMAGINARY_UNIT), Fraction(1)))
        else:
            powers.append((_atom(ring, atom), exponent))
    if exponentials:
        powers.append((Function("exp", sum_tree(exponent_of(ring, exponentials))), Fraction(1)))
    for (_, exponent), base in bases.items():
        powers.insert(0 if base.is_constant() else len(powers), (sum_tree(base), exponent))
    powers = _with_tangents(powers)
    above = tuple(base if e == 1 else Power(base, e) for base, e in powers if e > 0)
    below = [(base, -e) for base, e in powers if e < 0]
    if len(below) > 1:
        below = [(product(Fraction(1), tuple(base if e == 1 else Power(base, e) for base, e in below)), Fraction(1))]
    return product(number, above + tuple(Power(base, -e) for base, e in below))


def _general_powers(ring: Ring, monomial: int) -> dict[int, tuple[int, Tree]]:
    """By the slot of its base, each power with a parameter in its exponent: its part of the monomial, and its tree."""
    if not (factors := [factor for factor in ring.factors(monomial) if isinstance(ring.atoms[factor[0]], Exponential)]):
        return {}
    parts: dict[int, int] = defaultdict(int)
    for slot, scaled in factors:
        if (base := as_power(ring, slot).base) is not None:
            parts[base] += scaled << BITS * slot
    found = {}
    for base, part in parts.items():
        part += ring.projection([base])(monomial)
        [exponent] = exponents_of(ring, part).values()
        tree = general_power(sum_tree(Expression.of_slot(ring, base).reduced()), sum_tree(exponent))
        if base_and_exponent(tree, ring.scope):
            found[base] = part, tree
    return found


def _with_tangents(powers: list[tuple[Tree, Fraction]]) -> list[tuple[Tree, Fraction]]:
    """sin(a)/cos(a) as tan(a), and so too for tanh."""
    exponents: dict[Tree, Fraction] = defaultdict(Fraction)
    for base, exponent in powers:
        exponents[base] += exponent
    for base, exponent in list(exponents.items()):
        if isinstance(base, Function) and base.name in ("sin", "sinh") and exponent > 0:
            cosine, tangent = (Function(base.name.replace("sin", name), base.argument) for name in ("cos", "tan"))
            if exponents.get(cosine) == -exponent:
                exponents |= {base: Fraction(), cosine: Fraction(), tangent: exponent}
    return [(base, exponent) for base, exponent in exponents.items() if exponent]


def _place(ring: Ring, slot: int) -> SortKey:
    """Within a term: constants, coordinates, jets field by field, and then functions."""
    atom = ring.atoms[slot]
    if isinstance(atom, Jet):
        return 2, atom.time_order, ring.scope.fields.index(atom.field), atom.order
    if isinstance(atom, Name):
        return 1, not ring.is_constant(slot), atom.text
    return 0 if isinstance(atom, Radical) else 3, ring.keys[slot]


def _atom(ring: Ring, atom: Atom) -> Tree:
    match atom:
        case Radical(number):
            return Number(Fraction(number))
        case Logarithm(argument):
            return Function("log", sum_tree(Expression.monomial(ring, argument).reduced()))
        case Wave(name, angle):
            return Function(name, sum_tree(Expression(ring, dict(angle))))
    assert not isinstance(atom, Exponential | Block)
    return atom


# From a formula tree to an expression.

# Like terms merge, so a product may take more multiplications than it has terms.
_PRODUCTS_PER_TERM = 20


def from_text(ring: Ring, text: str) -> Expression:
    """From the plain notation as symkb prints it."""
    return from_tree(ring, parse(text, ring.scope))


def survey_roots(ring: Ring, trees: Iterable[Tree], limits: Limits = DEFAULT_LIMITS) -> None:
    """Choose the ring's region so that all these formulas are real in it. To be called while it is `surveying`."""
    for node in dict.fromkeys(node for tree in trees for node in nodes(tree) if is_root_or_logarithm(node)):
        from_tree(ring, node, limits)


def is_root_or_logarithm(node: Tree) -> bool:
    if isinstance(node, Power):
        return node.exponent.denominator > 1
    return isinstance(node, Function) and node.name == "log"


def from_tree(ring: Ring, tree: Tree, limits: Limits = DEFAULT_LIMITS) -> Expression:
    match tree:
        case Number(value):
            return Expression.number(ring, value)
        case Sum(terms):
            return Expression.sum(ring, (from_tree(ring, term, limits) for term in terms))
        case Product(factors):
            return _product(ring, [from_tree(ring, factor, limits) for factor in factors], limits)
        case Power(base, exponent):
            return _power(ring, base, exponent, limits)
        case Function(name, argument):
            return ELEMENTARY[name](from_tree(ring, argument, limits))
        case Step():
            raise InputError(f"{ring.scope.step} is an operator, and cannot stand in a function")
    return Expression.atom(ring, tree)


def _power(ring: Ring, base: Tree, exponent: Fraction, limits: Limits) -> Expression:
    whole = exponent.denominator == 1
    # Taking a whole power factor by factor saves factoring. A root needs the signs of all its factors at once.
    if isinstance(base, Product) and whole:
        return _product(ring, [_power(ring, factor, exponent, limits) for factor in base.factors], limits)
    if isinstance(base, Power) and whole:
        return _power(ring, base.base, base.exponent * exponent, limits)
    value = from_tree(ring, base, limits)
    scaled_exponent(exponent)
    if whole and exponent > 0 and len(value.terms) > 1:
        return _product(ring, [value] * int(exponent), limits)
    return value**exponent


def _product(ring: Ring, factors: list[Expression], limits: Limits) -> Expression:
    total = Expression.number(ring, 1)
    for factor in factors:
        limits.enforce("terms", len(total.terms) * len(factor.terms) // _PRODUCTS_PER_TERM, "the size of a product")
        total *= factor
        limits.enforce("terms", len(total.terms), f"a product with {len(total.terms):,} terms")
        for exponent in {abs(scaled) for monomial in total.terms for _, scaled in ring.factors(monomial)}:
            scaled_exponent(exponent // WHOLE)
    return total


# Exponentials as circular and hyperbolic functions, for a formula that is about to be written.


def exponent_of(ring: Ring, monomial: int) -> Expression:
    """The sum whose exp is a monomial in exponentials."""
    parts = ((inner_monomials(ring.atoms[slot])[0], Fraction(e, WHOLE)) for slot, e in ring.factors(monomial))
    return Expression.sum(ring, (Expression.monomial(ring, *part) for part in parts))


def with_circular(expression: Expression) -> Expression:
    """Each exp(i*a) as cos(a) + i*sin(a). In a complex system, only where that gives no more terms."""
    ring = expression.ring
    if not (slots := [slot for slot in ring.slots_of(expression.terms) if ring.is_wave(slot)]):
        return expression
    real = _split(expression, slots, imaginary_unit(ring), ("cos", "sin"))
    return real if len(real.terms) <= len(expression.terms) or not ring.imaginary else expression


def with_hyperbolic(expression: Expression) -> Expression:
    """Each exp(a) as cosh(a) + sinh(a), where that gives fewer terms. So too exp(2*a) + 1 in a denominator."""
    ring = expression.ring
    centred = expression
    for slot in ring.slots_of(expression.terms):
        if (wave := _hyperbolic_block(ring, slot)) is not None:
            centred = _replaced(centred, slot, wave)
    if not (slots := _real_exponentials(ring, list(centred.terms))):
        return centred
    split = _split(centred, slots, Expression.number(ring, 1), ("cosh", "sinh"))
    return split if len(split.terms) < len(expression.terms) else expression


def _real_exponentials(ring: Ring, monomials: list[int]) -> list[int]:
    """Without powers such as u^p, which are not to be shown as cosh(p*log(u))."""
    slots = (k for k in ring.slots_of(monomials) if isinstance(ring.atoms[k], Exponential) and not ring.is_wave(k))
    return [k for k in slots if as_power(ring, k).base is None or not is_parametric(ring, k)]


def _split(expression: Expression, slots: list[int], unit: Expression, names: tuple[str, str]) -> Expression:
    """With exp(unit*a) = even(a) + unit*odd(a)."""
    ring, part_of, parts = expression.ring, expression.ring.projection(slots), []
    for monomial, coefficient in expression.terms.items():
        part = Expression.monomial(ring, monomial - part_of(monomial), coefficient)
        if angle := (exponent_of(ring, part_of(monomial)) / unit).terms:
            sign = 1 if angle[max(angle, key=ring.monomial_key)] > 0 else -1
            terms = tuple(sorted((m, sign * c) for m, c in angle.items()))
            even, odd = (Expression.atom(ring, Wave(name, terms)) for name in names)
            part *= even + sign * unit * odd
        parts.append(part)
    return Expression.sum(ring, parts)


def _hyperbolic_block(ring: Ring, slot: int) -> Expression | None:
    """A block as one term, if it is an exponential times a cosh or a sinh."""
    block = ring.atoms[slot]
    if not isinstance(block, Block) or len(block.terms) != 2:
        return None
    monomials = inner_monomials(block)
    if (slots := _real_exponentials(ring, monomials)) != ring.slots_of(monomials):
        return None
    middle = Expression.monomial(ring, sum(monomials)) ** Fraction(1, 2)
    wave = _split(Expression(ring, dict(block.terms)) / middle, slots, middle**0, ("cosh", "sinh"))
    return wave * middle if len(wave.terms) == 1 else None


def _replaced(expression: Expression, slot: int, value: Expression) -> Expression:
    """Whole powers of an atom are replaced."""
    ring, parts = expression.ring, []
    for monomial, coefficient in expression.terms.items():
        scaled = dict(ring.factors(monomial)).get(slot, 0)
        power = 0 if scaled % WHOLE else scaled // WHOLE
        parts.append(Expression.monomial(ring, monomial - (power * WHOLE << BITS * slot), coefficient) * value**power)
    return Expression.sum(ring, parts)


# From one ring to another.


def moved(value: Expression, ring: Ring, renamed: Callable[[Jet], Jet], limits: Limits) -> Expression:
    """`value` in another ring, with its jets renamed. A root goes by way of its tree, to meet that ring's region."""
    if is_polynomial(value):
        return _moved_polynomial(value.reduced(), ring, renamed)

    def rebuilt(tree: Tree) -> Tree:
        match tree:
            case Sum(parts) | Product(parts):
                return type(tree)(tuple(map(rebuilt, parts)))
            case Power(base, exponent):
                return Power(rebuilt(base), exponent)
            case Function(name, argument):
                return Function(name, rebuilt(argument))
        return renamed(tree) if isinstance(tree, Jet) else tree

    return from_tree(ring, rebuilt(to_tree(value)), limits)


def _moved_polynomial(value: Expression, ring: Ring, renamed: Callable[[Jet], Jet]) -> Expression:
    """`value` is reduced, so its blocks stand only in denominators, and each term stays one term."""

    @cache
    def power(slot: int, scaled: int) -> tuple[int, fmpq]:
        atom, exponent = value.ring.atoms[slot], Fraction(scaled, WHOLE)
        if isinstance(atom, Block):
            image = _moved_polynomial(Expression(value.ring, dict(atom.terms)), ring, renamed) ** exponent
        else:
            image = Expression.atom(ring, renamed(atom) if isinstance(atom, Jet) else atom, exponent)
        [term] = image.terms.items()
        return term

    terms = []
    for monomial, coefficient in value.terms.items():
        new_monomial = 0
        for factor in value.ring.factors(monomial):
            part, number = power(*factor)
            new_monomial, coefficient = new_monomial + part, coefficient * number
        terms.append((new_monomial, coefficient))
    return Expression(ring, ring.tidied(collect(terms)))
