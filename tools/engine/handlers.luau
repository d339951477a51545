-- The thread that a connection or a callback runs on. Studio keeps it for the next call, unless it yields or throws.
local owners = require("./owners")
local scheduler = require("./scheduler")
local state = require("./state")

type Runner = state.Runner

local handlers = {}

local function call(runner: Runner, ...: any): boolean
	-- A script that resumes an idle thread must not run the handler again.
	return not runner.isIdle and xpcall(runner.work, scheduler.report, ...)
end

local function serve(runner: Runner)
	repeat
		runner.isIdle = true
	until not call(runner, coroutine.yield()) or runner.hasYielded
end

local function newRunner(owner: owners.Owner, work: (...any) -> ...any): Runner
	local runner = { thread = coroutine.create(serve), work = work, isIdle = false, hasYielded = false }
	owners.byThread[runner.thread], owners.runners[runner.thread] = owner, runner
	coroutine.resume(runner.thread, runner)
	return runner
end

function handlers.run(handler: { owner: owners.Owner, work: any, runner: Runner? }, ...: any)
	local runner, owner = handler.runner, handler.owner
	if owner.hasEnded then
		return
	elseif not runner or coroutine.status(runner.thread) == "dead" then
		runner = newRunner(owner, handler.work)
	end
	handler.runner, runner.isIdle = nil, false
	scheduler.enter(owner, runner.thread, ...)
	if runner.isIdle then
		handler.runner = if handler.work then runner else nil
	else
		runner.hasYielded = true
		scheduler.follow(owner, runner.thread)
	end
end

return handlers
