"""The plain searches for symmetries that are measured."""

from dataclasses import dataclass

KDV = "u_t = 6*u*u_x + u_3x"
NLS = "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q"
HIROTA_SATSUMA = "u_t = -3*u*u_x + 6*v*v_x - 1/2*u_3x; v_t = 3*u*v_x + v_3x"
TODA = "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))"
VOLTERRA = "u_t = u(n)*(u(n+1) - u(n-1))"
BAKIROV = "u_t = u_4x + v^2; v_t = 1/5*v_4x"
FIFTH_ORDER = "u_t = -(alpha*u^2*u_x + beta*u_x*u_2x + gamma*u*u_3x + u_5x)"


@dataclass(frozen=True)
class Case:
    """`symmetries` is the number that must be found. The baseline runs only where it takes under a minute."""

    name: str
    equations: str
    rank: str
    symmetries: int = 1
    baseline: bool = False
    yardstick: bool = True


CASES = [
    Case("KdV", KDV, "7", baseline=True),
    Case("KdV", KDV, "15", baseline=True),
    Case("KdV", KDV, "23", baseline=True),
    Case("KdV", KDV, "31"),
    Case("KdV", KDV, "39"),
    Case("KdV", KDV, "51"),
    Case("KdV", KDV, "61"),
    Case("NLS", NLS, "8", baseline=True),
    Case("NLS", NLS, "12"),
    Case("NLS", NLS, "20"),
    Case("Hirota-Satsuma", HIROTA_SATSUMA, "13", baseline=True),
    Case("Hirota-Satsuma", HIROTA_SATSUMA, "25"),
    Case("Toda", TODA, "7", baseline=True),
    Case("Toda", TODA, "11"),
    Case("Toda", TODA, "14"),
    Case("Volterra", VOLTERRA, "7", baseline=True),
    Case("Volterra", VOLTERRA, "12"),
    Case("Volterra", VOLTERRA, "15"),
    Case("Bakirov", BAKIROV, "4..57", symmetries=4, yardstick=False),
    Case("Fifth-order family", FIFTH_ORDER, "21", symmetries=3, yardstick=False),
]
