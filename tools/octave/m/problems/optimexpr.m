classdef optimexpr
  % An expression in optimization variables, for the problem-based interface.
  %
  % It is a list of the steps that compute it, kept by __optimcompat_step__, so that a sum built in a long loop does not
  % nest. DEGREE is that of the polynomial, or Inf. SAMPLE is its value at an arbitrary point, which gives its size.

  properties
    steps = [];
    degree = 0;
    sample = [];
    relation = '';  % '<=' or '==' makes it a constraint, with zero on the right
    variable = [];  % the name, type and bounds, if it is a variable
  end

  methods
    function e = optimexpr (varargin)
      e.sample = zeros (varargin{:});
      value = e.sample;
      e.steps = __optimcompat_step__ (struct ('fun', @() value, 'inputs', [], 'variable', []));
    end

    function e = plus (a, b),       e = __optimcompat_expression__ (@plus, @max, {a, b}); end
    function e = minus (a, b),      e = __optimcompat_expression__ (@minus, @max, {a, b}); end
    function e = times (a, b),      e = __optimcompat_expression__ (@times, @sum, {a, b}); end
    function e = mtimes (a, b),     e = __optimcompat_expression__ (@mtimes, @sum, {a, b}); end
    function e = dot (a, b),        e = __optimcompat_expression__ (@dot, @sum, {a, b}); end
    function e = rdivide (a, b),    e = __optimcompat_expression__ (@rdivide, @quotient_degree, {a, b}); end
    function e = mrdivide (a, b),   e = __optimcompat_expression__ (@mrdivide, @quotient_degree, {a, b}); end
    function e = power (a, b),      e = __optimcompat_expression__ (@power, @(d) power_degree (d, b), {a, b}); end
    function e = mpower (a, b),     e = __optimcompat_expression__ (@mpower, @(d) power_degree (d, b), {a, b}); end
    function e = uminus (a),        e = __optimcompat_expression__ (@uminus, @max, {a}); end
    function e = uplus (a),         e = a; end
    function e = transpose (a),     e = __optimcompat_expression__ (@transpose, @max, {a}); end
    function e = ctranspose (a),    e = transpose (a); end
    function e = horzcat (varargin), e = __optimcompat_expression__ (@horzcat, @max, varargin); end
    function e = vertcat (varargin), e = __optimcompat_expression__ (@vertcat, @max, varargin); end
    function e = sum (varargin),     e = __optimcompat_expression__ (@__optimcompat_reduce__, @max, ...
                                                                     [{'sum'}, varargin]); end
    function e = mean (varargin),    e = __optimcompat_expression__ (@__optimcompat_reduce__, @max, ...
                                                                     [{'mean'}, varargin]); end
    function e = cumsum (varargin),  e = __optimcompat_expression__ (@cumsum, @max, varargin); end
    function e = diff (varargin),    e = __optimcompat_expression__ (@diff, @max, varargin); end
    function e = diag (varargin),    e = __optimcompat_expression__ (@diag, @max, varargin); end
    function e = repmat (varargin),  e = __optimcompat_expression__ (@repmat, @max, varargin); end
    function e = reshape (varargin), e = __optimcompat_expression__ (@reshape, @max, varargin); end
    function e = prod (varargin),    e = fcn2optimexpr (@prod, varargin{:}); end
    function e = norm (varargin),    e = fcn2optimexpr (@norm, varargin{:}); end
    function e = sqrt (a),  e = fcn2optimexpr (@sqrt, a); end
    function e = exp (a),   e = fcn2optimexpr (@exp, a); end
    function e = log (a),   e = fcn2optimexpr (@log, a); end
    function e = sin (a),   e = fcn2optimexpr (@sin, a); end
    function e = cos (a),   e = fcn2optimexpr (@cos, a); end
    function e = tan (a),   e = fcn2optimexpr (@tan, a); end
    function e = asin (a),  e = fcn2optimexpr (@asin, a); end
    function e = acos (a),  e = fcn2optimexpr (@acos, a); end
    function e = atan (a),  e = fcn2optimexpr (@atan, a); end
    function e = sinh (a),  e = fcn2optimexpr (@sinh, a); end
    function e = cosh (a),  e = fcn2optimexpr (@cosh, a); end
    function e = tanh (a),  e = fcn2optimexpr (@tanh, a); end

    function e = le (a, b), e = minus (a, b); e.relation = '<='; end
    function e = ge (a, b), e = le (b, a); end
    function e = eq (a, b), e = minus (a, b); e.relation = '=='; end

    function varargout = size (e, varargin), [varargout{1:max (nargout, 1)}] = size (e.sample, varargin{:}); end
    function count = numel (e, varargin),    count = merge (nargin > 1, 1, numel (e.sample)); end
    function count = length (e),             count = length (e.sample); end
    function last = end (e, position, count), last = merge (count == 1, numel (e.sample), ...
                                                            size (e.sample, position)); end
    function disp (e), printf ('  %dx%d optimization expression\n', rows (e.sample), columns (e.sample)); end

    function s = parts (e)
      s = struct ('steps', e.steps, 'degree', e.degree, 'sample', {e.sample}, 'relation', e.relation);
    end

    function e = with_parts (e, steps, degree, sample, relation, variable)
      [e.steps, e.degree, e.sample, e.relation, e.variable] = deal (steps, degree, sample, relation, variable);
    end

    function value = evaluate (e, point)
      value = __optimcompat_evaluator__ ({e}) (point){1};
    end

    function varargout = subsref (e, index)
      if (strcmp (index(1).type, '.'))
        varargout = {subsref(__optimcompat_step__ (e.steps(end)).variable, index)};
        return;
      end
      part = __optimcompat_expression__ (@(x) x(index(1).subs{:}), @max, {e});
      if (! isempty (e.variable) && numel (index) > 1)
        varargout = {subsref(subsref (e, index(2)), index(1))};
      else
        varargout = {part};
      end
    end

    function e = subsasgn (e, index, value)
      if (isscalar (index) && strcmp (index.type, '()'))
        e = __optimcompat_expression__ (@(x, v) subsasgn (x, index, v), @max, {e, value});
        return;
      end
      % x.LowerBound = v, x.LowerBound(k) = v or x(k).LowerBound = v. Expressions already made see the change.
      step = __optimcompat_step__ (e.steps(end));
      [~, order] = sort (! strcmp ({index.type}, '.'));
      index = index(order);
      if (strcmp (index(1).subs, 'Type'))
        [index, value] = deal (index(1), char (value));
      elseif (isscalar (index))
        [index(2), value] = deal (substruct ('()', {':'}), value(:));
      end
      step.variable = subsasgn (step.variable, index, value);
      __optimcompat_step__ (e.steps(end), step);
    end
  end
end

function degree = quotient_degree (degrees)
  degree = merge (degrees(2) == 0, degrees(1), Inf);
end

function degree = power_degree (degrees, exponent)
  degree = Inf;
  if (isnumeric (exponent) && all (exponent(:) == 1 | exponent(:) == 2))
    degree = degrees(1) * max (exponent(:));
  end
end
