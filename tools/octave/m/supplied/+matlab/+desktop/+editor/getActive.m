function document = getActive ()
  document = struct ('Filename', __optimcompat_session__ ('script'));
end
