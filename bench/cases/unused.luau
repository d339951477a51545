--!native
-- What abilities cost the units that use none: the same work on this code and on the last commit without them.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

local function fight(name: string): measure.Work
	local seconds = fighters.seconds(fighters.arena(require(ReplicatedStorage[name]), 500))
	seconds(10)
	return seconds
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
	for id, operation in fighters.operations do
		report({ id = `{id}Unused`, figures = fighters.race(operation, "Before", operation) })
	end
	report({ id = "frameUnused", figures = measure.compareBytes(fight("AttributeKit"), fight("Before"), 60, 60) })
	workspace:ClearAllChildren()

	-- Where code and units lie in memory moves a ratio too. This row shows by how much.
	local twin, hit = ReplicatedStorage.AttributeKit:Clone(), fighters.operations.realHit
	twin.Name, twin.Parent = "Twin", ReplicatedStorage
	report({ id = "twin", figures = fighters.race(hit, "Twin", hit) })

	local figures = {}
	for key, hasFought in { new = false, fought = true } do
		figures[key], figures[`{key}Before`] = bytesOfUnit("AttributeKit", hasFought), bytesOfUnit("Before", hasFought)
	end
	report({ id = "unusedMemory", figures = figures })
end
