function varargout = mscanf(varargin)
    // One line of the standard input; see input.sci.
    outputs = "[" + strcat("value" + string(1:max(argn(1), 1)), ", ") + "]"
    execstr(outputs + " = msscanf(%oc_read_line(""""), varargin($));")
    execstr("varargout = list(" + part(outputs, 2:length(outputs) - 1) + ");")
endfunction
