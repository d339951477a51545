-- Which script each thread belongs to. A connection belongs to the script of the thread that made it.
local state = require("./state")

-- An Actor's virtual machine, which has its own modules and its own `_G` and `shared`.
export type VirtualMachine = { _G: { [any]: any }, shared: { [any]: any } }

-- One run of a script, or one loaded module. Outside an Actor it has no `vm`.
export type Owner =
	{ name: string, hasEnded: boolean, slots: { [any]: true }, plugin: state.Node?, vm: VirtualMachine? }

local byThread: { [thread]: Owner } = setmetatable({}, { __mode = "k" }) :: any

local runners: { [thread]: state.Runner } = setmetatable({}, { __mode = "kv" }) :: any

local owners = { byThread = byThread, runners = runners }

function owners.new(name: string): Owner
	return { name = name, hasEnded = false, slots = setmetatable({}, { __mode = "k" }) :: any }
end

-- The owner of the engine's own threads, which never ends.
owners.engine = owners.new("The engine")

-- That of the innermost thread that the scheduler has resumed.
owners.resumed = owners.engine

function owners.current(): Owner
	return byThread[coroutine.running()] or owners.resumed
end

-- For a member with PluginSecurity. Gives the plugin that is calling it.
function owners.requirePlugin(member: string): state.Node
	return owners.current().plugin or error(`The current thread cannot call '{member}' (lacking capability Plugin)`, 3)
end

-- Gives a thread that has no script yet to the current one.
function owners.adopt(thread: thread): thread
	byThread[thread] = byThread[thread] or owners.current()
	return thread
end

-- The `coroutine` library as scripts see it.
owners.coroutine = table.clone(coroutine)

-- Lune cannot run a thread that has returned, so a handler's waits for its next call. Studio's has returned.
function owners.coroutine.status(thread: thread): string
	local runner = runners[thread]
	return if runner and runner.isIdle then "dead" else coroutine.status(thread)
end

function owners.coroutine.create(work: (...any) -> ...any): thread
	local thread = coroutine.create(work)
	return if state.assumptions.CoroutinesKeepTheirScript then owners.adopt(thread) else thread
end

function owners.coroutine.wrap(work: (...any) -> ...any): (...any) -> ...any
	local owner = if state.assumptions.CoroutinesKeepTheirScript then owners.current() else nil
	return coroutine.wrap(function(...)
		byThread[coroutine.running()] = owner :: Owner
		return work(...)
	end)
end

table.freeze(owners.coroutine)

return owners
