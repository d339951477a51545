-- The parallel phase, in which an Actor's threads may only read. The threads run one after another here.
local owners = require("./owners")
local scheduler = require("./scheduler")
local state = require("./state")

-- Roblox's reference marks these methods as safe in parallel, among those that this engine has.
local SAFE_METHOD_NAMES = [[
	BindToMessage BindToMessageParallel FindFirstAncestor FindFirstAncestorOfClass FindFirstAncestorWhichIsA
	FindFirstChild FindFirstChildOfClass FindFirstChildWhichIsA Fire GenerateGUID GetActor GetAllTags GetAttribute
	GetAttributes GetChildren GetDescendants GetFullName GetPartBoundsInRadius GetPivot GetPlayers GetServerTimeNow
	GetTagged GetTags HasTag IsA IsAncestorOf IsClient IsDescendantOf IsEdit IsServer IsStudio JSONDecode JSONEncode
	SendMessage
]]

local SAFE_METHODS: { [string]: true } = {}
for name in string.gmatch(SAFE_METHOD_NAMES, "%w+") do
	SAFE_METHODS[name] = true
end

local parallel = {}

-- Throws if the calling thread is in the parallel phase.
function parallel.forbid(action: string)
	if state.isParallel then
		error(`{action} is not safe to call in parallel`, 3)
	end
end

-- Gives the method as it behaves in the parallel phase.
function parallel.guard(name: string, method: (...any) -> ...any): (...any) -> ...any
	if SAFE_METHODS[name] then
		return method
	end
	return function(...: any): ...any
		parallel.forbid(`Function {name}`)
		return method(...)
	end
end

local function switchPhase(name: string, isParallel: boolean)
	if not owners.current().vm then
		error(`task.{name}() may only be called from a script that is a descendant of an Actor`, 3)
	elseif state.isParallel ~= isParallel then
		local thread = scheduler.yieldableThread()
		scheduler.parallelThreads[thread] = if isParallel then true else nil
		scheduler.enqueue(scheduler.resume, thread)
		coroutine.yield()
	end
end

function parallel.desynchronize()
	switchPhase("desynchronize", true)
end

function parallel.synchronize()
	switchPhase("synchronize", false)
end

-- Gives a handler that calls the callback in the parallel phase.
function parallel.handlerFor(callback: (...any) -> ()): (...any) -> ()
	return function(...: any)
		parallel.desynchronize()
		callback(...)
	end
end

return parallel
