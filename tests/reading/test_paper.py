"""Every system of Göktaş and Hereman's preprint solv-int/9802004, as its source has it."""

import pytest

from symkb.errors import InputError
from symkb.reading.equations import read_polynomial_system, read_system

READ = [
    (
        r"""\begin{equation}
\label{kdv}
u_t = 6 u u_x + u_{3x}
\end{equation}""",
        "u_t = 6*u*u_x + u_3x",
    ),
    (
        r"""\begin{equation} \label{Bouseq}
u_{tt} - u_{2x} + 3 u u_{2x} + 3 u_x^2 + \alpha u_{4x} = 0,
\end{equation}""",
        "u_t = v_x; v_t = u_x - 3*u*u_x - alpha*u_3x",
    ),
    (
        r"""\begin{eqnarray}
\label{Boussys1}
u_t &=& v_x , \nonumber \\
v_t &=& u_x - 3 u u_x - \alpha u_{3x},
\end{eqnarray}""",
        "u_t = v_x; v_t = u_x - 3*u*u_x - alpha*u_3x",
    ),
    (
        r"""\begin{eqnarray}
\label{Boussys2}
u_t &=& v_x ,\nonumber \\
v_t &=& \beta u_x - 3 u u_x - \alpha u_{3x} .
\end{eqnarray}""",
        "u_t = v_x; v_t = beta*u_x - 3*u*u_x - alpha*u_3x",
    ),
    (
        r"""\begin{equation}
\label{todalatt}
{\dot{u}}_n = v_{n-1} - v_n, \quad\;\;\; {\dot{v}}_n = v_n (u_n - u_{n+1}).
\end{equation}""",
        "u_t = v(n-1) - v(n); v_t = v(n)*(u(n) - u(n+1))",
    ),
    (
        r"""\begin{equation}\label{partodalatt}
{\dot{u}}_n = \alpha \; v_{n-1} - v_n, \quad
{\dot{v}}_n = v_n \; (\beta \; u_n - u_{n+1}),
\end{equation}""",
        "u_t = alpha*v(n-1) - v(n); v_t = v(n)*(beta*u(n) - u(n+1))",
    ),
    (
        r"""\begin{equation}\label{NLS}
i q_t - q_{2x} + 2 {|q|}^2 q =0,
\end{equation}""",
        "q_t = -i*q_2x + 2*i*q^2*qbar; qbar_t = i*qbar_2x - 2*i*qbar^2*q",
    ),
    (
        r"""\begin{equation}\label{NLSsys}
q_t - q_{2x} + 2 q^2 q^{*} = 0, \quad
q_t^{*} + q_{2x}^{*} - 2 q^{*2} q = 0.
\end{equation}""",
        "q_t = q_2x - 2*q^2*qbar; qbar_t = -qbar_2x + 2*qbar^2*q",
    ),
    (
        r"""\begin{equation}
\label{kdv5par}
u_t + \alpha u^2 u_{x} + \beta u_x u_{2x} + \gamma u u_{3x} + u_{5x} = 0,
\end{equation}""",
        "u_t = -alpha*u^2*u_x - beta*u_x*u_2x - gamma*u*u_3x - u_5x",
    ),
    (
        r"""\begin{eqnarray}\label{hirsatpar}
u_t &=&  6 \alpha u u_x + 6 v v_x + \alpha u_{3x}, \nonumber \\
v_t &=&  3 u v_x + v_{3x},
\end{eqnarray}""",
        "u_t = 6*alpha*u*u_x + 6*v*v_x + alpha*u_3x; v_t = 3*u*v_x + v_3x",
    ),
    (
        r"""\begin{equation} \label{volterra}
{\dot{u}}_n = u_n \, (u_{n+1}-u_{n-1}),
\end{equation}""",
        "u_t = u(n)*u(n+1) - u(n)*u(n-1)",
    ),
    (
        r"""\begin{eqnarray} \label{abllad}
{\dot{u}}_n
&=& u_{n+1} - 2 u_n + u_{n-1} + u_n v_n (u_{n+1} + u_{n-1}),
\nonumber \\
{\dot{v}}_n
&=& -( v_{n+1} - 2 v_n + v_{n-1} ) -  u_n v_n (v_{n+1} + v_{n-1}).
\end{eqnarray}""",
        "u_t = (u(n+1) - 2*u(n) + u(n-1)) + u(n)*v(n)*(u(n+1) + u(n-1));"
        "v_t = -(v(n+1) - 2*v(n) + v(n-1)) - u(n)*v(n)*(v(n+1) + v(n-1))",
    ),
    (
        r"""\begin{eqnarray} \label{ablladnew}
{\dot{u}}_n
&=& \alpha ( u_{n+1} - 2 u_n + u_{n-1} ) + u_n v_n (u_{n+1} + u_{n-1}),
\nonumber \\
{\dot{v}}_n
&=& - \alpha ( v_{n+1} - 2 v_n + v_{n-1} ) -  u_n v_n (v_{n+1} + v_{n-1}).
\end{eqnarray}""",
        "u_t = alpha*(u(n+1) - 2*u(n) + u(n-1)) + u(n)*v(n)*(u(n+1) + u(n-1));"
        "v_t = -alpha*(v(n+1) - 2*v(n) + v(n-1)) - u(n)*v(n)*(v(n+1) + v(n-1))",
    ),
    (
        r"""\begin{equation} \label{reltodalatt}
{\dot{u}}_n =
v_n (u_{n+1} - v_n) - v_{n-1} (u_{n-1} - v_{n-1}), \quad\;\;
{\dot{v}}_n = v_n (u_{n+1} - u_n).
\end{equation}""",
        "u_t = v(n)*(u(n+1) - v(n)) - v(n-1)*(u(n-1) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
    ),
    (
        r"""\begin{equation} \label{backtodalatt}
{\dot{u}}_n = u_n (v_n - v_{n-1}), \quad\quad
{\dot{v}}_n = v_n (u_{n+1} - u_n).
\end{equation}""",
        "u_t = u(n)*(v(n) - v(n-1)); v_t = v(n)*(u(n+1) - u(n))",
    ),
    (
        """In[2]:= pde1:= D[q[x,t],t] - D[q[x,t],{x,2}] +
               2*q[x,t]^2*r[x,t] == 0;

In[3]:= pde2:= D[r[x,t],t] + D[r[x,t],{x,2}] -
               2*r[x,t]^2*q[x,t] == 0;""",
        "q_t = q_2x - 2*q^2*r; r_t = -r_2x + 2*r^2*q",
    ),
]

REFUSED = [
    (
        r"""\begin{equation}
\label{pdesys}
{\bf u}_t = {\bf F} ({\bf u}, {\bf u}_{x}, {\bf u}_{2x}, ..., {\bf u}_{mx}),
\end{equation}""",
        "each component",
    ),
    (
        r"""\begin{equation}\label{orgtoda}
{\ddot{y}}_n = \exp{(y_{n-1} - y_n)} - \exp{(y_n - y_{n+1})},
\end{equation}""",
        "use --order",
    ),
    (
        r"""\begin{equation}\label{reltoda}
{\ddot{y}}_n =
\dot{y}_{n+1} e^{(y_{n+1} - y_n)} - e^{2(y_{n+1} - y_n)}
- \dot{y}_{n-1} e^{(y_{n} - y_{n-1})} + e^{2 (y_{n} - y_{n-1})},
\end{equation}""",
        "use --order",
    ),
    (
        r"""\begin{equation}\label{backtoda}
{\ddot{y}}_n =
\dot{y}_n \left[\exp{(y_{n+1} - y_n)} - \exp{(y_{n} - y_{n-1})} \right],
\end{equation}""",
        "use --order",
    ),
    (
        r"""\begin{eqnarray}
\label{newintsys}
{\dot{u}}_n &=& G_1 =
u_n v_n - u_{n-1} v_{n-1} + u_{n+1} v_n - u_{n} v_{n-1}, \nonumber \\
{\dot{v}}_n &=& G_2 = u_{n+1}^2 v_n - u_n^2 v_n + v_n v_{n+1} - v_{n-1} v_n.
\end{eqnarray}""",
        "remove a label",
    ),
    (
        r"""\begin{equation} \label{orgabllad}
i \, {\dot{u}}_n =
u_{n+1}- 2 u_n + u_{n-1} \pm  u_n^{*} u_n (u_{n+1} + u_{n-1}),
\end{equation}""",
        "choose one sign",
    ),
]


@pytest.mark.parametrize(("source", "plain"), READ, ids=range(len(READ)))
def test_a_system_pastes_as_printed(understood, source, plain):
    assert understood(source) == understood(plain)


@pytest.mark.parametrize(("source", "advice"), REFUSED, ids=range(len(REFUSED)))
def test_the_rest_say_what_to_change(source, advice):
    with pytest.raises(InputError, match=advice):
        read_polynomial_system(source)


def test_following_the_advice_works(understood):
    assert understood(REFUSED[4][0].replace("G_1 =", "").replace("G_2 =", "")).endswith(
        "v_t = v(n)*v(n+1) - v(n-1)*v(n) + u(n+1)^2*v(n) - u(n)^2*v(n)"
    )
    assert understood(REFUSED[5][0].replace(r"\pm", "+")) == understood(
        "u_t = -i*(u(n+1) - 2*u(n) + u(n-1) + u(n)*ubar(n)*(u(n+1) + u(n-1)))"
    )


def test_the_recast_of_boussinesq_is_shown():
    assert "u_t = v_x" in read_system(READ[1][0]).notes[0]


def test_fields_whose_equations_are_not_conjugate_stay_independent():
    assert read_system(READ[7][0]).conjugates == {}
