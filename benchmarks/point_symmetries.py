"""`symkb.lie` in process, beside the count of the same algebras by delierium, where that is installed."""

import json
import subprocess
import time
from pathlib import Path

import sympy

import symkb

EQUATIONS = {
    "KdV": "u_t = u_3x + 6*u*u_x",
    "Burgers": "u_t = u_2x + 2*u*u_x",
    "Heat": "u_t = u_2x",
    "Harry Dym": "u_t = u^3*u_3x",
    "Krichever-Novikov": "u_t = u_3x - 3/2*u_2x^2/u_x + (u^3 + u + 1)/u_x",
    "Sine-Gordon": "u_xt = sin(u)",
    "Diffusion with a source": "u_t = D_x(u^(-4/3)*u_x) + 3*u^(-1/3)",
    "Camassa-Holm": "u_t - u_2xt + 3*u*u_x = 2*u_x*u_2x + u*u_3x",
    "Sawada-Kotera": "u_t = u_5x + 5*u*u_3x + 5*u_x*u_2x + 5*u^2*u_x",
}
_RUNS = 5


def point_table(peer_python: str) -> str:
    """The best CPU time of some runs, which leaves out the loading of modules."""
    own = [_timed(equation) for equation in EQUATIONS.values()]
    peer = _peer_times(peer_python, [answer for answer, _ in own])
    lines = ["| Equation | Dimension | symkb, ms | delierium, ms | Ratio |", "|---|--:|--:|--:|--:|"]
    for place, (name, (answer, seconds)) in enumerate(zip(EQUATIONS, own, strict=True)):
        beside = "not installed | "
        if peer:
            dimension, peer_seconds = peer[place]
            if dimension != answer.dimension:
                raise ArithmeticError(f"{name} has the dimension {answer.dimension}, but delierium gives {dimension}")
            beside = f"{1000 * peer_seconds:,.0f} | {peer_seconds / seconds:.1f}"
        lines.append(f"| {name} | {answer.dimension} | {1000 * seconds:,.0f} | {beside} |")
    return "\n".join(lines) + "\n"


def _timed(equation: str) -> tuple[symkb.LieAnswer, float]:
    times = []
    for _ in range(_RUNS):
        start = time.process_time()
        answer = symkb.lie(equation)
        times.append(time.process_time() - start)
    return answer, min(times)


def _peer_times(python: str, answers: list[symkb.LieAnswer]) -> list[tuple[int | str, float]]:
    """The dimension and the time for each equation. Nothing, if that Python lacks delierium."""
    if subprocess.run([python, "-c", "import delierium"], capture_output=True).returncode:
        return []
    rate, equations = sympy.Function("u")(*sympy.symbols("x t")).diff(sympy.Symbol("t")), []
    for setting in (answer.setting for answer in answers):
        left = setting.left_sides["u"].to_sympy() if setting.left_sides else rate
        equations.append(sympy.srepr(left - setting.equations["u"].to_sympy()))
    request = json.dumps({"equations": equations, "runs": _RUNS})
    command = [python, "-P", str(Path(__file__).with_name("point_peer.py"))]
    run = subprocess.run(command, input=request, stdout=subprocess.PIPE, text=True, check=True)
    return list(map(tuple, json.loads(run.stdout)))
