"""The running times of one checkout of symkb, which may be any release: only its public surface is used."""

import json
import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from benchmarks.cases import Case
from benchmarks.commands import Command
from symkb.cli.supervision import OUT_OF_TIME

HERE = Path(__file__).parents[1]

# A search at rank 3 first gets the imports out of the way.
_IN_PROCESS = """
import sys, time, symkb
symkb.solve(sys.argv[1], 3)
start = time.process_time()
answer = symkb.solve(sys.argv[1], sys.argv[2])
print(time.process_time() - start, len(answer.symmetries))
"""


@dataclass(frozen=True)
class Timing:
    """`answer` is what two checkouts must agree on. It is None if the run was stopped after `seconds`."""

    seconds: float
    answer: object = None


@dataclass(frozen=True)
class Checkout:
    """A folder that holds the package. A run is stopped once a process of it has used `limit` CPU seconds."""

    folder: Path
    limit: int

    def command(self, command: Command) -> Timing:
        """The whole command, start-up included. Its answer is the variety and the dimension of each branch."""
        seconds, printed = self._python("-m", "symkb", *command.words, "--format", "json")
        if printed is None:
            return Timing(seconds)
        solutions = "densities" if command.words[0] == "densities" else "symmetries"
        results = [result for result in json.loads(printed)["results"] if result[solutions]]
        if len(results) != command.branches:
            raise ArithmeticError(f"{command.name} in {self.folder}: {len(results)} branches, not {command.branches}")
        return Timing(seconds, sorted((result["conditions"], len(result[solutions])) for result in results))

    def in_process(self, case: Case) -> Timing:
        """From the equation's text to the answer's. Its answer is the number of symmetries."""
        seconds, printed = self._python("-c", _IN_PROCESS, case.equations, case.rank)
        if printed is None:
            return Timing(seconds)
        own, count = printed.split()
        return Timing(float(own), int(count))

    def wall_time(self, *words: str) -> tuple[float, bytes]:
        """The seconds of a whole command that keeps a time limit of its own, and what it printed."""
        start = time.perf_counter()
        command = [sys.executable, "-m", "symkb", *words]
        run = subprocess.run(command, cwd=self.folder, env=self._environment(), capture_output=True)
        if run.returncode not in (0, OUT_OF_TIME):
            raise RuntimeError(f"this failed in {self.folder}: symkb {' '.join(words)}\n{run.stderr.decode()}")
        return time.perf_counter() - start, run.stdout

    def _environment(self) -> dict[str, str]:
        inherited = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        return inherited | {"PYTHONPATH": str(self.folder)}

    def _python(self, *words: str) -> tuple[float, bytes | None]:
        """The CPU seconds of a Python process with its children, and what it printed unless it was stopped."""
        before = _seconds_of_children()
        run = subprocess.run(
            [sys.executable, *words],
            cwd=self.folder,
            env=self._environment(),
            capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (self.limit, self.limit)),
        )
        seconds = _seconds_of_children() - before
        if not run.returncode:
            return seconds, run.stdout
        # The system's own count for the limit is coarser than this one.
        if seconds > 0.9 * self.limit:
            return min(seconds, self.limit), None
        raise RuntimeError(f"this failed in {self.folder}: python {' '.join(words)}\n{run.stderr.decode()}")


def _seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
