function array = struct2array (s)
  array = [struct2cell(s){:}];
end
