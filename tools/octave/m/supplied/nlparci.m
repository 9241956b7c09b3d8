function intervals = nlparci (beta, residuals, varargin)
  % Confidence intervals from the linearised model: nlparci (beta, residuals, 'Jacobian', J or 'Covar', C, 'Alpha', a)
  [jacobian, given] = __optimcompat_named__ (varargin, 0, 2, {'Jacobian', 'Covar', 'Alpha'});
  alpha = [jacobian{2:end}, 0.05](1);
  if (isfield (given, 'Alpha'))
    alpha = given.Alpha;
  end
  if (isfield (given, 'Jacobian'))
    jacobian = {given.Jacobian};
  end
  used = ! isnan (residuals(:));
  freedom = nnz (used) - numel (beta);
  if (isfield (given, 'Covar'))
    variances = diag (given.Covar);
  else
    [~, R] = qr (full (jacobian{1}(used, :)), 0);
    variances = sumsq (inv (R), 2) * sumsq (residuals(used)) / freedom;
  end
  student = sqrt (freedom * (1 / betaincinv (alpha, freedom / 2, 1 / 2) - 1));
  intervals = beta(:) + student * sqrt (variances) .* [-1, 1];
end
