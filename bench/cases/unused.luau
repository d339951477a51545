--!native
-- What abilities cost the units that use none: the same work on this code and on the last commit without them.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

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
	local twin = ReplicatedStorage.AttributeKit:Clone()
	twin.Name, twin.Parent = "Twin", ReplicatedStorage
	local function race(id: string, other: string, operation: fighters.Operation)
		report({ id = id, figures = fighters.race(other, fighters.FEW, 3, fighters.repeated(operation)) })
	end
	for id, operation in fighters.operations do
		race(`{id}Unused`, "Before", operation)
	end
	race("twin", "Twin", fighters.operations.realHit)
	report({ id = "frameUnused", figures = fighters.race("Before", 60, 1, fighters.fight) })

	local figures = {}
	for key, hasFought in { new = false, fought = true } do
		figures[key], figures[`{key}Before`] = bytesOfUnit("AttributeKit", hasFought), bytesOfUnit("Before", hasFought)
	end
	report({ id = "unusedMemory", figures = figures })
end
