function tf = isprop (options, name)
  tf = __optimcompat_call__ ('options.has', 1, {options, name}){1};
end
