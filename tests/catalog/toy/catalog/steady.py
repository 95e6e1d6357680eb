"""A toy kind of claim: constant values of the fields that solve the equation. It also counts the fields, unasked."""

from dataclasses import dataclass, replace
from typing import Annotated

from symkb.catalog.parts.encoding import AUTOMATIC, WORDS, Components, Label, to_json
from symkb.catalog.parts.head import lettered
from symkb.catalog.parts.outcomes import Check, Checked, caveat, outcome
from symkb.catalog.parts.section import LabelledFormula, Section
from symkb.catalog.parts.spoiled import Spoiled, specimen

CHECK = Check("steady", 55, "Steady states", "Whether each is a solution.")


@dataclass(frozen=True)
class State:
    label: Label
    values: Components
    source: Annotated[str, WORDS]
    check: Checked


@dataclass(frozen=True)
class SteadyStates(Section):
    PLACE = 45

    steady_states: tuple[State, ...] = ()
    field_count: Annotated[int | None, AUTOMATIC] = None

    @classmethod
    def make(cls, subject):
        states = [
            State(lettered("steady", k), {"u": claim.value}, claim.source.key, judged(subject, claim.value))
            for k, claim in enumerate(getattr(subject.file.entry, "steady", ()))
        ]
        return cls(tuple(states), len(subject.system.fields))

    def outcomes(self):
        return {CHECK: [(state.label, state.check) for state in self.steady_states]}

    def parts(self, head):
        for state in self.steady_states:
            heading = f"steady state from {state.source}{caveat(state.check)}"
            yield LabelledFormula(state.label, to_json(state), heading, [head.display(state.values, "U")])

    def reworded(self, entry, sections):
        pairs = zip(self.steady_states, getattr(entry, "steady", ()), strict=False)
        return replace(self, steady_states=tuple(replace(old, source=new.source.key) for old, new in pairs))


def judged(subject, value):
    rate = subject.answer.setting.equations["u"].to_sympy()
    return outcome(rate.replace(lambda part: part.is_Function, lambda _: int(value)).doit() == 0)


SECTION = SteadyStates
SPOILED = (Spoiled(CHECK, "u = 2 solves u_t = u_2x + u^2", lambda: judged(specimen("u_t = u_2x + u^2"), "2")),)
