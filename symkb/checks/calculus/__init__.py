"""The checks' own reader, differentiation and algebra. Begin with `jets`, and then `reading`.

Text          `syntax` parses a formula, and `equation` says what its names mean
Polynomials   `polynomials`, and `branch` for the parameters modulo their conditions
Functions     `jets` is their ring, `blocks/` has roots, exp and log, and `reading` and `writing` convert text
Calculus      `derivatives`, `dependence` (linear algebra), `primitives` (integrals and sums), `fluxes`
"""
