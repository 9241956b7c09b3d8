function parts = contents (options)
  % What is sent to Python.
  parts = {options.solver, options.explicit};
end
