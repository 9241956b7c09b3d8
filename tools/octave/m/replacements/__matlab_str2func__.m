function handle = __matlab_str2func__ (text)
  text = __optimcompat_text__ (text);
  if (isvarname (text) && isfield (__optimcompat_session__ ('handles'), text))
    handle = __optimcompat_handle__ (text);
  else
    handle = evalin ('caller', ['str2func (''', strrep(text, '''', ''''''), ''')']);  % which sees its local functions
  end
end
