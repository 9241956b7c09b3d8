function tf = starts_afresh (name)
  % Whether this function clears its axes unless they are held.
  tf = any (regexp (name, ['^(plot3?|semilog.|loglog|stairs|stem3?|scatter3?|barh?|area|fill3?|surfc?|mesh|', ...
                           'contourf?|imagesc)$']));
end
