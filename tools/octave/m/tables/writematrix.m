function writematrix (matrix, file, varargin)
  if (isa (matrix, 'string'))
    writecell (cellstr (matrix), file, varargin{:});
  else
    writecell (num2cell (matrix(:, :)), file, varargin{:});
  end
end
