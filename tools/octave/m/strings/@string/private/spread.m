function outputs = spread (inputs)
  % The arguments of a printf, with each element of a string array as one more argument.
  for k = 1:numel (inputs)
    if (isa (inputs{k}, 'string'))
      inputs{k} = cellstr (inputs{k})(:)';
    else
      inputs{k} = inputs(k);
    end
  end
  outputs = [inputs{:}];
end
