function %oc_answer = input(%oc_prompt, %oc_kind)
    // Scilab's own waits for a console, which a batch run does not have. At the end of the input the answer is empty.
    %oc_answer = %oc_read_line(%oc_prompt)
    if argn(2) < 2 then
        %oc_answer = evstr("[" + %oc_answer + "]")
    end
endfunction
