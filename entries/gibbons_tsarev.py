"""The Gibbons-Tsarev equation.

It selects the reductions of Benney's chain of moment equations to two fields. The source writes it
`u_yy + u_x*u_xy - u_y*u_xx + 1 = 0`; here `y` is `t`, and `v` is `u_y`. Because of the constant term,
some of its conservation laws hold `x` or `t`. The search finds only point symmetries.

Each printed cosymmetry has the source's formula as its second component, which determines the first.
"""

from symkb import Entry, Printed, references

entry = Entry(
    id="gibbons-tsarev",
    version=2,
    title="Gibbons-Tsarev equation",
    equation="u_t = v; v_t = v*u_2x - u_x*v_x - 1",
    up_to_order=2,
    explicit_up_to_order=2,
    densities_up_to_order=1,
    printed=[
        Printed("-u_x^2 - v", references.VITOLO_CDE, kind="density"),
        Printed("-u_x^3 - 2*u_x*v", references.VITOLO_CDE, kind="density"),
        Printed("-2*u_2x; 1", references.VITOLO_CDE, kind="cosymmetry"),
        Printed("-3*u_x*u_2x - v_x; u_x", references.VITOLO_CDE, kind="cosymmetry"),
        Printed(
            "-6*(2*u_x^2 + v + t)*u_2x - 6*u_x*v_x - 1; 3*u_x^2 + 2*v + 3*t", references.VITOLO_CDE, kind="cosymmetry"
        ),
        Printed(
            "-4*(5*u_x^3 + 6*u_x*v + 6*t*u_x + x)*u_2x - 2*(6*u_x^2 + 3*v + 4*t)*v_x - 4*u_x; "
            "4*u_x^3 + 6*u_x*v + 8*t*u_x + 2*x",
            references.VITOLO_CDE,
            kind="cosymmetry",
        ),
    ],
    references=[references.VITOLO_CDE],
)
