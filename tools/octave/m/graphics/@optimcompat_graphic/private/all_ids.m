function ids = all_ids (parts)
  ids = vertcat (cellfun (@(part) double (part)(:), parts, 'UniformOutput', false){:});
end
