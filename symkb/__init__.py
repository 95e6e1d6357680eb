"""Verified higher-order symmetries of evolution equations and lattices.

The names in `__all__` are the public interface. Submodules are internal and may change. To read the code, begin
with site/development.md in the repository, which follows `solve`, `check` and `verify` through it.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

# For type checkers and editors, to which `as` marks a name as public.
if TYPE_CHECKING:
    from symkb.catalog.citing import cite as cite
    from symkb.catalog.identifying import identify as identify
    from symkb.catalog.lookup import record as record
    from symkb.catalog.lookup import records as records
    from symkb.catalog.new_entry import new_entry as new_entry
    from symkb.catalog.record import Record as Record
    from symkb.catalog.study import study as study
    from symkb.catalog.verifying import Verification as Verification
    from symkb.catalog.verifying import verify as verify
    from symkb.declaration import references as references
    from symkb.declaration.claims import Case as Case
    from symkb.declaration.claims import LaxPair as LaxPair
    from symkb.declaration.claims import Master as Master
    from symkb.declaration.claims import Operator as Operator
    from symkb.declaration.claims import Printed as Printed
    from symkb.declaration.claims import Reference as Reference
    from symkb.declaration.claims import Relation as Relation
    from symkb.declaration.claims import Structure as Structure
    from symkb.declaration.entry import Entry as Entry
    from symkb.errors import CheckFailed as CheckFailed
    from symkb.errors import InputError as InputError
    from symkb.limits import Limits as Limits
    from symkb.pages.site import build_site as build_site
    from symkb.results.answer import Answer as Answer
    from symkb.results.answer import Result as Result
    from symkb.results.branch import Branch as Branch
    from symkb.results.formulas import Density as Density
    from symkb.results.formulas import Formula as Formula
    from symkb.results.formulas import Symmetry as Symmetry
    from symkb.results.hamiltonian import HamiltonianAnswer as HamiltonianAnswer
    from symkb.results.hamiltonian import SkewOperator as SkewOperator
    from symkb.results.integrability import Integrability as Integrability
    from symkb.results.lie import LieAlgebra as LieAlgebra
    from symkb.results.lie import LieAnswer as LieAnswer
    from symkb.results.lie import VectorField as VectorField
    from symkb.results.recursion import MasterSymmetry as MasterSymmetry
    from symkb.results.recursion import OperatorAnswer as OperatorAnswer
    from symkb.results.recursion import Ratio as Ratio
    from symkb.results.recursion import RecursionOperator as RecursionOperator
    from symkb.results.setting import Setting as Setting
    from symkb.results.study import Finding as Finding
    from symkb.results.study import Study as Study
    from symkb.results.verdict import Verdict as Verdict
    from symkb.tasks.check.verdicts import check as check
    from symkb.tasks.hamiltonian import hamiltonian as hamiltonian
    from symkb.tasks.integrability import integrability as integrability
    from symkb.tasks.integrability import test as test
    from symkb.tasks.lie import lie as lie
    from symkb.tasks.operator.stages import operator as operator
    from symkb.tasks.problem import Options as Options
    from symkb.tasks.scan import scan as scan
    from symkb.tasks.solve.commands import densities as densities
    from symkb.tasks.solve.commands import solve as solve

# The module of each public name. It loads on first use, so that a command pays only for what it runs.
_HOMES = {
    "Answer": "symkb.results.answer",
    "Branch": "symkb.results.branch",
    "Case": "symkb.declaration.claims",
    "CheckFailed": "symkb.errors",
    "Density": "symkb.results.formulas",
    "Entry": "symkb.declaration.entry",
    "Finding": "symkb.results.study",
    "Formula": "symkb.results.formulas",
    "HamiltonianAnswer": "symkb.results.hamiltonian",
    "InputError": "symkb.errors",
    "Integrability": "symkb.results.integrability",
    "LaxPair": "symkb.declaration.claims",
    "LieAlgebra": "symkb.results.lie",
    "LieAnswer": "symkb.results.lie",
    "Limits": "symkb.limits",
    "Master": "symkb.declaration.claims",
    "MasterSymmetry": "symkb.results.recursion",
    "Operator": "symkb.declaration.claims",
    "OperatorAnswer": "symkb.results.recursion",
    "Options": "symkb.tasks.problem",
    "Printed": "symkb.declaration.claims",
    "Ratio": "symkb.results.recursion",
    "Record": "symkb.catalog.record",
    "RecursionOperator": "symkb.results.recursion",
    "Reference": "symkb.declaration.claims",
    "Relation": "symkb.declaration.claims",
    "Result": "symkb.results.answer",
    "Setting": "symkb.results.setting",
    "SkewOperator": "symkb.results.hamiltonian",
    "Structure": "symkb.declaration.claims",
    "Study": "symkb.results.study",
    "Symmetry": "symkb.results.formulas",
    "VectorField": "symkb.results.lie",
    "Verdict": "symkb.results.verdict",
    "Verification": "symkb.catalog.verifying",
    "build_site": "symkb.pages.site",
    "check": "symkb.tasks.check.verdicts",
    "cite": "symkb.catalog.citing",
    "densities": "symkb.tasks.solve.commands",
    "hamiltonian": "symkb.tasks.hamiltonian",
    "identify": "symkb.catalog.identifying",
    "integrability": "symkb.tasks.integrability",
    "lie": "symkb.tasks.lie",
    "new_entry": "symkb.catalog.new_entry",
    "operator": "symkb.tasks.operator.stages",
    "record": "symkb.catalog.lookup",
    "records": "symkb.catalog.lookup",
    "scan": "symkb.tasks.scan",
    "solve": "symkb.tasks.solve.commands",
    "study": "symkb.catalog.study",
    "test": "symkb.tasks.integrability",
    "verify": "symkb.catalog.verifying",
}

# Type checkers cannot evaluate this, and take the names from the imports above.
if not TYPE_CHECKING:
    __all__ = sorted([*_HOMES, "references"])


def __getattr__(name: str) -> object:
    if name == "references":
        return import_module("symkb.declaration.references")
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'symkb' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*_HOMES, "references", "__version__"]
