--!native
-- A thousand of something on one unit against a hundred, for each one.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

type Round = (arena: fighters.Arena, unit: any, foe: any) -> ()

-- Stacks that slow and hurt: filled, all renewed at the limit, and run out one by one.
local function stacks(size: number): Round
	local Bleed = Kit.defineEffect({
		Id = "Bleed",
		Duration = 1,
		Period = 1,
		MaxStacks = size,
		Reapply = "Independent",
		Damage = { Amount = 1 },
		Modifiers = { Speed = { Percent = -0.0003 } },
	})
	return function(arena, unit, foe)
		for _ = 1, size * 2 do
			unit:ApplyEffect(Bleed, foe)
			arena.clock:Step(0.25 / size)
		end
		arena.clock:Step(1)
		assert(unit:GetStacks(Bleed) == 0)
	end
end

local function timedModifiers(group: string?): (size: number) -> Round
	return function(size)
		return function(arena, unit)
			for index = 1, size do
				unit.Stats:AddModifier("Strength", { Flat = index / 7, Duration = 1, Group = group })
			end
			arena.clock:Step(1)
		end
	end
end

-- Half are broken by a hit each, and half run out.
local function shields(size: number): Round
	return function(arena, unit)
		for _ = 1, size do
			unit:AddShield({ Amount = 5, Duration = 1 })
		end
		for _ = 1, size / 2 do
			arena.world:Damage({ Target = unit, Amount = 6, Type = "Fire", Unavoidable = true })
		end
		arena.clock:Step(1)
	end
end

local function viewedEffects(size: number): Round
	local effects, view = {}, nil
	for index = 1, size do
		effects[index] = Kit.defineEffect({ Id = `Mark{index}`, Duration = 10 })
	end
	return function(arena, unit)
		if not view then
			view = Kit.UnitView.new(unit.Instance, arena.Fighter)
			view:ObserveEffects(function() end)
		end
		arena.clock:Step(1)
		for _, effect in effects do
			unit:ApplyEffect(effect)
		end
	end
end

return function(report: (row: any) -> ())
	for id, prepare in
		{
			stacks = stacks,
			timedModifiers = timedModifiers(nil),
			groupedModifiers = timedModifiers("Might"),
			shields = shields,
			viewedEffects = viewedEffects,
		}
	do
		local figures = measure.growth(function(size)
			local arena, round = fighters.arena(Kit, 2), prepare(size)
			return measure.repeating(function()
				round(arena, arena.units[1], arena.units[2])
				task.wait()
			end)
		end, 100)
		report({ id = id, figures = figures })
		workspace:ClearAllChildren()
	end
end
