"""The words for each kind of claim: its name, origin, properties, steps and verdict.

An answer, `symkb show` and a page all take them from here, so that the three cannot drift apart.

>>> MASTER.heading(2), MASTER.counted(1)
('Master symmetries', '1 master symmetry')
>>> heredity({"hereditary": None})
'Whether it is hereditary is undecided.'
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from symkb.results.report import counted


def capitalised(phrase: str) -> str:
    """With a capital first letter. Unlike `str.capitalize`, it keeps the other capitals."""
    return phrase[:1].upper() + phrase[1:]


# Names.


@dataclass(frozen=True)
class Wording:
    """What a kind of claim is called.

    Attributes:
        letter: The label of its formula.
        subject: What a verdict calls the thing that it judges.
        qualifier: What follows the name in a verdict, if the name alone would claim too little.
        residual: What is zero if the claim holds for u_t = F.
        mixed_residual: The same for L u_t = F, if that differs.
    """

    name: str
    plural: str
    letter: str = ""
    subject: str = "formula"
    qualifier: str = ""
    residual: str = ""
    mixed_residual: str = ""

    @property
    def noun(self) -> str:
        """What a verdict says that its subject is, or is not."""
        return f"{self.name} {self.qualifier}".rstrip()

    @property
    def title(self) -> str:
        return capitalised(self.name)

    def heading(self, count: int) -> str:
        return capitalised(self.name if count == 1 else self.plural)

    def counted(self, count: int) -> str:
        return counted(count, self.name, self.plural)


_OF_THE_EQUATION = "of the equation"

SYMMETRY = Wording("symmetry", "symmetries", "G", residual="D_t G - F'[G]", mixed_residual="L(D_t G) - F'[G]")
COSYMMETRY = Wording("cosymmetry", "cosymmetries", "C", residual="D_t C + F'*(C)", mixed_residual="L*(D_t C) + F'*(C)")
DENSITY = Wording("conserved density", "conserved densities", "rho", residual="the variational derivative of D_t rho")
MASTER = Wording("master symmetry", "master symmetries", "M")
RECURSION = Wording("recursion operator", "recursion operators", "R", "operator")
HAMILTONIAN = Wording("Hamiltonian operator", "Hamiltonian operators", "H", "operator", _OF_THE_EQUATION)
SYMPLECTIC = Wording("symplectic operator", "symplectic operators", "J", "operator", _OF_THE_EQUATION)
LAX_PAIR = Wording("Lax pair", "Lax pairs", subject="pair", qualifier=_OF_THE_EQUATION)

HAMILTONIAN_STRUCTURE = Wording("Hamiltonian structure", "Hamiltonian structures")
"""A Hamiltonian or a symplectic operator."""

RATIO = "A*B^-1"
BRACKET_OF = "the bracket of "
FORMAL_TEST = "Formal-symmetry test"

# Origins and misprints.

Origin = Literal["literature", "found here", "declared"]

UNSOURCED = {"found here": "rederived by symkb (no claim that it is new)", "declared": "declared with no source"}
"""What is known of a formula that cites no source, by its origin."""

AS_PRINTED, CORRECTED = "As printed", "Corrected"


def provenance(source: str | None, origin: Origin = "declared") -> str:
    return f"from {source}" if source else UNSOURCED[origin]


def in_section(number: str) -> str:
    """What follows a source to name one of its sections. It is empty if no section is given."""
    return f", section {number}" if number else ""


def false_as_printed(kind: Wording) -> str:
    return f"{AS_PRINTED}, not a {kind.noun}"


def after_misprint(explanation: str, heading: str) -> str:
    """An entry's explanation of a misprint as plain text, and then the heading of the next formula."""
    return f"{explanation.replace('`', '')} {heading}:".lstrip()


# Where a result holds, and what was searched.

FOR_GENERAL_PARAMETERS = " for general parameters"
TAKEN_WHERE = "taken where"

NO_FLUX = "its flux needs a function that the notation lacks"
NO_FLUX_SENTENCE = f"{capitalised(NO_FLUX)}."


def class_searched(phrase: str) -> str:
    return f"Class searched: {phrase}."


def none_in_class(kind: Wording) -> str:
    return f"No {kind.name} in the class searched."


def weights_sentence(weights: Mapping[str, object], time_weight: object) -> str:
    listed = ", ".join(f"w({name}) = {weight}" for name, weight in weights.items())
    return f"Weights: {listed}, w(d/dt) = {time_weight}."


# Properties of operators and of Lax pairs. None stands for undecided.

SKEW_PROPERTIES = {
    "skew_adjoint": "skew-adjointness",
    "invariant": "invariance under the flow",
    "jacobi": "the Jacobi identity",
    "closed": "closedness",
    "real": "reality",
    "generates_flow": "that the density generates the flow",
}
COMPATIBILITY = {True: "are compatible", False: "are not compatible", None: "may or may not be compatible"}
GENUINE = "it is not abelian or triangular, and no local gauge transformation removes its spectral parameter."
NOT_GENUINE = "not genuine"
COMPOSITIONS = "Products are compositions"
INVERSES = "An inverse acts on all the factors on its right."
ACTS_ON = "It acts on "

_HEREDITY = {True: "It is hereditary.", False: "It is not hereditary.", None: "Whether it is hereditary is undecided."}


def heredity(properties: Mapping[str, bool | None]) -> str:
    return _HEREDITY[properties["hereditary"]]


# Steps: what a recursion operator, or the bracket with a master symmetry, makes of a symmetry.

IMAGES = {
    "computed": "a computed symmetry of {grade}",
    "zero": "zero",
    "nonlocal": "not local",
    "outside": "a symmetry outside the {by}s or the class searched",
    "no symmetry": "not a symmetry",
    "not in the hierarchy": "no symmetry, since this one does not commute with the hierarchy",
}
ONCE_COMBINED = ", once earlier symmetries are added to make it local"

# The verdict of the formal-symmetry test.

WITH_TIME = "with a spectral parameter that depends on t"
WITHOUT_TIME = "With a constant spectral parameter"
EVIDENCE_ONLY = "which is evidence only"


def passes_to_depth(depth: int | None) -> str:
    return f"Passes to depth {depth}"


def obstruction_letter(is_density: bool) -> str:
    """The label of a canonical density, or of the right side of an equation that has no local solution."""
    return DENSITY.letter if is_density else "b"
