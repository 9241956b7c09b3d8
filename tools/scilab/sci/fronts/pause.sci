function pause(varargin)
    // A batch run has nobody to wait for.
endfunction
