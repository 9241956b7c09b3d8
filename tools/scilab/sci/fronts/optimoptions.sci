function varargout = optimoptions(varargin)
    // options = optimoptions("fmincon", name, value, ...)
    // options = optimoptions(options, name, value, ...)
    [varargout, %oc_failure] = %oc_call("optimoptions", 1, varargin)
    if %oc_failure <> [] then
        error(%oc_failure)
    end
endfunction
