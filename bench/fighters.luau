--!native
-- Units as games have them: ten stats, regenerating pools, a team and a skill. Everything takes the Kit to use, so that
-- the same work can be given to another commit.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local measure = require(script.Parent.measure)

export type Arena = { clock: any, world: any, units: { any }, Fighter: any, Burn: any, Rally: any }

export type Operation = (arena: Arena, unit: any, foe: any) -> ()

-- Makes some work for the Kit that it is given.
export type Prepare = (Kit: any) -> measure.Work

local FEW, MANY = 100, 500

local fighters = { FEW = FEW }

function fighters.arena(Kit: any, size: number): Arena
	local Fighter = Kit.defineStats({
		Stats = {
			Strength = 10,
			Attack = { Scaling = { Strength = 2 } },
			MaxHealth = 1e9,
			MaxMana = 1e9,
			Speed = 16,
			Evasion = 0.05,
			Defense = 20,
			CritChance = 0.1,
			Variance = 0.1,
			PhysicalResistance = 0.1,
		},
		Pools = {
			Health = { Max = "MaxHealth", Regen = { Rate = 2, Delay = 3 } },
			Mana = { Max = "MaxMana", Regen = { Rate = 4 } },
		},
	})
	local Burn = Kit.defineEffect({
		Id = "Burn",
		Duration = 3,
		Period = 1,
		Damage = { Scaling = { Attack = 0.2 }, Type = "Fire" },
		Modifiers = { Speed = { Percent = -0.2 } },
		Tags = { "Burning" },
	})
	local Rally = Kit.defineEffect({
		Id = "Rally",
		Duration = 5,
		Modifiers = { Strength = { Percent = 0.5 } },
		Tags = { "Rallied" },
	})
	local function skill(id: string, cooldown: number, actions: { any }): any
		return Kit.defineSkill({
			Id = id,
			Cost = { Mana = 10 },
			Cooldown = cooldown,
			Targets = "Enemy",
			Actions = actions,
		})
	end
	local strike = { Damage = { Scaling = { Attack = 1.5 } } }
	local skills = { skill("Slash", 0.001, { strike }), skill("Ignite", 4, { strike, { Effect = Burn } }) }

	local clock = Kit.ManualClock.new()
	local world, units = Kit.CombatWorld.new({ Clock = clock, Seed = 1 }), {}
	for index = 1, size do
		local team = if index % 2 == 0 then "Red" else "Blue"
		units[index] = world:AddUnit(measure.folder(), Fighter, { Team = team, Skills = skills })
	end
	return { clock = clock, world = world, units = units, Fighter = Fighter, Burn = Burn, Rally = Rally }
end

-- Seconds of 60 frames, in which each unit attacks its neighbour once a second, and every fifth time with a skill that burns.
function fighters.seconds(arena: Arena): measure.Work
	local units, frame = arena.units, 0
	return function(count)
		for _ = 1, count * 60 do
			frame += 1
			for index = frame % 60 + 1, #units, 60 do
				local unit, foe = units[index], units[if index % 2 == 0 then index - 1 else index + 1]
				if (frame // 60 + index) % 5 == 0 then
					unit:UseSkill("Ignite", foe)
				else
					arena.world:Damage({ Source = unit, Target = foe, Amount = 10 })
				end
			end
			arena.clock:Step(1 / 60)
			task.wait()
		end
	end
end

-- One operation on each of a few units in every frame, so that the handlers which its writes wake are part of its cost.
function fighters.each(arena: Arena, operation: Operation): measure.Work
	local work = measure.repeating(function()
		for index, unit in arena.units do
			operation(arena, unit, arena.units[#arena.units + 1 - index])
		end
		arena.clock:Step(0.002)
		task.wait()
	end)
	work(10)
	return work
end

fighters.operations = {
	buff = function(_, unit)
		unit.Stats:AddModifier("Strength", { Percent = 0.5 }):Destroy()
	end,
	effect = function(arena, unit, foe)
		foe:ApplyEffect(arena.Rally, unit):Destroy()
	end,
	skill = function(_, unit, foe)
		assert(unit:UseSkill("Slash", foe).Succeeded)
	end,
	realHit = function(arena, unit, foe)
		arena.world:Damage({ Source = unit, Target = foe, Amount = 10 })
	end,
}

function fighters.repeated(operation: Operation, setUp: ((arena: Arena) -> ())?): Prepare
	return function(Kit)
		local arena = fighters.arena(Kit, FEW)
		if setUp then
			setUp(arena)
		end
		return fighters.each(arena, operation)
	end
end

-- The seconds of a large fight, once it is in full swing.
function fighters.fight(Kit: any, setUp: ((arena: Arena) -> ())?): (measure.Work, Arena)
	local arena = fighters.arena(Kit, MANY)
	if setUp then
		setUp(arena)
	end
	local seconds = fighters.seconds(arena)
	seconds(10)
	return seconds, arena
end

-- This code against the model of that name in ReplicatedStorage.
function fighters.race(other: string, size: number, pairCount: number, prepare: Prepare): any
	local function side(name: string): () -> measure.Work
		return function()
			return (prepare(require(ReplicatedStorage[name])))
		end
	end
	return measure.compareInTurn(side("AttributeKit"), side(other), size, pairCount)
end

return fighters
