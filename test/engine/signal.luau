-- RBXScriptSignal and RBXScriptConnection, immediate or deferred.
local output = require("./output")
local scheduler = require("./scheduler")
local state = require("./state")
local userdata = require("../../tools/lune/userdata")

-- Without an `owner` it is disconnected. Without `work` its pending calls are dropped too.
type Slot = { work: any, isOnce: boolean, owner: Signal? }
-- The firings that led to the handler now running.
type Chain = { signal: Signal, cause: Chain? }
export type Signal = { name: string, slots: { Slot } }

local MAX_REENTRANCY = 10

local currentChain: Chain? = nil

local signal = {}

local function disconnect(slot: Slot)
	local owner = slot.owner
	if owner then
		slot.owner = nil
		state.connections -= 1
		table.remove(owner.slots, table.find(owner.slots, slot))
	end
end

local function addSlot(owner: Signal, work: any, isOnce: boolean): Slot
	local slot = { work = work, isOnce = isOnce, owner = owner }
	table.insert(owner.slots, slot)
	state.connections += 1
	return slot
end

-- Weak both ways: a proxy keeps what it stands for alive through its metatable.
local subjects: { [any]: any } = setmetatable({}, { __mode = "kv" }) :: any
local proxies: { [Signal]: any } = setmetatable({}, { __mode = "kv" }) :: any

local function proxyFor(typeName: string, subject: any, index: (any, any) -> any): any
	local proxy, metatable = userdata.new(typeName, { __index = index })
	metatable.subject = subject
	subjects[proxy] = subject
	return proxy
end

local function cancel(connection: any)
	local slot = subjects[connection]
	slot.work = nil
	disconnect(slot)
end

local function indexConnection(connection: any, key: any): any
	if key == "Connected" then
		return subjects[connection].owner ~= nil
	end
	return if key == "Disconnect" then cancel else error(`{key} is not a valid member of RBXScriptConnection`, 2)
end

local function connector(isOnce: boolean): (any, any) -> any
	return function(self, callback)
		if type(callback) ~= "function" then
			error("Attempt to connect failed: Passed value is not a function", 2)
		end
		return proxyFor("RBXScriptConnection", addSlot(subjects[self], callback, isOnce), indexConnection)
	end
end

local METHODS = {
	Connect = connector(false),
	Once = connector(true),
	Wait = function(self: any): ...any
		addSlot(subjects[self], scheduler.yieldableThread(), true)
		return coroutine.yield()
	end,
}

local function indexSignal(_, key: any): any
	return METHODS[key] or error(`{key} is not a valid member of RBXScriptSignal`, 2)
end

function signal.new(name: string): Signal
	return { name = name, slots = {} }
end

function signal.proxyOf(owner: Signal): any
	local proxy = proxies[owner] or proxyFor("RBXScriptSignal", owner, indexSignal)
	proxies[owner] = proxy
	return proxy
end

local function invoke(slot: Slot, chain: Chain, ...: any)
	local work = slot.work
	if not work then
		return
	elseif slot.isOnce then
		slot.work = nil
		disconnect(slot)
	end
	local outer = currentChain
	currentChain = chain
	if type(work) == "thread" then
		scheduler.resume(work, ...)
	else
		scheduler.spawn(work, ...)
	end
	currentChain = outer
end

local function timesEntered(owner: Signal): number
	local count, link = 0, currentChain
	while link do
		count += if link.signal == owner then 1 else 0
		link = link.cause
	end
	return count
end

function signal.fire(owner: Signal?, ...: any)
	if not owner or #owner.slots == 0 then
		return
	elseif timesEntered(owner) >= MAX_REENTRANCY then
		output.write("Error", `Maximum event re-entrancy depth exceeded for {owner.name}`)
		return
	end

	-- Roblox promises no order among handlers. Newest first keeps anything from relying on the obvious one.
	local slots, chain = table.clone(owner.slots), { signal = owner, cause = currentChain }
	local function deliver(...: any)
		for index = #slots, 1, -1 do
			invoke(slots[index], chain, ...)
		end
	end
	if state.isDeferred then
		local arguments = table.pack(...)
		scheduler.enqueue(function()
			deliver(table.unpack(arguments, 1, arguments.n))
		end)
	else
		deliver(...)
	end
end

-- What Destroy does: unlike Disconnect, it lets pending calls run.
function signal.disconnectAll(owner: Signal)
	for _, slot in owner.slots do
		slot.owner = nil
	end
	state.connections -= #owner.slots
	table.clear(owner.slots)
end

return signal
