"""Time delierium's count of point symmetries. This runs as a script in the peer's own Python, which may lack symkb.

Standard input has SymPy's `srepr` of each equation, from `point_symmetries.py`, and the number of runs, as JSON.
"""

import json
import sys
import time
from importlib import import_module

import sympy


def main() -> None:
    peer, request = import_module("delierium"), json.load(sys.stdin)
    x, t = sympy.symbols("x t")
    found = []
    for text in request["equations"]:
        equation, times = sympy.sympify(text), []
        for _ in range(request["runs"]):
            start = time.process_time()
            dimension = peer.lie_symmetries(equation, sympy.Function("u")(x, t), [x, t]).dimension
            times.append(time.process_time() - start)
        found.append(["infinite" if dimension == sympy.oo else int(dimension), min(times)])
    json.dump(found, sys.stdout)


if __name__ == "__main__":
    main()
