"""Measure every case and print the tables. With --publish, also put them and the plot into the manual."""

import argparse
import shutil
import sys
from pathlib import Path

from benchmarks.cases import CASES
from benchmarks.checkouts import HERE, Checkout
from benchmarks.comparing import comparisons
from benchmarks.measuring import best, measure
from benchmarks.point_symmetries import point_table
from benchmarks.reporting import comparison_table, plot, study_table, tables
from benchmarks.studies import sweeps
from symkb.declaration.loading import catalog_ids
from symkb.files import write_atomically

PAGE = HERE / "site" / "speed.md"
PARTS = ["plain", "slow", "study", "lie"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--publish", action="store_true", help="rewrite the figures of site/speed.md")
    parser.add_argument("--part", choices=PARTS, help="only this section of site/speed.md")
    parser.add_argument("--against", type=Path, metavar="FOLDER", help="run slow searches and studies there too")
    parser.add_argument("--only", default="", metavar="TEXT", help="only searches or entries with this in their name")
    parser.add_argument("--limit", type=int, default=60, metavar="SECONDS", help="CPU seconds for a slow search (60)")
    parser.add_argument("--peer", default=sys.executable, metavar="PYTHON", help="a Python that has delierium")
    arguments = parser.parse_args()
    if arguments.against and not (arguments.against / "symkb" / "__main__.py").is_file():
        parser.error(f"{arguments.against} is not a checkout of symkb")
    if arguments.only and arguments.publish:
        parser.error("--publish takes a whole table, so it cannot go with --only")
    parts = [arguments.part] if arguments.part else ["slow"] if arguments.only else PARTS
    if not shutil.which(arguments.peer):
        parser.error(f"{arguments.peer} is not a program")
    folders = [HERE, arguments.against.resolve()] if arguments.against else [HERE]
    checkouts = [Checkout(folder, arguments.limit) for folder in folders]
    if "plain" in parts:
        _plain_symmetries(arguments.publish)
    if "slow" in parts:
        if not (found := [*comparisons(checkouts, arguments.only)]):
            parser.error(f"no slow search has {arguments.only!r} in its name")
        _show(comparison_table(found), "<!-- compared -->", arguments.publish)
    if "study" in parts:
        if not any(arguments.only in entry_id for entry_id in catalog_ids()):
            parser.error(f"no entry has {arguments.only!r} in its id")
        _show(study_table(sweeps(checkouts, arguments.only)), "<!-- studied -->", arguments.publish)
    if "lie" in parts:
        _show(point_table(arguments.peer), "<!-- point -->", arguments.publish)


def _plain_symmetries(publish: bool) -> None:
    measurements = []
    for case in CASES:
        print(f"{case.name}, rank {case.rank}", file=sys.stderr)
        measurements.append(measure(case))
    _show(tables(measurements, best("-c", "import sympy").seconds), "<!-- measured -->", publish)
    if publish:
        write_atomically(PAGE.with_suffix(".svg"), plot(measurements))


def _show(text: str, mark: str, publish: bool) -> None:
    """Print tables, and publish them between the two lines `mark` of the page."""
    print(text)
    if publish:
        before, _, after = PAGE.read_text(encoding="utf-8").split(mark)
        write_atomically(PAGE, f"{before}{mark}\n\n{text}\n{mark}{after}")


if __name__ == "__main__":
    main()
