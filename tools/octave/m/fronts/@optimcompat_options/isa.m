function tf = isa (options, name)
  % Code that accepts both kinds of options tells them apart by MATLAB's class names.
  matlab_class = ['optim.options.', upper(options.solver(1)), options.solver(2:end)];
  tf = ismember (name, {'optimcompat_options', 'optim.options.SolverOptions', matlab_class});
end
