function tf = __optimcompat_called_by_octave__ ()
  % Whether the front that asks was called by Octave's own library or one of its packages.
  callers = dbstack (2);
  tf = ! isempty (callers) && ! isempty (strfind (callers(1).file, '/share/octave/'));
end
