function older = __matlab_verLessThan__ (product, version)
  % Scripts ask this to choose between old and new call forms. We take both, and answer as R2023a would.
  ours = struct ('matlab', '9.14', 'optim', '9.5');
  if (isfield (ours, lower (product)))
    older = compare_versions (ours.(lower (product)), version, '<');
  else
    older = verLessThan (product, version);
  end
end
