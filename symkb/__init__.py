"""Verified higher-order symmetries of evolution equations and lattices.

The names in `__all__` are the public interface. Submodules are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

if TYPE_CHECKING:
    from symkb.catalog.citing import cite
    from symkb.catalog.identifying import identify
    from symkb.catalog.lookup import record, records
    from symkb.catalog.new_entry import new_entry
    from symkb.catalog.record import Record
    from symkb.catalog.study import study
    from symkb.catalog.verifying import Verification, verify
    from symkb.declaration import references
    from symkb.declaration.claims import Case, LaxPair, Master, Operator, Printed, Relation, Structure
    from symkb.declaration.entry import Entry
    from symkb.declaration.reference import Reference
    from symkb.errors import CheckFailed, InputError
    from symkb.limits import Limits
    from symkb.pages.site import build_site
    from symkb.results.answer import Answer, Result
    from symkb.results.branch import Branch
    from symkb.results.formulas import Density, Formula, Symmetry
    from symkb.results.hamiltonian import HamiltonianAnswer, SkewOperator
    from symkb.results.integrability import Integrability
    from symkb.results.recursion import MasterSymmetry, OperatorAnswer, Ratio, RecursionOperator
    from symkb.results.setting import Setting
    from symkb.results.study import Finding, Study
    from symkb.results.verdict import Verdict
    from symkb.tasks.check.verdicts import check
    from symkb.tasks.hamiltonian import hamiltonian
    from symkb.tasks.integrability import integrability, test
    from symkb.tasks.operator.stages import operator
    from symkb.tasks.problem import Options
    from symkb.tasks.scan import scan
    from symkb.tasks.solve.commands import densities, solve

# Names load on first use, so that a command pays only for what it runs.
_HOMES = {
    "Answer": "results.answer",
    "Branch": "results.branch",
    "Case": "declaration.claims",
    "CheckFailed": "errors",
    "Density": "results.formulas",
    "Entry": "declaration.entry",
    "Finding": "results.study",
    "Formula": "results.formulas",
    "HamiltonianAnswer": "results.hamiltonian",
    "InputError": "errors",
    "Integrability": "results.integrability",
    "LaxPair": "declaration.claims",
    "Limits": "limits",
    "Master": "declaration.claims",
    "MasterSymmetry": "results.recursion",
    "Operator": "declaration.claims",
    "OperatorAnswer": "results.recursion",
    "Options": "tasks.problem",
    "Printed": "declaration.claims",
    "Ratio": "results.recursion",
    "Record": "catalog.record",
    "RecursionOperator": "results.recursion",
    "Reference": "declaration.reference",
    "Relation": "declaration.claims",
    "Result": "results.answer",
    "Setting": "results.setting",
    "SkewOperator": "results.hamiltonian",
    "Structure": "declaration.claims",
    "Study": "results.study",
    "Symmetry": "results.formulas",
    "Verdict": "results.verdict",
    "Verification": "catalog.verifying",
    "build_site": "pages.site",
    "check": "tasks.check.verdicts",
    "cite": "catalog.citing",
    "densities": "tasks.solve.commands",
    "hamiltonian": "tasks.hamiltonian",
    "identify": "catalog.identifying",
    "integrability": "tasks.integrability",
    "new_entry": "catalog.new_entry",
    "operator": "tasks.operator.stages",
    "record": "catalog.lookup",
    "records": "catalog.lookup",
    "scan": "tasks.scan",
    "solve": "tasks.solve.commands",
    "study": "catalog.study",
    "test": "tasks.integrability",
    "verify": "catalog.verifying",
}

__all__ = [
    "Answer",
    "Branch",
    "Case",
    "CheckFailed",
    "Density",
    "Entry",
    "Finding",
    "Formula",
    "HamiltonianAnswer",
    "InputError",
    "Integrability",
    "LaxPair",
    "Limits",
    "Master",
    "MasterSymmetry",
    "Operator",
    "OperatorAnswer",
    "Options",
    "Printed",
    "Ratio",
    "Record",
    "RecursionOperator",
    "Reference",
    "Relation",
    "Result",
    "Setting",
    "SkewOperator",
    "Structure",
    "Study",
    "Symmetry",
    "Verdict",
    "Verification",
    "build_site",
    "check",
    "cite",
    "densities",
    "hamiltonian",
    "identify",
    "integrability",
    "new_entry",
    "operator",
    "record",
    "records",
    "references",
    "scan",
    "solve",
    "study",
    "test",
    "verify",
]


def __getattr__(name: str) -> object:
    if name == "references":
        return import_module("symkb.declaration.references")
    if name in _HOMES:
        return getattr(import_module(f"symkb.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'symkb' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
