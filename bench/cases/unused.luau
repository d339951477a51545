--!native
-- What abilities cost the units that use none: the same work on this code and on the last commit without them.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

type Prepare = (Kit: any) -> measure.Work

local function fight(Kit: any): measure.Work
	local seconds = fighters.seconds(fighters.arena(Kit, 500))
	seconds(10)
	return seconds
end

local function repeated(operation: fighters.Operation): Prepare
	return function(Kit)
		return fighters.each(fighters.arena(Kit, 100), operation)
	end
end

-- The side that is made and run first can lose a few parts in a hundred, which is as much as is looked for here. So each
-- goes first in turn, on new units, and the ratio is the median of the geometric means of those pairs of races.
local function compare(prepare: Prepare, size: number, Other: any, pairCount: number): { [string]: number }
	local Kit, means = require(ReplicatedStorage.AttributeKit), {}
	local function race(First: any, Second: any): number
		workspace:ClearAllChildren()
		return measure.ratio(prepare(First), prepare(Second))
	end
	for pair = 1, pairCount do
		means[pair] = math.sqrt(race(Kit, Other) / race(Other, Kit))
	end
	local figures = measure.compareBytes(prepare(Kit), prepare(Other), size, size)
	workspace:ClearAllChildren()
	figures.ratio = measure.median(means)
	return figures
end

local function addReachable(value: any, found: { [any]: true }, walls: { [any]: true })
	if type(value) == "table" and not found[value] and not walls[value] then
		found[value] = true
		for _, item in next, value do
			addReachable(item, found, walls)
		end
	end
end

-- The tables that are one unit's own, by what copying them allocates. The live heap is not known closely enough.
local function bytesOfUnit(name: string, hasFought: boolean): number
	local arena = fighters.arena(require(ReplicatedStorage[name]), 2)
	local unit, other = arena.units[1], arena.units[2]
	if hasFought then
		assert(unit:UseSkill("Ignite", other).Succeeded and other:UseSkill("Ignite", unit).Succeeded)
		arena.clock:Step(60)
	end
	local common, own = { [arena.clock] = true, [arena.world] = true }, {}
	addReachable(other, common, { [unit] = true })
	addReachable(unit, own, common)
	return measure.allocated(measure.repeating(function()
		for part in own do
			table.clone(part)
		end
	end))
end

return function(report: (row: any) -> ())
	local Before, twin = require(ReplicatedStorage.Before), ReplicatedStorage.AttributeKit:Clone()
	twin.Name, twin.Parent = "Twin", ReplicatedStorage
	for id, operation in fighters.operations do
		report({ id = `{id}Unused`, figures = compare(repeated(operation), 100, Before, 3) })
	end
	report({ id = "frameUnused", figures = compare(fight, 60, Before, 1) })
	report({ id = "twin", figures = compare(repeated(fighters.operations.realHit), 100, require(twin), 3) })

	local figures = {}
	for key, hasFought in { new = false, fought = true } do
		figures[key], figures[`{key}Before`] = bytesOfUnit("AttributeKit", hasFought), bytesOfUnit("Before", hasFought)
	end
	report({ id = "unusedMemory", figures = figures })
end
