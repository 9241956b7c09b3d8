function previous = __matlab_rng__ (seed, generator)
  % Seed the Mersenne twister as its authors do (Matsumoto and Nishimura, 2002), which gives `rand` MATLAB's numbers.
  if (nargout > 0 || nargin == 0)
    previous = struct ('Type', 'twister', 'Seed', __optimcompat_session__ ('seed'), ...
                       'State', [rand('twister'), randn('twister')]);
  end
  if (nargin == 0)
    return;
  end
  seed = __optimcompat_text__ (seed);
  if (isstruct (seed))
    rand ('twister', seed.State(:, 1));
    randn ('twister', seed.State(:, 2));
    __optimcompat_session__ ('seed', seed.Seed);
    return;
  elseif (strcmpi (seed, 'shuffle'))
    seed = mod (floor (1e6 * time ()), 2^32);
  elseif (any (strcmpi (seed, {'default', 'twister'})))
    seed = 0;
  elseif (! (isnumeric (seed) && isscalar (seed) && seed >= 0 && seed < 2^32))
    error ('MATLAB:rng:badFirstOpt', ...
           'rng needs a seed from 0 to 2^32 - 1, ''default'', ''shuffle'' or saved settings.');
  end
  seed = floor (double (seed));
  __optimcompat_session__ ('seed', seed);
  rand ('twister', twister_state (merge (seed == 0, 5489, seed)));
  for other = {@randn, @rande, @randg, @randp}
    other{1} ('twister', [seed, double(func2str (other{1}))]);
  end
end

function state = twister_state (seed)
  % The last entry tells Octave that the 624 words are still to be stirred.
  state = [seed; zeros(623, 1); 1];
  word = uint64 (seed);
  [factor, mask] = deal (uint64 (1812433253), uint64 (4294967295));
  for k = 1:623
    word = bitand (factor * bitxor (word, bitshift (word, -30)) + k, mask);
    state(k+1) = word;
  end
end
