--!native
-- How every figure is taken.
local Headless = shared.Headless

-- Does one operation `count` times. The loop is inside, so that no call of ours is part of the figure.
export type Work = (count: number) -> ()

-- Many short rounds, so that a busy moment on the machine hits both sides alike. Slow work gets fewer.
local MOST_ROUNDS, FEWEST_ROUNDS, ROUND_SECONDS, WINDOWS = 151, 11, 0.004, 9
local BALLAST_BYTES = 2 ^ 29

local measure = {}

function measure.median(values: { number }): number
	table.sort(values)
	return values[(#values + 1) // 2]
end

local function secondsFor(work: Work, count: number): number
	local start = os.clock()
	work(count)
	return (os.clock() - start) / count
end

local function countFor(work: Work): number
	local count = 1
	while secondsFor(work, count) * count < ROUND_SECONDS / 4 do
		count *= 2
	end
	return math.ceil(ROUND_SECONDS / secondsFor(work, count))
end

local function heapBytes(): number
	return collectgarbage("count") * 1024
end

-- The heap once the garbage is gone. It is the least of a few looks, since collecting makes garbage of its own.
function measure.liveBytes(): number
	task.wait()
	local least = math.huge
	for _ = 1, 3 do
		Headless.CollectGarbage()
		for _ = 1, 400 do
			buffer.create(16384)
			least = math.min(least, heapBytes())
		end
	end
	return least
end

-- Engine calls and bytes allocated for one operation. The upper quartile ignores windows in which the collector ran.
local function costsOf(work: Work, count: number): (number, number)
	local window, growth = math.clamp(count // 20, 1, 1000), {}
	-- The collector rests until the heap has nearly doubled, so ballast makes room for the largest operation.
	local kept = { ballast = buffer.create(BALLAST_BYTES) }
	measure.liveBytes()
	local before = Headless.Counts().EngineCalls
	for index = 1, WINDOWS do
		local start = heapBytes()
		work(window)
		growth[index] = heapBytes() - start
	end
	local calls = (Headless.Counts().EngineCalls - before) / (WINDOWS * window)
	table.clear(kept)
	Headless.CollectGarbage()
	table.sort(growth)
	return calls, math.max(0, growth[WINDOWS * 3 // 4 + 1] / window)
end

function measure.allocated(work: Work): number
	return (select(2, costsOf(work, 20000)))
end

function measure.repeating(operation: () -> ()): Work
	return function(count)
		for _ = 1, count do
			operation()
		end
	end
end

-- The median, over alternating rounds, of our time divided by the baseline's, and how many of ours make a round. An
-- operation may be `size` things.
local function race(ours: Work, baseline: Work, size: number?, baselineSize: number?): (number, number)
	local ourCount, baselineCount = countFor(ours), countFor(baseline)
	if size and baselineSize then
		-- As many things on each side, or the larger side would pay for most collections.
		baselineCount = ourCount * size // baselineSize
	end
	local ratios, deadline = {}, os.clock() + 3
	for round = 1, MOST_ROUNDS do
		if round > FEWEST_ROUNDS and os.clock() > deadline then
			break
		end
		local seconds = secondsFor(ours, ourCount) / (size or 1)
		ratios[round] = seconds / (secondsFor(baseline, baselineCount) / (baselineSize or 1))
		-- Deferred handlers must not pile up.
		task.wait()
	end
	return measure.median(ratios), ourCount
end

function measure.ratio(ours: Work, baseline: Work): number
	return (race(ours, baseline))
end

-- The ratio, with what one thing of ours costs.
function measure.compare(ours: Work, baseline: Work, size: number?, baselineSize: number?): { [string]: number }
	local ratio, count = race(ours, baseline, size, baselineSize)
	local calls, bytes = costsOf(ours, count)
	return { ratio = ratio, calls = calls / (size or 1), bytes = bytes / (size or 1) }
end

-- The same, with the ratio of the bytes allocated too.
function measure.compareBytes(ours: Work, baseline: Work, size: number?, baselineSize: number?): { [string]: number }
	local figures = measure.compare(ours, baseline, size, baselineSize)
	figures.bytesRatio = figures.bytes / (select(2, costsOf(baseline, countFor(baseline))) / (baselineSize or 1))
	return figures
end

-- The side that is made and run first can lose a few parts in a hundred. So here each goes first in turn, on a new
-- workspace, and the ratio is the median of the geometric means of those pairs of races.
function measure.compareInTurn(
	ours: () -> Work,
	baseline: () -> Work,
	size: number,
	pairCount: number
): { [string]: number }
	local function ratioOf(first: () -> Work, second: () -> Work): number
		local ratio = measure.ratio(first(), second())
		workspace:ClearAllChildren()
		return ratio
	end
	local means = {}
	for pair = 1, pairCount do
		means[pair] = math.sqrt(ratioOf(ours, baseline) / ratioOf(baseline, ours))
	end
	local figures = measure.compareBytes(ours(), baseline(), size, size)
	workspace:ClearAllChildren()
	figures.ratio = measure.median(means)
	return figures
end

-- Ten times the usual size against the usual size, for each thing handled.
function measure.growth(prepare: (size: number) -> Work, usual: number): { [string]: number }
	return measure.compareBytes(prepare(usual * 10), prepare(usual), usual * 10, usual)
end

function measure.folder(): Instance
	local folder = Instance.new("Folder")
	folder.Parent = workspace
	return folder
end

-- The 100-record inventory that the size and speed targets are about, or a longer one.
function measure.inventory(size: number): { any }
	local rarities, items = { "Common", "Rare", "Epic", "Legendary" }, {}
	for i = 1, size do
		items[i] = {
			Id = `item_{i}`,
			Count = i * 7 % 64,
			Level = i % 20,
			Rarity = rarities[(i - 1) % 4 + 1],
			Equipped = i % 9 == 0,
			Durability = (i * 37 % 100) / 100,
		}
	end
	return items
end

-- A definition with `count` stats, of which Attack depends on Strength and none is read by combat.
function measure.definition(count: number): any
	local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
	local stats = { Strength = 10, Attack = { Scaling = { Strength = 2 } }, MaxHealth = 1e12 }
	for index = 4, count do
		stats[`Stat{index}`] = index
	end
	return Kit.defineStats({ Stats = stats, Pools = { Health = { Max = "MaxHealth" } } })
end

return measure
