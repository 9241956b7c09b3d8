function seconds = timeit (fun, count = 0)
  for k = 1:5
    clock = tic ();
    [outputs{1:count}] = fun ();
    times(k) = toc (clock);
  end
  seconds = median (times);
end
