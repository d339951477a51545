-- RBXScriptSignal and RBXScriptConnection, immediate or deferred.
local handlers = require("./handlers")
local output = require("./output")
local owners = require("./owners")
local parallel = require("./parallel")
local scheduler = require("./scheduler")
local state = require("./state")
local userdata = require("../lune/userdata")

-- Without a `signal` it is disconnected. Without `work` its pending calls are dropped too.
type Slot = {
	work: any,
	isOnce: boolean,
	signal: Signal?,
	owner: owners.Owner,
	runner: state.Runner?,
	seemsConnected: boolean?,
}
export type Signal = {
	name: string,
	slots: { Slot },
	-- What is logged when it is cut short for firing itself.
	complaint: string?,
	-- How many of its firings are on the stack.
	nesting: number,
	-- Gives each handler arguments of its own.
	copyArguments: ((...any) -> ...any)?,
	onConnect: (() -> ())?,
}

-- The documented limit. Recordings show the scheduler's for deferred signals, and there are none of immediate ones.
local MAX_NESTING = 10

local signal = {}

local function disconnect(slot: Slot)
	local event = slot.signal
	if event then
		slot.signal = nil
		state.connections -= 1
		table.remove(event.slots, table.find(event.slots, slot))
	end
end

-- What the end of a script does to its connections.
function signal.disconnectAllOf(owner: owners.Owner)
	for slot in owner.slots do
		slot.seemsConnected = slot.signal ~= nil and not state.assumptions.ConnectedFollowsScript
		slot.work, slot.runner = nil, nil
		disconnect(slot)
	end
	table.clear(owner.slots)
end

local function addSlot(event: Signal, work: any, isOnce: boolean): Slot
	local slot: Slot = { work = work, isOnce = isOnce, signal = event, owner = owners.current() }
	table.insert(event.slots, slot)
	state.connections += 1
	slot.owner.slots[slot] = true
	if slot.owner.hasEnded then
		signal.disconnectAllOf(slot.owner)
	elseif event.onConnect then
		event.onConnect()
	end
	return slot
end

-- Weak both ways: a proxy keeps what it stands for alive through its metatable.
local subjects: { [any]: any } = setmetatable({}, { __mode = "kv" }) :: any
local proxies: { [Signal]: any } = setmetatable({}, { __mode = "kv" }) :: any

local function proxyFor(typeName: string, subject: any, metamethods: { [string]: any }): any
	local proxy, metatable = userdata.new(typeName, metamethods)
	metatable.subject = subject
	subjects[proxy] = subject
	return proxy
end

local function cancel(connection: any)
	local slot = subjects[connection]
	slot.work, slot.runner, slot.seemsConnected = nil, nil, nil
	disconnect(slot)
end

local CONNECTION = {
	__index = function(connection: any, key: any): any
		if key == "Connected" then
			return subjects[connection].signal ~= nil or subjects[connection].seemsConnected == true
		end
		return if key == "Disconnect" then cancel else error(`{key} is not a valid member of RBXScriptConnection`, 2)
	end,
	__tostring = function(): string
		return "Connection"
	end,
}

local function connector(isOnce: boolean): (any, any) -> any
	return function(self, callback)
		local connection = proxyFor("RBXScriptConnection", addSlot(subjects[self], callback, isOnce), CONNECTION)
		if type(callback) ~= "function" then
			cancel(connection)
			output.write("Error", "Attempt to connect failed: Passed value is not a function")
		end
		return connection
	end
end

local connect = connector(false)

local METHODS = {
	Connect = connect,
	ConnectParallel = function(self: any, callback: any): any
		if not owners.current().vm then
			error("Scripts that connect in parallel must be rooted under an Actor", 2)
		end
		return connect(self, parallel.handlerFor(callback))
	end,
	Once = connector(true),
	Wait = function(self: any): ...any
		addSlot(subjects[self], scheduler.yieldableThread(), true)
		return coroutine.yield()
	end,
}

local SIGNAL = {
	__index = function(_, key: any): any
		return METHODS[key] or error(`{key} is not a valid member of RBXScriptSignal`, 2)
	end,
	__tostring = function(proxy: any): string
		return `Signal {subjects[proxy].name}`
	end,
}

function signal.new(className: string, name: string): Signal
	local complaint = `Maximum event re-entrancy depth exceeded for {className}.{name}`
	-- To log that the log was cut short would start it again.
	return { name = name, slots = {}, nesting = 0, complaint = if name == "MessageOut" then nil else complaint }
end

function signal.proxyOf(event: Signal): any
	local proxy = proxies[event] or proxyFor("RBXScriptSignal", event, SIGNAL)
	proxies[event] = proxy
	return proxy
end

-- Who hears a firing is settled when it fires, and that uses up a Once.
local function takeAudience(event: Signal): { Slot }
	local slots = table.clone(event.slots)
	for _, slot in slots do
		if slot.isOnce then
			disconnect(slot)
		end
	end
	return slots
end

local function wake(slot: Slot, ...: any)
	local work = slot.work
	if slot.isOnce then
		slot.work = nil
		scheduler.resume(if type(work) == "thread" then work else scheduler.threadOf(slot.owner, work), ...)
	else
		handlers.run(slot, ...)
	end
end

-- The newest handler runs first.
local function deliver(event: Signal, slots: { Slot }, ...: any)
	for index = #slots, 1, -1 do
		local slot = slots[index]
		if not slot.work then
			continue
		elseif event.copyArguments then
			wake(slot, event.copyArguments(...))
		else
			wake(slot, ...)
		end
	end
end

function signal.fireNow(event: Signal, ...: any)
	if event.nesting < MAX_NESTING then
		event.nesting += 1
		deliver(event, takeAudience(event), ...)
		event.nesting -= 1
	elseif event.complaint then
		output.write("Error", event.complaint)
	end
end

function signal.fire(event: Signal?, ...: any)
	if not event or #event.slots == 0 then
		return
	elseif state.isDeferred or state.isParallel then
		scheduler.defer(event.complaint, deliver, event, takeAudience(event), ...)
	else
		signal.fireNow(event, ...)
	end
end

-- What Destroy does: unlike Disconnect, it lets pending calls run.
function signal.disconnectAll(event: Signal)
	for _, slot in event.slots do
		slot.signal = nil
	end
	state.connections -= #event.slots
	table.clear(event.slots)
end

return signal
