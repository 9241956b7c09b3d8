function mustBeScalarOrEmpty (value)
  demand (numel (value) <= 1, 'mustBeScalarOrEmpty', 'scalar or empty');
end
