-- RBXScriptSignal and RBXScriptConnection, immediate or deferred.
local output = require("./output")
local scheduler = require("./scheduler")
local state = require("./state")
local userdata = require("../../tools/lune/userdata")

type Slot = { work: any, isOnce: boolean, isConnected: boolean, isCancelled: boolean }
-- The firings that led to the handler now running.
type Chain = { signal: Signal, cause: Chain? }
export type Signal = { name: string, slots: { Slot }, proxy: any }

local MAX_REENTRANCY = 10

local currentChain: Chain? = nil

local signal = {}

local function disconnect(owner: Signal, slot: Slot)
	if slot.isConnected then
		slot.isConnected = false
		state.connections -= 1
		table.remove(owner.slots, table.find(owner.slots, slot))
	end
end

local function addSlot(owner: Signal, work: any, isOnce: boolean): Slot
	local slot = { work = work, isOnce = isOnce, isConnected = true, isCancelled = false }
	table.insert(owner.slots, slot)
	state.connections += 1
	return slot
end

local function connect(owner: Signal, callback: any, isOnce: boolean): any
	if type(callback) ~= "function" then
		error("Attempt to connect failed: Passed value is not a function", 3)
	end
	local slot = addSlot(owner, callback, isOnce)
	local function cancel()
		slot.isCancelled = true
		slot.work = nil
		disconnect(owner, slot)
	end
	return (
		userdata.new("RBXScriptConnection", {
			__index = function(_, key: any): any
				if key == "Connected" then
					return slot.isConnected
				elseif key == "Disconnect" then
					return cancel
				end
				error(`{key} is not a valid member of RBXScriptConnection`, 2)
			end,
		})
	)
end

function signal.new(name: string): Signal
	local self: Signal = { name = name, slots = {}, proxy = nil }
	self.proxy = userdata.record("RBXScriptSignal", {
		Connect = function(_, callback: any): any
			return connect(self, callback, false)
		end,
		Once = function(_, callback: any): any
			return connect(self, callback, true)
		end,
		Wait = function(): ...any
			addSlot(self, scheduler.yieldableThread(), true)
			return coroutine.yield()
		end,
	})
	return self
end

local function invoke(owner: Signal, slot: Slot, chain: Chain, ...: any)
	if slot.isCancelled then
		return
	elseif slot.isOnce then
		slot.isCancelled = true
		disconnect(owner, slot)
	end
	local outer = currentChain
	currentChain = chain
	if type(slot.work) == "thread" then
		scheduler.resume(slot.work, ...)
	else
		scheduler.spawn(slot.work, ...)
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
			invoke(owner, slots[index], chain, ...)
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
		slot.isConnected = false
	end
	state.connections -= #owner.slots
	table.clear(owner.slots)
end

return signal
