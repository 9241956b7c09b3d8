function demand (holds, validator, description)
  if (! holds)
    error (['MATLAB:validators:', validator], 'Value must be %s.', description);
  end
end
