"""Numerics on one canonical problem and frozen settings. Internal: nothing here is public interface.

Sources cited across the package:

[ALG]    MathWorks, "Constrained Nonlinear Optimization Algorithms"; "eq. n" is its numbering.
[NW06]   Nocedal and Wright, Numerical Optimization, 2nd edition, 2006.
[BHN99]  Byrd, Hribar and Nocedal, An interior point algorithm for large-scale nonlinear programming, 1999.
[WMNO06] Waltz, Morales, Nocedal and Orban, An interior algorithm for nonlinear optimization that combines
         line search and trust region steps, 2006.

A name such as `rosen_suzuki_sqp` is a recorded MATLAB run in `optimcompat.reference_cases`.
"""

__all__: list[str] = []
