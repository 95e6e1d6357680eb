"""The kernel of a matrix at a general point of a variety, in echelon form.

`general_kernel` peels the matrix as `search.peeling` does one of numbers, eliminates in the small system that is left,
and notes each divisor that may vanish on the way.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field

from flint import fmpq_mpoly

from symkb.search.branches.matrix import Columns, Divisors, ParametricMatrix
from symkb.search.branches.polynomials import Ratio, common_factor, lowered, primitive, simplicity
from symkb.search.branches.tower import Tower
from symkb.search.peeling import PartialSolution, cut, peeling_order, solve_row

Vector = dict[int, fmpq_mpoly]


def general_kernel(matrix: ParametricMatrix, pivots: Divisors) -> list[dict[int, Ratio]]:
    """Echelon vectors that start in the leading columns. `pivots` learns where there may be more."""
    return _echelon(peel(matrix, pivots), matrix.leading, pivots)


def _echelon(vectors: Iterable[Vector], leading: int, pivots: Divisors) -> list[dict[int, Ratio]]:
    tower = pivots.variety.tower
    upper: dict[int, Vector] = {}
    lower: dict[int, Vector] = {}
    for vector in vectors:
        vector = primitive_vector(vector, tower)
        while (first := min(vector)) in upper:
            vector = _cleared(vector, upper[first], first, tower)
        if first < leading:
            upper[first] = vector
            continue
        vector = _cleared_by_all(vector, lower, tower)
        # Dividing by a lower solution's entry where it can vanish would make a branch with nothing new.
        lower[next((j for j in sorted(vector) if pivots.variety.is_unit(vector[j])), min(vector))] = vector
    basis = []
    for first in sorted(upper, reverse=True):
        vector = upper[first]
        for column in [column for column in vector if column != first and column in upper]:
            vector = _cleared(vector, upper[column], column, tower)
        upper[first] = vector = _cleared_by_all(vector, lower, tower)
        basis.append({j: tower.quotient(vector[j], vector[first]) for j in sorted(vector)})
    return basis[::-1]


def _cleared_by_all(vector: Vector, others: dict[int, Vector], tower: Tower) -> Vector:
    """Each of `others` is zero at the pivots of those before it, so one pass clears them all."""
    for column, other in others.items():
        if column in vector:
            vector = _cleared(vector, other, column, tower)
    return vector


def _cleared(vector: Vector, other: Vector, column: int, tower: Tower) -> Vector:
    factor, scale = tower.quotient(vector[column], other[column])
    result = PartialSolution(vector)
    result.scale(scale)
    result.subtract(factor, PartialSolution(other))
    return primitive_vector(result.values, tower)


# Peeling with polynomial entries.
#
# A finished row that the trials fail is a condition on the parameters. The first few such rows have low degree
# and already confine the parameters, while later ones grow enormous. So they are imposed in batches, which at a
# general point soon leaves no trial to carry on.

# A free unknown costs less than a pivot that can vanish, until this many are alive.
_FEW_TRIALS = 2
# Rows in a batch, beyond one for each trial. Too few have chance zeros, each of which costs another peeling.
_BATCH = 16


def peel(matrix: ParametricMatrix, pivots: Divisors) -> list[Vector]:
    """A basis of the kernel at a general point, or nothing if no solution uses a leading column."""
    tower = pivots.variety.tower
    columns, leading = matrix.restricted(tower), matrix.leading
    rows_of = [list(column) for column in columns]
    trials: list[PartialSolution] = []
    solutions: list[PartialSolution] = []
    failed: list[int] = []
    chooser = _Chooser(columns, pivots, trials)
    for column, pivot, finished in peeling_order(rows_of, chooser.choose):
        chooser.settle(column)
        if pivot is None:
            solutions += [trial for trial in trials if _is_solution(trial, tower)]
            trials[:] = [trial for trial in trials if not _is_solution(trial, tower)]
            trials.append(PartialSolution())
            trials[-1].assign(column, tower.one, rows_of[column], columns[column].values())
        elif trials:
            solve_row(trials, pivot, column, rows_of[column], [*columns[column].values()], tower.quotient)
        for row in finished if trials else ():
            if not cut_safely(trials, row, pivots) and any(row in trial.residual for trial in trials):
                failed.append(row)
        if len(failed) > _BATCH + len(trials):
            trials[:] = _impose(trials, failed, len(columns), pivots)
            failed = []
    if all(min(trial.values) >= leading for trial in solutions + trials):
        return []
    return [trial.values for trial in solutions + _impose(trials, failed, leading, pivots)]


def _impose(trials: list[PartialSolution], rows: list[int], leading: int, pivots: Divisors) -> list[PartialSolution]:
    """The combinations of trials that satisfy `rows`.

    Trials without a leading column can be ignored only in the last batch: later rows may tie them to others.
    """
    residuals = [{row: trial.residual.pop(row) for row in rows if row in trial.residual} for trial in trials]
    watched = {k for k, trial in enumerate(trials) if min(trial.values) < leading}
    combined = []
    for combination in combinations(residuals, watched, pivots):
        if len(combination) == 1:
            combined.append(trials[min(combination)])
            continue
        combined.append(PartialSolution())
        for k, factor in primitive_vector(combination, pivots.variety.tower).items():
            combined[-1].subtract(factor, trials[k])
    return combined


@dataclass(frozen=True)
class _Chooser:
    """Picks the next pivot, oldest first. One that can vanish waits until nothing else is left."""

    columns: Columns
    pivots: Divisors
    trials: list[PartialSolution]
    queue: deque[tuple[int, int]] = field(default_factory=deque)
    waiting: dict[int, list[tuple[int, fmpq_mpoly]]] = field(default_factory=dict)
    settled: set[int] = field(default_factory=set)

    def settle(self, column: int) -> None:
        self.settled.add(column)
        self.waiting.pop(column, None)

    def choose(self, ready: list[tuple[int, int]]) -> tuple[int, int] | None:
        self.queue.extend(ready)
        ready.clear()
        while self.queue:
            row, column = self.queue.popleft()
            if column not in self.settled:
                entry = self.pivots.variety.tower.reduce(self.columns[column][row])[0]
                if self.pivots.is_safe(entry):
                    return row, column
                self.waiting.setdefault(column, []).append((row, entry))
        if not self.waiting or len(self.trials) < _FEW_TRIALS:
            return None
        self.pivots.divide_by(self._most_useful())
        ready = [(row, column) for column, entries in self.waiting.items() for row, _ in entries]
        self.waiting.clear()
        return self.choose(ready)

    def _most_useful(self) -> fmpq_mpoly:
        """The divisor that unlocks most columns. It tends to come from the dispersion, and to serve again."""
        unlocked: dict[str, set[int]] = defaultdict(set)
        divisors = {}
        for column, entries in self.waiting.items():
            for _, entry in entries:
                divisor = primitive(self.pivots.doubtful_part(entry))
                divisors[str(divisor)] = divisor
                unlocked[str(divisor)].add(column)
        return divisors[min(divisors, key=lambda text: (-len(unlocked[text]), simplicity(divisors[text]), text))]


def _is_solution(trial: PartialSolution, tower: Tower) -> bool:
    return all(map(tower.vanishes, trial.residual.values()))


# The small system that peeling leaves: its kernel on a variety, and where its rank may drop.

# Cancelling a factor lets a row combine with others again, but seldom more than once.
_ROUNDS = 2


def combinations(residuals: Sequence[Vector], watched: Collection[int], pivots: Divisors) -> list[Vector]:
    """A basis of the combinations of `residuals` that vanish.

    `pivots` learns where there may be more of them, as far as they involve the residuals `watched`.
    """
    tower = pivots.variety.tower
    trials = [PartialSolution({k: tower.one}, dict(residual)) for k, residual in enumerate(residuals)]
    found = [trial.values for trial in trials if not trial.residual]
    trials = [trial for trial in trials if trial.residual]
    while any([cut_safely(trials, row, pivots) for row in _compress(trials, pivots)]):  # noqa: C419
        pass
    for block in _blocks(trials):
        kernel, minors, rows = _eliminate(block, tower, avoided=())
        found += kernel
        if len(rows) > 1:
            # These minors also vanish where only the pivot rows become dependent. Other rows rule that out.
            minors += _eliminate([PartialSolution({}, trial.residual) for trial in block], tower, avoided=rows[:-1])[1]
        if minors and any(k in watched for trial in block for k in trial.values):
            pivots.rank_drops.append(minors)
    return found


def cut_safely(trials: list[PartialSolution], row: int, pivots: Divisors) -> bool:
    """Drop one trial by means of a finished row, if that takes no new divisor."""
    tower = pivots.variety.tower
    safe = []
    for trial in trials:
        if row in trial.residual:
            if not (left := tower.reduce(trial.residual[row])[0]):
                del trial.residual[row]
            elif pivots.is_safe(left):
                safe.append(trial)
    if safe:
        cut(trials, min(safe, key=lambda trial: len(trial.values)), row, tower.quotient)
    return bool(safe)


def primitive_vector(vector: Vector, tower: Tower) -> Vector:
    entries = tower.reduce_together([*vector.values()])
    common = common_factor(entries)
    return {j: entry / common for j, entry in zip(vector, entries, strict=True) if entry}


def _compress(trials: list[PartialSolution], pivots: Divisors) -> range:
    """Replace the rows by few equivalent ones of low degree. Returns their numbers."""
    tower = pivots.variety.tower
    zero = 0 * tower.one
    keys = sorted({key for trial in trials for key in trial.residual})
    rows = [tower.reduce_together([trial.residual.get(key, zero) for trial in trials]) for key in keys]
    rows = [_without_safe_factors(row, pivots) for row in rows if any(row)]
    for _ in range(_ROUNDS):
        rows = [_without_safe_factors(row, pivots) for row in lowered(rows)]
    for j, trial in enumerate(trials):
        trial.residual = {k: row[j] for k, row in enumerate(rows) if row[j]}
    return range(len(rows))


def _without_safe_factors(row: list[fmpq_mpoly], pivots: Divisors) -> list[fmpq_mpoly]:
    common = common_factor(row)
    safe = common / pivots.doubtful_part(common)
    return [entry / safe for entry in row]


def _blocks(trials: list[PartialSolution]) -> list[list[PartialSolution]]:
    """Groups of trials that share no row."""
    blocks: list[tuple[set[int], list[PartialSolution]]] = []
    for trial in trials:
        touched = [block for block in blocks if not block[0].isdisjoint(trial.residual)]
        blocks = [block for block in blocks if block[0].isdisjoint(trial.residual)]
        rows = set(trial.residual).union(*(block[0] for block in touched))
        blocks.append((rows, [*(member for block in touched for member in block[1]), trial]))
    return [members for _, members in blocks]


def _eliminate(
    trials: list[PartialSolution], tower: Tower, avoided: Collection[int]
) -> tuple[list[Vector], list[fmpq_mpoly], list[int]]:
    """The kernel, some minors of the largest size that do not all vanish, and the pivot rows (Bareiss)."""
    previous = tower.one
    rows: list[int] = []
    minors: list[fmpq_mpoly] = []
    while entries := [
        (row in avoided, simplicity(entry), row, k)
        for k, trial in enumerate(trials)
        for row, entry in trial.residual.items()
        if not tower.vanishes(entry)
    ]:
        minors = [trials[k].residual[row] for _, _, row, k in entries]
        _, _, row, k = min(entries)
        pivot = trials[k]
        divide = tower.exact_division(previous)
        trials = [_bordered(trial, pivot, row, divide) for trial in trials if trial is not pivot]
        previous = pivot.residual[row]
        rows.append(row)
    return [trial.values for trial in trials], [tower.reduce(minor)[0] for minor in minors], rows


def _bordered(
    trial: PartialSolution, pivot: PartialSolution, row: int, divide: Callable[[fmpq_mpoly], fmpq_mpoly]
) -> PartialSolution:
    """The next larger minors. `divide` takes out the previous pivot."""
    result = PartialSolution(dict(trial.values), dict(trial.residual))
    result.scale(pivot.residual[row])
    if row in trial.residual:
        result.subtract(trial.residual[row], pivot)
    return PartialSolution(
        {k: left for k, value in result.values.items() if (left := divide(value))},
        {k: left for k, value in result.residual.items() if (left := divide(value))},
    )
