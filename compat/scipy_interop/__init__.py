"""Our algorithms as a `method` of `scipy.optimize.minimize`. SciPy's optimize module loads only when that is used."""
