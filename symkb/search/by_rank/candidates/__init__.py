"""Step 2: the candidates. Begin with `form`; `line` lists those of a PDE, and `lattice` those of a lattice."""

from symkb.algebra.system import Kind
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.candidates.lattice import LatticeForm
from symkb.search.by_rank.candidates.line import LineForm

FORMS: dict[Kind, type[CandidateForm]] = {"pde": LineForm, "lattice": LatticeForm}
