"""The `symkb` program: it hands the command line to a command, and turns each error into an exit status."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from symkb import __version__
from symkb.cli.supervision import BAD_INPUT, BROKEN_PIPE, CHECK_FAILED, INTERRUPTED, OUT_OF_TIME, end_with, supervised
from symkb.errors import CheckFailed, InputError, OutOfTime
from symkb.running.endings import OUT_OF_MEMORY, is_out_of_memory

# The module and the summary of each command. That module has `configure_NAME(parser)` and `run_NAME(arguments)`.
COMMANDS = {
    "study": ("questions", "take a first look at an equation"),
    "solve": ("searching", "find symmetries, by order or by rank"),
    "lie": ("lie", "find the point symmetries, as vector fields"),
    "check": ("questions", "test a symmetry, a density, an operator or a Lax pair"),
    "densities": ("searching", "find conserved densities and their fluxes"),
    "operator": ("questions", "find recursion operators and master symmetries"),
    "hamiltonian": ("questions", "find Hamiltonian and symplectic operators"),
    "test": ("questions", "test whether an equation can be integrable"),
    "scan": ("searching", "solve many equations into JSON Lines"),
    "verify": ("entries", "recompute entries, check them and compare with their records"),
    "list": ("catalog", "list the catalog"),
    "show": ("catalog", "print an entry's record"),
    "cite": ("catalog", "print BibTeX for an entry"),
    "identify": ("catalog", "look an equation up in the catalog"),
    "new": ("entries", "write an entry file for your own equation"),
    "site": ("entries", "build the site"),
}

_TEXT_OR_FILE = (
    *("equations", "equation", "apply"),
    *("symmetry", "density", "cosymmetry", "master", "recursion", "hamiltonian", "symplectic", "lax"),
)
"""The arguments that take text or @FILE."""

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def _parser(chosen: str) -> argparse.ArgumentParser:
    """The parser of the command line. Only the `chosen` command is loaded, and given its options."""
    parser = argparse.ArgumentParser(
        prog="symkb", description="Verified higher-order symmetries of evolution equations and lattices."
    )
    parser.add_argument("--version", action="version", version=f"symkb {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    # The other commands are needed only to list them, in the help or in an error.
    for name in [chosen] if chosen in COMMANDS else COMMANDS:
        module_name, summary = COMMANDS[name]
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"symkb.cli.{module_name}")
            getattr(module, f"configure_{name}")(command)
            command.set_defaults(run=getattr(module, f"run_{name}"))
    return parser


def _shield_minus_signs(words: Sequence[str]) -> list[str]:
    """Keep `--rank -1..3` and `--symmetry -u_x` from being read as options: argparse skips words with a space."""
    return [
        f"{word} " if word.startswith("-") and not word.startswith("--") and word not in ("-", "-h") else word
        for word in words
    ]


def _with_advice_on_files(error: InputError, arguments: argparse.Namespace) -> str:
    """Advice comes only after a refusal, since a formula such as `u` may name a file by chance."""
    from symkb.reading.text.sources import advice_on_file

    texts = (getattr(arguments, name, None) for name in _TEXT_OR_FILE)
    return "\n".join([str(error), *filter(None, (advice_on_file(text) for text in texts if text))])


def main(words: Sequence[str]) -> int:
    """Run one command line and return its exit status."""
    arguments = argparse.Namespace()
    try:
        arguments = _parser(words[0] if words else "").parse_args(_shield_minus_signs(words))
        status: int = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except SystemExit as stop:
        return int(stop.code or 0)
    except CheckFailed as error:
        return end_with(CHECK_FAILED, error)
    except OutOfTime as error:
        return end_with(OUT_OF_TIME, error)
    except InputError as error:
        return end_with(BAD_INPUT, _with_advice_on_files(error, arguments))
    except KeyboardInterrupt:
        return end_with(INTERRUPTED, "interrupted")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except MemoryError:
        # Even a call may need memory, so nothing is done until the handler has let go of the failed computation.
        pass
    except Exception as error:
        if not is_out_of_memory(error):
            raise
    gc.collect()
    return end_with(BAD_INPUT, OUT_OF_MEMORY)


def run() -> None:
    """Be the `symkb` program: set this process up, run its command line, and exit."""
    _prepare_streams()
    # NumPy would start a thread for each core, which symkb has no use for, and which keep a process from forking.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading modules makes many objects that all stay alive, and so does the rest of a command until it exits.
    # Scanning them for cycles would be a good part of a short command's time.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    status = supervised(lambda: main(sys.argv[1:]))
    # Likewise on the way out.
    gc.freeze()
    sys.exit(status)


def _prepare_streams() -> None:
    """Write UTF-8 to a file or a pipe, and the terminal's own encoding to a terminal."""
    _open_closed_descriptors()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # An accent that the terminal's encoding lacks must not end the output.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def _open_closed_descriptors() -> None:
    """If a standard stream is closed, the next pipe or file to be opened would be taken for it."""
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)
    sys.stdout = sys.stdout or os.fdopen(1, "w")
    sys.stderr = sys.stderr or os.fdopen(2, "w")
