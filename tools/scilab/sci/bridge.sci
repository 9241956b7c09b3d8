// Calls to and from Python; the kinds of message are those of tools/bridge/pipes.py.
// A Scilab function sees its callers' variables, so all that are alive during a callback have names that begin %oc_.

// Call the Python function `name`. `failure` is [] or the text of an error, for the front to raise at the user's line.
function [%oc_values, %oc_failure] = %oc_call(%oc_name, %oc_count, %oc_inputs)
    %oc_failure = []
    [%oc_body, %oc_held] = %oc_encode(lstcat(list(%oc_name), %oc_inputs), list())
    [%oc_header, %oc_values] = %oc_exchange([1; 0; %oc_count], %oc_body, %oc_held)
    while %oc_header(1) == 1
        if %oc_header(2) == 0 then
            %oc_outputs = list()
            %oc_statement = %oc_values(1) + "(%oc_values(2:$));"  // one of ours, such as the printer below
        else
            %oc_statement = "%oc_outputs = %oc_apply(%oc_held(%oc_header(2)), %oc_header(3), %oc_values);"
        end
        if execstr(%oc_statement, "errcatch") == 0 then
            [%oc_body, %oc_held] = %oc_encode(%oc_outputs, %oc_held)
            %oc_kind = 2
        else
            %oc_failed = list(%oc_statement, %oc_header, %oc_values, lasterror())
            %oc_body = %oc_encode(list("", strcat(%oc_failed(4), ascii(10))), list())
            %oc_kind = 3
        end
        [%oc_header, %oc_values] = %oc_exchange([%oc_kind; 0; 0], %oc_body, %oc_held)
    end
    if %oc_header(1) == 3 then
        %oc_failure = %oc_values(2)
    elseif %oc_header(1) == 4 then
        // Scilab forgets where a caught error was. Making the same call again, uncaught, raises it in its own place.
        [%oc_statement, %oc_header, %oc_values, %oc_failure] = %oc_failed(:)
        execstr(%oc_statement)
    end
endfunction

// The pipes are opened for each message, so mclose("all") does no harm.
function [header, values] = %oc_exchange(header, body, held)
    pipe = mopen(%oc_folder + "/to_python", "wb")
    mput([header; size(body, "*"); 0; body], "d", pipe)
    mclose(pipe)
    pipe = mopen(%oc_folder + "/from_python", "rb")
    header = mget(5, "d", pipe)
    if size(header, "*") < 5 then
        %oc_exit(130)  // Python hangs up on Ctrl-C.
    end
    values = list()
    if header(5) > 0 then
        values = list(matrix(mget(header(4), "d", pipe), header(5), -1))
    elseif header(4) > 0 then
        values = %oc_decode(mget(header(4), "d", pipe), held, 1, %inf)
    end
    mclose(pipe)
endfunction

// Each count has a call of its own, so that argn(1) tells the user's function how many outputs are wanted.
function %oc_outputs = %oc_apply(%oc_callee, %oc_count, %oc_inputs)
    select %oc_count
    case 1
        %oc_1 = %oc_callee(%oc_inputs(:))
        %oc_outputs = list(%oc_1)
    case 2
        [%oc_1, %oc_2] = %oc_callee(%oc_inputs(:))
        %oc_outputs = list(%oc_1, %oc_2)
    case 3
        [%oc_1, %oc_2, %oc_3] = %oc_callee(%oc_inputs(:))
        %oc_outputs = list(%oc_1, %oc_2, %oc_3)
    case 4
        [%oc_1, %oc_2, %oc_3, %oc_4] = %oc_callee(%oc_inputs(:))
        %oc_outputs = list(%oc_1, %oc_2, %oc_3, %oc_4)
    else
        %oc_callee(%oc_inputs(:));
        %oc_outputs = list()
    end
endfunction

function __optimcompat_print__(text)
    mprintf("%s", text)
endfunction

function __optimcompat_warn__(identifier, message)
    warning(message)
endfunction

// Hand the script's variables to Python, for --save.
function %oc_send_workspace()
    for %oc_variable = setdiff(who("local"), %oc_predefined)(:)'
        if strindex(%oc_variable, "%oc_") == [] then
            execstr("%oc_call(""keep"", 0, list(%oc_variable, " + %oc_variable + "));")
        end
    end
endfunction

// scilab-cli has no graphics. What a plot function returns in their place is a struct, which accepts any assignment.
function handles = %oc_skip_plot(count)
    if getenv("OPTIMCOMPAT_PLOTS_SKIPPED", "") == "" then
        setenv("OPTIMCOMPAT_PLOTS_SKIPPED", "1");  // `clearglobal` would forget a variable
        mfprintf(0, "optimcompat: scilab-cli has no graphics, so plots are skipped.\n")
    end
    handles = list()
    for k = 1:count
        handles(k) = struct("children", struct("children", struct()))
    end
endfunction

function line = %oc_read_line(prompt)
    mprintf("%s", prompt)
    line = [mgetl(%io(1), 1); ""](1)
endfunction
