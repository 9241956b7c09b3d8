"""Running MATLAB code in GNU Octave."""
