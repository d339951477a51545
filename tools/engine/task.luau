-- The `task` library.
local owners = require("./owners")
local parallel = require("./parallel")
local scheduler = require("./scheduler")
local state = require("./state")
local timers = require("./timers")

local TOO_DEEP = `Maximum re-entrancy depth ({scheduler.MAX_DEPTH}) exceeded calling task.defer`

local inWait: { [thread]: true } = setmetatable({}, { __mode = "k" }) :: any

local task = { desynchronize = parallel.desynchronize, synchronize = parallel.synchronize }

local function toThread(work: any): thread
	if type(work) == "thread" then
		return owners.adopt(work)
	elseif type(work) ~= "function" then
		error("invalid argument (function or thread expected)", 3)
	end
	return scheduler.threadOf(owners.current(), work)
end

function task.spawn(work: any, ...: any): thread
	local thread = toThread(work)
	if owners.coroutine.status(thread) ~= "suspended" then
		if select("#", ...) > 0 then
			error("cannot spawn non-suspended coroutine with arguments", 2)
		end
	elseif inWait[thread] then
		error("Cannot call task.spawn on a thread that is already 'waiting' in the task library", 2)
	end
	scheduler.resume(thread, ...)
	return thread
end

function task.defer(work: any, ...: any): thread
	local thread = toThread(work)
	scheduler.defer(TOO_DEEP, scheduler.resume, thread, ...)
	return thread
end

function task.delay(seconds: number?, work: any, ...: any): thread
	local thread = toThread(work)
	timers.add(scheduler.frameAfter(seconds), thread, ...)
	return thread
end

function task.wait(seconds: number?): number
	local due, duration = scheduler.frameAfter(seconds)
	if state.assumptions.FailedWaitWakes and not coroutine.isyieldable() then
		timers.add(due, owners.adopt(coroutine.running()), duration)
	end
	local thread = scheduler.yieldableThread()
	timers.add(due, thread, duration)
	inWait[thread] = true
	local result = coroutine.yield()
	inWait[thread] = nil
	return result
end

function task.cancel(thread: thread)
	local status = coroutine.status(thread)
	if status == "running" or status == "normal" then
		error("cannot cancel a thread that is running", 2)
	end
	scheduler.close(thread)
end

return table.freeze(task)
