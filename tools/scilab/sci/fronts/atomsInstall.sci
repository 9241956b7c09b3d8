function result = atomsInstall(names, varargin)
    // The fmincon toolbox and its Ipopt are answered for here; any other module goes to Scilab's own atomsInstall.
    result = []
    if ~and(members(names(:, 1), ["fmincon", "sci_ipopt"])) then
        result = atomslib.atomsInstall(names, varargin(:))
    end
endfunction
