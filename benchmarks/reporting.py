"""The tables and the plot of the manual's page on speed."""

import io
import os
import platform
import re
from collections.abc import Iterable, Iterator, Sequence
from importlib.metadata import version
from pathlib import Path
from statistics import median

from benchmarks.checkouts import Timing
from benchmarks.comparing import Comparison
from benchmarks.measuring import Measurement
from benchmarks.studies import Sweep

_GROWTH = [("KdV", "39", "61"), ("NLS", "12", "20"), ("Toda", "11", "14"), ("Volterra", "12", "15")]


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.2g}".rstrip(".")


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    for cells in head, ["---", *["--:"] * (len(head) - 1)], *rows:
        yield f"| {' | '.join(cells)} |"
    yield ""


def _hardware(used: str = "one is") -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, of which {used} used; "
        f"Python {platform.python_version()}, python-flint {version('python-flint')}, SymPy {version('sympy')}"
    )


def tables(measurements: Sequence[Measurement], import_sympy: float) -> str:
    def label(m: Measurement) -> str:
        return f"{m.case.name}, rank {m.case.rank}"

    def against_yardstick(m: Measurement) -> list[str]:
        own = [
            label(m),
            f"{m.unknowns:,}",
            _figure(m.in_process),
            _figure(m.command.seconds),
            _figure(m.command.megabytes),
        ]
        if m.yardstick is None or m.yardstick < 0.01:
            return [*own, "", "", ""]
        return [
            *own,
            _figure(m.yardstick),
            _figure(m.in_process / m.yardstick),
            _figure(m.command.seconds / m.yardstick),
        ]

    lines = [
        f"Measured on: {_hardware()}. There, `python -c 'import sympy'` takes {_figure(import_sympy)} s.",
        "",
    ]
    lines += _table(
        [
            "Case",
            "Unknowns",
            "In process, s",
            "Command, s",
            "Peak MB",
            "Yardstick, s",
            "In process ÷ yardstick",
            "Command ÷ yardstick",
        ],
        map(against_yardstick, measurements),
    )
    lines += _table(
        ["Against the baseline", "Baseline, s", "Its peak MB", "Times faster, in process"],
        (
            [
                label(m),
                _figure(m.baseline.seconds),
                _figure(m.baseline.megabytes),
                _figure(m.baseline.seconds / m.in_process),
            ]
            for m in measurements
            if m.baseline
        ),
    )
    lines += _table(["Growth, as factors", "Unknowns", "Nonzero entries", "Time"], _growth(measurements))
    return "\n".join(lines)


def comparison_table(comparisons: Sequence[Comparison]) -> str:
    def seconds(timing: Timing) -> str:
        return f"over {_figure(timing.seconds)}" if timing.answer is None else _figure(timing.seconds)

    def row(comparison: Comparison) -> list[str]:
        own, *others = comparison.timings
        finished = own.answer is not None
        cells = [comparison.name, seconds(own)]
        for other in others:
            ratio = Timing(other.seconds / own.seconds, other.answer)
            cells += [seconds(other), seconds(ratio) if finished else ""]
        return [*cells, _figure(own.seconds / comparison.yardstick) if comparison.yardstick and finished else ""]

    beside = ["Other checkout, CPU s", "Times faster"] * (len(comparisons[0].timings) - 1)
    table = _table(["Case", "CPU s", *beside, "÷ yardstick"], map(row, comparisons))
    return "\n".join([f"Measured on: {_hardware()}.", "", *table])


def study_table(sweeps: Sequence[Sweep]) -> str:
    def share(values: Iterable[bool | None]) -> str:
        counted = [value for value in values if value is not None]
        return f"{sum(counted)} of {len(counted)}"

    def column(sweep: Sweep) -> dict[str, str]:
        seconds, slowest = [run.seconds for run in sweep.runs], max(sweep.runs, key=lambda run: run.seconds)
        return {
            "Finishes within its 30 s": share(run.finished for run in sweep.runs),
            "All together, s": _figure(sum(seconds)),
            "Median, s": _figure(median(seconds)),
            "Slowest, s": f"{_figure(slowest.seconds)} (`{slowest.entry}`)",
            "Recursion operator found": share(run.recursion for run in sweep.runs),
            "Hamiltonian operator found": share(run.hamiltonian for run in sweep.runs),
            "`identify` on KdV, s": _figure(sweep.identify),
        }

    columns = list(map(column, sweeps))
    rows = ([name, *(figures[name] for figures in columns)] for name in columns[0])
    table = _table(["`study`", "This checkout", *["Other checkout"] * (len(sweeps) - 1)], rows)
    missed = [f"`{run.entry}`" for run in sweeps[0].runs if False in (run.recursion, run.hamiltonian)]
    remark = [f"An operator of the entry is not found for {', '.join(missed)}.", ""] if missed else []
    return "\n".join([f"Measured on: {_hardware('two are')}.", "", *table, *remark])


def _growth(measurements: Sequence[Measurement]) -> Iterator[list[str]]:
    by_case = {(m.case.name, m.case.rank): m for m in measurements}
    for name, low, high in _GROWTH:
        a, b = by_case[name, low], by_case[name, high]
        assert a.entries
        assert b.entries
        factors = b.unknowns / a.unknowns, b.entries / a.entries, b.in_process / a.in_process
        yield [f"{name}, rank {low} to {high}", *map(_figure, factors)]


def plot(measurements: Sequence[Measurement]) -> str:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 4.4), layout="constrained")
    axes = figure.subplots()
    for name in dict.fromkeys(m.case.name for m in measurements if m.yardstick):
        own = [m for m in measurements if m.case.name == name]
        axes.loglog([m.unknowns for m in own], [m.in_process for m in own], "o-", markersize=4, label=name)
    kdv = [m for m in measurements if m.case.name == "KdV"]
    slow = [(m.unknowns, m.baseline.seconds) for m in kdv if m.baseline]
    checked = [(m.unknowns, m.yardstick) for m in kdv if m.yardstick]
    axes.loglog(*zip(*slow, strict=True), "s--", color="black", markersize=4, label="KdV, SymPy baseline")
    axes.loglog(*zip(*checked, strict=True), ":", color="black", label="KdV, yardstick")
    axes.set(xlabel="unknowns", ylabel="CPU seconds")
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small", loc="lower right")
    text = io.StringIO()
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "symkb"}):
        figure.savefig(text, format="svg", metadata={"Date": None, "Creator": None, "Type": None, "Format": None})
    return text.getvalue()
