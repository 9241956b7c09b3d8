// Runs the user's script at the top level. Paths come from Python as values, never as Scilab text.
mode(-1);
%oc_folder = getenv("OPTIMCOMPAT_PIPES");
%oc_exit = exit;
exec(getenv("OPTIMCOMPAT_SCI") + "/wire.sci", -1);
exec(getenv("OPTIMCOMPAT_SCI") + "/bridge.sci", -1);
%oc_job = %oc_call("job", 1, list())(1);

// Unlike the protected functions above, those of a library may be redefined by the script.
genlib("optimcompatlib", %oc_job.library, %t, %f);
if %oc_job.saves then
    funcprot(0);
    function exit(%oc_status)
        %oc_send_workspace()
        if argn(2) == 0 then
            %oc_status = 0
        end
        %oc_exit(%oc_status)
    endfunction
    quit = exit;
    funcprot(1);
end

// get_absolute_file_path looks among the open files, and what is run may be a copy in another encoding.
mopen(%oc_job.original, "rb");
cd(%oc_job.folder);
clear ans;
%oc_predefined = who("local");
predef("all");  // so that `clear` forgets none of this

if exec(%oc_job.script, "errcatch", 0) <> 0 then
    [%oc_message, %oc_report] = %oc_last_error();
    %oc_call("failed", 0, %oc_report);
    %oc_exit(1);
end
exit(0);
