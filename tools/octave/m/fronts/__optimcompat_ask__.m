function reply = __optimcompat_ask__ (request)
  % Put a request to the Python object that prepares the user's sources.
  reply = __optimcompat_call__ ('ask', 1, {request}){1};
end
