// Values to and from the format that tools/bridge/wire.py describes.

// `values` is a list. What cannot be copied to Python is appended to `held`, and goes as its index there.
function [data, held] = %oc_encode(values, held)
    data = []
    for k = 1:length(values)
        [part, held] = %oc_encode_one(values(k), held)
        data = [data; part]
    end
endfunction

function [data, held] = %oc_encode_one(value, held)
    select typeof(value)
    case "constant"
        if isreal(value) & ndims(value) == 2 then
            data = [1; size(value)'; value(:)]
        elseif isreal(value) then
            data = [2; 1; 0; %oc_dimensions(value); value(:)]
        else
            data = [2; 1; 1; %oc_dimensions(value); real(value(:)); imag(value(:))]
        end
    case "boolean"
        data = [2; 3; 0; %oc_dimensions(value); bool2s(value(:))]
    case "int64"
        data = [2; 11; 0; %oc_dimensions(value); %oc_halves(uint64(value))]
    case "uint64"
        data = [2; 12; 0; %oc_dimensions(value); %oc_halves(value)]
    case "string"
        if size(value, "*") == 1 then
            data = %oc_encode_text(value)
        else
            elements = list()
            for text = value(:)'
                elements($ + 1) = text
            end
            [data, held] = %oc_encode_cell(elements, size(value), held)
        end
    case "sparse"
        [places, entries] = spget(value)
        data = [4; 1; 0; size(value)'; size(places, 1); places(:); real(entries)]
        if ~isreal(value) then
            data = [4; 1; 1; data(4:$); imag(entries)]
        end
    case "boolean sparse"
        places = spget(value)
        data = [4; 3; 0; size(value)'; size(places, 1); places(:); ones(size(places, 1), 1)]
    case "list"
        [data, held] = %oc_encode_cell(value, [1, length(value)], held)
    case "ce"
        elements = list()
        for k = 1:size(value, "*")
            elements(k) = value{k}
        end
        [data, held] = %oc_encode_cell(elements, size(value), held)
    case "st"
        [data, held] = %oc_encode_struct(value, held)
    else
        code = find(typeof(value) == %oc_classes())
        if code <> [] then
            data = [2; code; 0; %oc_dimensions(value); double(value(:))]
        else
            held($ + 1) = value
            data = [7; length(held); bool2s(or(type(value) == [13, 130])); %oc_encode_text(typeof(value))]
        end
    end
endfunction

// As CLASSES in wire.py, where Scilab has the class.
function names = %oc_classes()
    names = ["constant", "", "boolean", "", "int8", "uint8", "int16", "uint16", "int32", "uint32"]
endfunction

function data = %oc_dimensions(value)
    data = [ndims(value); size(value)']
endfunction

function data = %oc_halves(wide)
    low = uint32(wide(:))
    data = matrix([double(low), double((wide(:) - uint64(low)) / uint64(2^32))]', -1, 1)
endfunction

function data = %oc_encode_text(text)
    codes = ascii(text)
    data = [3; size(codes, "*"); codes(:)]
endfunction

function [data, held] = %oc_encode_cell(elements, dimensions, held)
    [data, held] = %oc_encode(elements, held)
    data = [5; size(dimensions, "*"); dimensions(:); length(elements); (1:length(elements))'; data]
endfunction

function [data, held] = %oc_encode_struct(value, held)
    names = fieldnames(value)
    if names == [] then
        data = [6; 3; 0; 5; 3; 0; 1; 1; 0]
        return
    end
    fields = list()
    for k = 1:size(value, "*")
        element = value(k)
        for name = names'
            fields($ + 1) = element(name)
        end
    end
    [data, held] = %oc_encode_cell(fields, [size(names, "*"), size(value)], held)
    data = [6; %oc_encode_text(strcat(names + ascii(10))); data]
endfunction

// Up to `count` values from data(at:$), as a list; `at` ends just past them.
function [values, at] = %oc_decode(data, held, at, count)
    values = list()
    while at <= size(data, "*") & length(values) < count
        [value, at] = %oc_decode_one(data, held, at)
        values($ + 1) = value
        clear value  // Scilab warns when a variable that holds one function is given another.
    end
endfunction

function [value, at] = %oc_decode_one(data, held, at)
    select data(at)
    case 1
        [value, at] = %oc_numbers(data, at + 3, 1, 0, data(at + 1:at + 2))
    case 2
        [dimensions, next] = %oc_counted(data, at + 3)
        [value, at] = %oc_numbers(data, next, data(at + 1), data(at + 2), dimensions)
    case 3
        [codes, at] = %oc_counted(data, at + 1)
        value = ""
        if codes <> [] then
            value = ascii(codes)
        end
    case 4
        dimensions = data(at + 3:at + 4)
        is_boolean = data(at + 1) == 3
        [places, next] = %oc_numbers(data, at + 6, 1, 0, [data(at + 5), 2])
        [entries, at] = %oc_numbers(data, next, data(at + 1), data(at + 2), [data(at + 5), 1])
        value = sparse(places, entries, dimensions)
        if is_boolean & entries == [] then
            value = value <> 0
        end
    case 5
        [elements, dimensions, at] = %oc_elements(data, held, at)
        value = cell(dimensions)
        for k = 1:length(elements)
            value{k} = elements(k)
        end
    case 6
        [lines, at] = %oc_decode_one(data, held, at + 1)
        names = tokens(lines, ascii(10))
        [fields, dimensions, at] = %oc_elements(data, held, at)
        value = struct()
        for k = 1:size(names, "*")
            value(names(k)) = fields(k)
        end
    case 7
        value = held(data(at + 1))
        [codes, at] = %oc_counted(data, at + 4)
    end
endfunction

function [items, at] = %oc_counted(data, at)
    items = data(at + 1:at + data(at))
    at = at + 1 + data(at)
endfunction

function [value, at] = %oc_numbers(data, at, code, is_complex, dimensions)
    count = prod(dimensions)
    is_wide = code > 10
    value = []
    if count > 0 then
        value = data(at:at + count - 1)
        if is_complex then
            value = complex(value, data(at + count:at + 2 * count - 1))
        elseif is_wide then
            value = uint64(data(at:2:at + 2 * count - 1)) + uint64(data(at + 1:2:at + 2 * count - 1)) * uint64(2^32)
            if code == 11 then
                value = int64(value)
            end
        elseif code == 3 then
            value = value <> 0
        elseif code > 4 then
            value = iconvert(value, [1, 11, 2, 12, 4, 14](code - 4))
        end
        value = matrix(value, dimensions)
    end
    at = at + count * (1 + is_complex + is_wide)
endfunction

function [elements, dimensions, at] = %oc_elements(data, held, at)
    [dimensions, at] = %oc_counted(data, at + 1)
    [filled, at] = %oc_counted(data, at)
    [values, at] = %oc_decode(data, held, at, size(filled, "*"))
    elements = list()
    for k = 1:prod(dimensions)
        elements(k) = []
    end
    for k = 1:length(values)
        elements(filled(k)) = values(k)
    end
endfunction
