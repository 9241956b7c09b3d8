function write_figure (name, inputs)
  % saveas, print or exportgraphics. Octave puts the file's name into commands for the shell and for gnuplot, so it is
  % given a temporary name, and the bytes are copied from there.
  number = gcf ();
  if (isnumeric (inputs{1}))
    [number, inputs] = deal (ancestor (inputs{1}, 'figure'), inputs(2:end));
  end
  if (strcmp (name, 'print'))
    inputs = [inputs(! strncmp (inputs, '-', 1)), regexprep(inputs(strncmp (inputs, '-d', 2)), '^-d', '')];
  end
  file = __optimcompat_file__ (inputs{1});
  [~, ~, extension] = fileparts (file);
  format = lower (extension(2:end));
  if (! strcmp (name, 'exportgraphics') && numel (inputs) > 1)
    format = inputs{2};
  end
  format = regexprep (format, {'^eps.*', '^jpeg$'}, {'eps', 'jpg'});
  if (isempty (extension))
    file = [file, '.', format];
  end
  devices = struct ('png', 'pngcairo', 'pdf', 'pdfcairo', 'eps', 'epscairo', 'svg', 'svg', 'jpg', 'pngcairo');
  device = merge (strcmp (graphics_toolkit (), 'gnuplot'), devices.(format), strrep (format, 'jpg', 'png'));
  temporary = [tempname(), '.', strrep(format, 'jpg', 'png')];
  unwind_protect
    set (number, 'units', 'pixels');
    extent = get (number, 'position')(3:4);
    % At Octave's default size, titles and labels fall outside the picture.
    set (number, 'position', [1, 1, extent * max(1, 1000 / extent(1))]);
    print (number, ['-d', device], temporary);
    if (strcmp (format, 'jpg'))
      imwrite (imread (temporary), file, 'jpg');
    else
      bytes = fileread (temporary);
      stream = fopen (file, 'w');
      fwrite (stream, bytes);
      fclose (stream);
    end
  unwind_protect_cleanup
    [~] = unlink (temporary);
  end_unwind_protect
end
