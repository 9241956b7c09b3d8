function result = atomsLoad(names, varargin)
    // The fmincon toolbox and its Ipopt are answered for here; any other module goes to Scilab's own atomsLoad.
    result = []
    if ~and(members(names(:, 1), ["fmincon", "sci_ipopt"])) then
        result = atomslib.atomsLoad(names, varargin(:))
    end
endfunction
