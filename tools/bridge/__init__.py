"""Calls between Python and an Octave or Scilab process, in both directions, over a pair of named pipes."""
