-- What has arrived for a remote's event, and waits until something is connected to it.
local nodes = require("./nodes")
local output = require("./output")
local scheduler = require("./scheduler")
local signal = require("./signal")
local state = require("./state")

-- The documentation says only "a large number". This is what users report.
local MOST_WAITING = 256

local function flush(event: signal.Signal, waiting: { any })
	while #waiting > 0 and #event.slots > 0 do
		local arguments = table.remove(waiting, 1)
		signal.fire(event, table.unpack(arguments, 1, arguments.n))
	end
end

return function(remote: state.Node, name: string, ...: any)
	nodes.event(remote, name)
	local event, waiting = remote.signals[name], remote.own or {}
	remote.own = waiting
	if #waiting >= MOST_WAITING and #event.slots == 0 then
		local problem = `Remote event invocation discarded for {nodes.fullName(remote)}: nothing is connected to {name}`
		return output.write("Error", problem)
	end
	table.insert(waiting, table.pack(...))
	flush(event, waiting)
	event.onConnect = if #waiting == 0
		then nil
		else function()
			scheduler.enqueue(flush, event, waiting)
		end
end
