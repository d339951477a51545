-- The threads that wait for a frame: a binary heap, by frame and then by age.
local owners = require("./owners")

export type Timer = { frame: number, thread: thread, arguments: { [any]: any }, order: number, position: number }

local heap: { Timer } = {}
local byThread: { [thread]: { Timer } } = {}
local added = 0

local timers = { byThread = byThread }

local function isBefore(a: Timer, b: Timer): boolean
	return a.frame < b.frame or (a.frame == b.frame and a.order < b.order)
end

local function put(timer: Timer, position: number)
	heap[position], timer.position = timer, position
end

-- Moves the gap at `position` up or down to where the timer belongs.
local function fill(position: number, timer: Timer)
	while position > 1 and isBefore(timer, heap[position // 2]) do
		put(heap[position // 2], position)
		position //= 2
	end
	while position * 2 <= #heap do
		local child = position * 2
		if child < #heap and isBefore(heap[child + 1], heap[child]) then
			child += 1
		end
		if not isBefore(heap[child], timer) then
			break
		end
		put(heap[child], position)
		position = child
	end
	put(timer, position)
end

function timers.add(frame: number, thread: thread, ...: any)
	added += 1
	local timer = { frame = frame, thread = thread, arguments = table.pack(...), order = added, position = 0 }
	byThread[thread] = byThread[thread] or {}
	table.insert(byThread[thread], timer)
	fill(#heap + 1, timer)
end

function timers.remove(timer: Timer)
	local last, siblings = table.remove(heap) :: Timer, byThread[timer.thread]
	if last ~= timer then
		fill(timer.position, last)
	end
	table.remove(siblings, table.find(siblings, timer))
	if #siblings == 0 then
		byThread[timer.thread] = nil
	end
end

function timers.removeAllOf(thread: thread)
	while byThread[thread] do
		timers.remove(byThread[thread][1])
	end
end

function timers.soonest(): Timer?
	return heap[1]
end

-- The timers that scripts have set, without the engine's own.
function timers.count(): number
	local count = 0
	for _, timer in heap do
		count += if owners.byThread[timer.thread] == owners.engine then 0 else 1
	end
	return count
end

return timers
