function names = wire_classes ()
  % In the order of CLASSES in tools/bridge/wire.py.
  names = {'double', 'single', 'logical', 'char', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', ...
           'int64', 'uint64'};
end
