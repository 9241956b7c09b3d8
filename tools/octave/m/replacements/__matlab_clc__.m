function __matlab_clc__ ()
  % The terminal is the user's, and what the script has printed is its result.
end
