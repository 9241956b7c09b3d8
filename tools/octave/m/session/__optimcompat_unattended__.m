function __optimcompat_unattended__ (varargin)
  % In place of a call that only serves a person at the desk: clc, beep, dbstop and their like. See UNATTENDED in
  % tools/octave/prepare/calls.py.
end
