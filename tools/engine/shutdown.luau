-- The end of a server: its players leave, and the functions bound to its closing get some time to finish.
local owners = require("./owners")
local roblox = require("@lune/roblox")
local scheduler = require("./scheduler")
local state = require("./state")
local tree = require("./tree")

local GRACE_SECONDS = 30

local bound: { { work: (...any) -> ...any, owner: owners.Owner } } = {}
local hasBegun = false

local shutdown = {}

function shutdown.bind(work: (...any) -> ...any)
	table.insert(bound, { work = work, owner = owners.current() })
end

-- The server closes at the end of this frame.
function shutdown.begin()
	hasBegun = true
end

function shutdown.hasBegun(): boolean
	return hasBegun
end

function shutdown.finish(server: state.Machine)
	hasBegun = true
	-- On a thread, since immediate handlers run inside it.
	scheduler.resume(scheduler.threadOf(owners.current(), function()
		for _, player in table.clone(server.services.Players.children) do
			if player.class.isA.Player then
				tree.setParent(player, nil)
			end
		end
	end))
	scheduler.drain()

	local threads = {}
	for index, callback in bound do
		threads[index] = scheduler.threadOf(callback.owner, callback.work)
		scheduler.resume(threads[index], (roblox.Enum :: any).CloseReason.DeveloperShutdown)
	end
	scheduler.run(function(): boolean
		for _, thread in threads do
			if coroutine.status(thread) ~= "dead" then
				return false
			end
		end
		return true
	end, GRACE_SECONDS)
end

return shutdown
