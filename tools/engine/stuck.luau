-- The threads that Roblox has warned of waiting for a child. One still waiting at the end fails the run.
local output = require("./output")
local owners = require("./owners")

local complaints: { [thread]: string } = {}

local stuck = {}

function stuck.enter(parent: string, child: string)
	local script = owners.current().name
	complaints[coroutine.running()] = `{script} is stuck in WaitForChild: {parent} never got a child "{child}".`
end

function stuck.leave()
	complaints[coroutine.running()] = nil
end

-- A thread that was cancelled, or whose script or client has gone, is dead by now.
function stuck.report()
	local lines = {}
	for thread, complaint in complaints do
		if coroutine.status(thread) == "suspended" and not owners.byThread[thread].hasEnded then
			table.insert(lines, complaint)
		end
	end
	table.sort(lines)
	for _, line in lines do
		output.write("Error", line)
	end
end

return stuck
