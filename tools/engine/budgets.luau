-- How many data store requests the server may make. Roblox does not say how large a new server's extra budget is, or
-- how much can be saved up, so here there is at most one minute's worth.
local scheduler = require("./scheduler")
local state = require("./state")
local task = require("./task")

export type Kind = "Read" | "Write" | "List" | "Remove"

local LONGEST_QUEUE = 30

-- Requests a minute. What is `spent` beyond that is the queue.
local accounts = {
	Read = { base = 60, perPlayer = 40, spent = 0, settledAt = 0 },
	Write = { base = 60, perPlayer = 40, spent = 0, settledAt = 0 },
	List = { base = 5, perPlayer = 2, spent = 0, settledAt = 0 },
	Remove = { base = 60, perPlayer = 40, spent = 0, settledAt = 0 },
}

local budgets = {}

-- The balance, which is below 0 while requests wait, and what is added to it each second.
local function settle(server: state.Machine, kind: Kind): (number, number)
	local account = accounts[kind]
	local limit = account.base + account.perPlayer * #server.services.Players.proxy:GetPlayers()
	account.spent = math.max(0, account.spent - (scheduler.now() - account.settledAt) * limit / 60)
	account.settledAt = scheduler.now()
	return limit - account.spent, limit / 60
end

function budgets.left(server: state.Machine, kind: Kind): number
	return math.max(0, math.floor(settle(server, kind) + 1e-6))
end

-- Yields while the request is queued, and throws if the queue is full.
function budgets.spend(server: state.Machine, kind: Kind, request: string)
	local balance, perSecond = settle(server, kind)
	local place = 1 - balance - 1e-6
	if place > LONGEST_QUEUE then
		error(`{request} request dropped. Request was throttled but queue was full.`, 0)
	end
	accounts[kind].spent += 1
	if place > 0 then
		task.wait(place / perSecond)
	end
end

return budgets
