function showproblem (problem)
  show (problem);
end
