"""Step 2: the candidates. Begin with `form`.

`line` lists those of a PDE. `lattice` lists those of a lattice, with the help of `stencil`.
"""

from symkb.algebra.system import Kind
from symkb.search.by_rank.candidates.form import CandidateForm
from symkb.search.by_rank.candidates.lattice import LatticeForm
from symkb.search.by_rank.candidates.line import LineForm

FORMS: dict[Kind, type[CandidateForm]] = {"pde": LineForm, "lattice": LatticeForm}
