"""fmincon's trust-region-reflective algorithm, for bounds alone or linear equalities alone.

[CL94] Coleman and Li, On the convergence of interior-reflective Newton methods for nonlinear minimization subject
       to bounds, Mathematical Programming 67 (1994).
[CL96] Coleman and Li, An interior trust region approach for nonlinear minimization subject to bounds, SIAM Journal
       on Optimization 6 (1996).
[BCL99] Branch, Coleman and Li, A subspace, interior, and conjugate gradient method for large-scale bound-constrained
       minimization problems, SIAM Journal on Scientific Computing 21 (1999).

"Eq." refers to MathWorks' page "Constrained Nonlinear Optimization Algorithms".
"""

from optimcompat.algorithms.trust_region.loop import solve

__all__ = ["solve"]
