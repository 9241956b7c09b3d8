function varargout = __optimcompat_reduce__ (name, x, varargin)
  % sum, max, mean and their like with 'all', 'omitnan', 'reverse' or several dimensions, which Octave 7 lacks.
  is_flag = @(words) cellfun (@(input) ischar (input) && any (strcmp (input, words)), varargin);
  whole = any (is_flag ({'all'}));
  omit = any (is_flag ({'omitnan', 'omitmissing'}));
  include = any (is_flag ({'includenan'}));
  rest = varargin(! is_flag ({'all', 'omitnan', 'omitmissing', 'includenan', 'reverse', ...
                              merge(whole, 'linear', 'all')}));
  position = 1 + any (strcmp (name, {'max', 'min', 'std', 'var'}));  % of the dimension among the rest
  if (whole)
    x = x(:);
  elseif (numel (rest) >= position && numel (rest{position}) > 1)
    [x, rest{position}] = deal (folded (x, rest{position}), rest{position}(1));
  end
  if (any (is_flag ({'reverse'})))
    dimension = [rest{:}, find(size (x) != 1, 1), 1](1);
    varargout = {flip(__optimcompat_reduce__ (name, flip (x, dimension), varargin{! is_flag({'reverse'})}), dimension)};
  elseif (any (strcmp (name, {'max', 'min'})))
    if (isscalar (rest) && isempty (rest{1}))
      rest = {};
    end
    [varargout{1:max (nargout, 1)}] = feval (name, x, rest{:});
    if (include && isscalar (rest))
      varargout{1}(isnan (x + rest{1})) = NaN;
    elseif (include)
      varargout{1}(any (isnan (x), rest{2:end})) = NaN;
    end
  elseif (omit)
    varargout = {without_nans(name, x, rest)};
  else
    [varargout{1:max (nargout, 1)}] = feval (name, x, rest{:});
  end
end

function x = folded (x, dimensions)
  % X with all of these dimensions strung along the first of them.
  others = setdiff (1:max ([ndims(x), dimensions]), dimensions);
  shape = [prod(size (x, dimensions)), ones(1, numel (dimensions) - 1), arrayfun(@(k) size (x, k), others)];
  x = ipermute (reshape (permute (x, [dimensions, others]), shape), [dimensions, others]);
end

function result = without_nans (name, x, rest)
  if (any (strcmp (name, {'sum', 'cumsum', 'prod'})))
    x(isnan (x)) = strcmp (name, 'prod');
    result = feval (name, x, rest{:});
    return;
  end
  weights = rest(1:min (end, any (strcmp (name, {'std', 'var'}))));
  dimension = [rest{numel(weights)+1:end}, find(size (x) != 1, 1), 1](1);
  result = cellfun (@(slice) of_slice (name, slice(! isnan (slice)), weights), num2cell (x, dimension));
end

function result = of_slice (name, slice, weights)
  result = NaN;
  if (! isempty (slice))
    result = feval (name, slice(:), weights{:});
  end
end
