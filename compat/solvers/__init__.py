"""The public solvers: arguments in, MATLAB's outputs out."""
