classdef datetime
  % The present moment, for time stamps and file names. There is no date arithmetic.

  properties
    Format = 'dd-MMM-yyyy HH:mm:ss';
    serial = 0;
  end

  methods
    function moment = datetime (varargin)
      [when, given] = __optimcompat_named__ (varargin, 0, Inf, {'Format', 'TimeZone'});
      when = cellfun (@__optimcompat_text__, when, 'UniformOutput', false);
      if (isempty (when) || isequal (when, {'now'}))
        moment.serial = now ();
      elseif (isequal (when, {'today'}))
        [moment.serial, moment.Format] = deal (floor (now ()), 'dd-MMM-yyyy');
      else
        error ('optimcompat:unsupported', 'datetime is supported only for ''now'' and ''today''.');
      end
      if (isfield (given, 'Format'))
        moment.Format = char (given.Format);
      end
    end

    function text = char (moment)
      % datestr has the cases of month and minute the other way round.
      format = regexprep (moment.Format, {'m', 'M', '\x01', 's', '(?<=\.)SSS', 'h', ''''}, ...
                          {"\x01", 'm', 'M', 'S', 'FFF', 'H', ''});
      text = datestr (moment.serial, regexprep (format, {'(?<!y)y(?!y)', '(?<!d)d(?!d)'}, {'yyyy', 'dd'}));
    end

    function text = datestr (moment, varargin)
      text = datestr (moment.serial, varargin{:});
    end

    function disp (moment)
      printf ('   %s\n', char (moment));
    end

    function text = sprintf (varargin)
      text = sprintf (as_texts (varargin){:});
    end

    function fprintf (varargin)
      fprintf (as_texts (varargin){:});
    end
  end
end

function inputs = as_texts (inputs)
  for k = find (cellfun ('isobject', inputs))
    inputs{k} = char (inputs{k});
  end
end
