-- The `debug` library as scripts see it. There is no MicroProfiler to show labels.
local library: { [string]: any } = table.clone(debug)

function library.profilebegin(_label: string) end

function library.profileend() end

return table.freeze(library)
