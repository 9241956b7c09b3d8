"""fmincon's interior-point algorithm: a barrier method with direct and conjugate-gradient steps.

[WMNO06] Waltz, Morales, Nocedal and Orban, An interior algorithm for nonlinear optimization that combines line
         search and trust region steps, Mathematical Programming 107, 2006.
[BHN99]  Byrd, Hribar and Nocedal, An interior point algorithm for large-scale nonlinear programming,
         SIAM Journal on Optimization 9, 1999.
[BGN00]  Byrd, Gilbert and Nocedal, A trust region method based on interior point techniques for nonlinear
         programming, Mathematical Programming 89, 2000.
[NW06]   Nocedal and Wright, Numerical Optimization, 2nd edition.
[WB06]   Wächter and Biegler, On the implementation of an interior-point filter line-search algorithm for
         large-scale nonlinear programming, Mathematical Programming 106, 2006.
Names such as hs016 and beam5_ip are those of recorded MATLAB runs in `reference_cases`. Bare equation numbers
are those of MathWorks' "Constrained Nonlinear Optimization Algorithms".
"""

from optimcompat.algorithms.interior_point.loop import solve

__all__ = ["solve"]
