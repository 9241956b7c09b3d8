// Runs the user's script at the top level. Paths come from Python as values, never as Scilab text.
mode(-1);
%oc_folder = getenv("OPTIMCOMPAT_PIPES");
%oc_exit = exit;
exec(getenv("OPTIMCOMPAT_SCI") + "/wire.sci", -1);
exec(getenv("OPTIMCOMPAT_SCI") + "/bridge.sci", -1);
%oc_job = %oc_call("job", 1, list())(1);

// Unlike the protected functions above, those of a library may be redefined by the script.
genlib("optimcompatlib", %oc_job.library, %t, %f);
for %oc_name_taken = libraryinfo("optimcompatlib")'
    clearfun(%oc_name_taken);  // a built-in, such as xtitle, would come first
end

funcprot(0);
function exit(%oc_status)
    if %oc_job.saves then
        %oc_send_workspace()
    end
    if argn(2) == 0 then
        %oc_status = 0
    end
    %oc_exit(%oc_status)
endfunction
quit = exit;
function clc(varargin)  // The terminal is not the script's to erase.
endfunction
%oc_absolute_file_path = get_absolute_file_path;
function folder = get_absolute_file_path(name)  // What is run is a copy of the script, in UTF-8.
    if name == %oc_job.name then
        folder = %oc_job.folder + "/"
    else
        folder = %oc_absolute_file_path(name)
    end
endfunction
funcprot(1);

cd(%oc_job.folder);
clear ans;
%oc_predefined = [who("local"); "nargin"; "nargout"];
predef("all");  // so that `clear` forgets none of this

exec(%oc_job.script, 0);
exit(0);
