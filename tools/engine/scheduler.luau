-- Threads, deferred work and virtual time. Frames are 1/60 s.
local output = require("./output")
local owners = require("./owners")
local state = require("./state")
local timers = require("./timers")

-- Something that works every frame while it has work. Its phases are in the order of a frame, and the timers come
-- between `simulate` and `heartbeat`.
export type System = {
	-- "always": the run cannot end yet. "ifWaiting": frames matter only while a thread waits for an event.
	needsFrames: () -> ("always" | "ifWaiting")?,
	receive: ((deltaTime: number) -> ())?,
	simulate: ((deltaTime: number) -> ())?,
	heartbeat: ((deltaTime: number) -> ())?,
	send: ((deltaTime: number) -> ())?,
}

type Job = { run: (...any) -> (), arguments: { [any]: any }, depth: number, complaint: string? }

local FRAMES_PER_SECOND = 60
local MAX_DEPTH = 80

local frame = 0
local deferred: { Job } = {}
-- How many deferrals, of events and threads alike, led to the work now running.
local depth = 0
local suspended: { [thread]: true } = {}

-- The threads that resume in the parallel phase.
local parallelThreads: { [thread]: true } = setmetatable({}, { __mode = "k" }) :: any

local scheduler = { systems = {} :: { System }, MAX_DEPTH = MAX_DEPTH, parallelThreads = parallelThreads }

function scheduler.now(): number
	return frame / FRAMES_PER_SECOND
end

function scheduler.report(problem: any)
	local lines = { tostring(problem) }
	for line in string.gmatch(debug.traceback("", 2), "[^\n]+") do
		if not string.find(line, "[/\\]") then
			table.insert(lines, `    {line}`)
		end
	end
	output.write("Error", table.concat(lines, "\n"))
end

-- A thread that will run `work` as part of that script.
function scheduler.threadOf(owner: owners.Owner, work: (...any) -> ...any): thread
	local thread = coroutine.create(function(...)
		xpcall(work, scheduler.report, ...)
	end)
	owners.byThread[thread] = owner
	return thread
end

function scheduler.close(thread: thread)
	coroutine.close(thread)
	suspended[thread] = nil
	timers.removeAllOf(thread)
end

-- Runs a thread until it yields or ends.
function scheduler.enter(owner: owners.Owner, thread: thread, ...: any)
	local outer, wasParallel = owners.resumed, state.isParallel
	owners.resumed, state.isParallel = owner, wasParallel or parallelThreads[thread] == true
	local isOk, problem = coroutine.resume(thread, ...)
	owners.resumed, state.isParallel = outer, wasParallel
	if not isOk then
		output.write("Error", problem)
	end
end

-- Notes whether a thread that has just run is now waiting.
function scheduler.follow(owner: owners.Owner, thread: thread)
	suspended[thread] = if coroutine.status(thread) == "suspended" then true else nil
	-- A script that ends itself runs on until it yields.
	if suspended[thread] and owner.hasEnded then
		scheduler.close(thread)
	end
end

function scheduler.resume(thread: thread, ...: any)
	local owner = owners.byThread[thread]
	if coroutine.status(thread) ~= "suspended" then
		-- One that returned or was cancelled has no stack, and is passed over in silence.
		if debug.info(thread, 0, "l") then
			output.write("Error", "cannot resume non-suspended coroutine")
		end
	elseif owner.hasEnded then
		scheduler.close(thread)
	else
		scheduler.enter(owner, thread, ...)
		scheduler.follow(owner, thread)
	end
end

-- Ends the threads of a script that has ended. Those not found here end when their turn comes.
function scheduler.endThreadsOf(owner: owners.Owner)
	for _, threads: { [thread]: any } in { suspended, timers.byThread } do
		for thread in threads do
			if owners.byThread[thread] == owner and coroutine.status(thread) == "suspended" then
				scheduler.close(thread)
			end
		end
	end
end

-- Queues engine work for the next resumption point. It runs on Lune's own thread, where it may read and write files.
function scheduler.enqueue(run: (...any) -> (), ...: any)
	table.insert(deferred, { run = run, arguments = table.pack(...), depth = 0 })
end

-- Queues a script's work. If that is too deep in a chain of such work, the complaint is logged in its place.
function scheduler.defer(complaint: string?, run: (...any) -> (), ...: any)
	table.insert(deferred, { run = run, arguments = table.pack(...), depth = depth + 1, complaint = complaint })
end

-- Runs what is queued now, but not what that queues.
local function step()
	local jobs = deferred
	deferred = {}
	for _, job in jobs do
		if job.depth <= MAX_DEPTH then
			depth = job.depth
			job.run(table.unpack(job.arguments, 1, job.arguments.n))
			depth = 0
		elseif job.complaint then
			output.write("Error", job.complaint)
		end
	end
end

-- A resumption point.
function scheduler.drain()
	while #deferred > 0 do
		step()
	end
	output.flush()
end

function scheduler.yieldableThread(): thread
	if not coroutine.isyieldable() then
		error("attempt to yield across metamethod/C-call boundary", 3)
	end
	return owners.adopt(coroutine.running())
end

-- The frame in which a wait ends, and how long that is from now.
function scheduler.frameAfter(seconds: number?): (number, number)
	local frames = math.max(1, math.ceil((seconds or 0) * FRAMES_PER_SECOND - 1e-6))
	return frame + frames, frames / FRAMES_PER_SECOND
end

local function isAnyThreadWaiting(): boolean
	for thread in suspended do
		if coroutine.status(thread) == "suspended" then
			return true
		end
		suspended[thread] = nil
	end
	return false
end

-- The next frame in which anything can happen, or nil when the run is over.
local function nextFrame(): number?
	local soonest = timers.soonest()
	local due = if soonest and soonest.frame < math.huge then soonest.frame else nil
	for _, system in scheduler.systems do
		local need = system.needsFrames()
		if need == "always" or (need == "ifWaiting" and (due or isAnyThreadWaiting())) then
			return frame + 1
		end
	end
	return due
end

local function runPhase(phase: string)
	for _, system in scheduler.systems do
		local work = (system :: any)[phase]
		if work then
			work(1 / FRAMES_PER_SECOND)
		end
	end
	scheduler.drain()
end

-- Runs until `isDone`, or for `seconds`, or without those until nothing more can happen.
function scheduler.run(isDone: () -> boolean, seconds: number?)
	local lastFrame = if seconds then frame + math.ceil(seconds * FRAMES_PER_SECOND - 1e-6) else math.huge
	scheduler.drain()
	while not isDone() and frame < lastFrame do
		local due = math.min(nextFrame() or lastFrame, lastFrame)
		if due == math.huge then
			break
		end
		frame = due
		runPhase("receive")
		runPhase("simulate")
		for timer in timers.soonest do
			if timer.frame > frame then
				break
			end
			timers.remove(timer)
			scheduler.resume(timer.thread, table.unpack(timer.arguments, 1, timer.arguments.n))
		end
		-- Of what the timers deferred, only the first step comes before Heartbeat.
		step()
		runPhase("heartbeat")
		runPhase("send")
	end
end

return scheduler
