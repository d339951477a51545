-- A turn-based duel. Its rules are in Data; this is only the order of a turn.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Kit = require(ReplicatedStorage.AttributeKit)

local data = Kit.loadCombatData(script.Data)

local Duel = {}

function Duel.new(seed: number)
	local clock = Kit.ManualClock.new()
	local world = Kit.CombatWorld.new({ Clock = clock, Seed = seed })
	local function enter(name: string): Kit.Unit
		local model = Instance.new("Model")
		model.Name = name
		return world:AddUnit(model, data.Units[name])
	end
	local knight, orc = enter("Knight"), enter("Orc")

	local duel = { World = world, Knight = knight, Orc = orc }

	-- A skill that cannot be used, for a cooldown, a stun or a death, is simply refused.
	function duel.playTurn()
		clock:Step(1)
		knight:UseSkill("Charge")
		orc:UseSkill("Stun", knight)
		knight:UseSkill("Attack", orc)
		orc:UseSkill("Attack", knight)
	end

	function duel.isOver(): boolean
		return knight:IsDead() or orc:IsDead()
	end

	return duel
end

-- The orc's health after each of nine turns, with the dice loaded.
function Duel.rehearse(isCharging: boolean, stunsOnce: boolean): { number }
	local duel = Duel.new(1)
	local function setChance(unit: Kit.Unit, id: string, succeeds: boolean)
		local skill = data.Skills[id]
		unit:AddSkill(Kit.defineSkill({
			Id = id,
			Chance = if succeeds then 1 else 0,
			Cooldown = skill.Cooldown,
			Targets = skill.Targets,
			Actions = skill.Actions,
		}))
	end

	local health = {}
	setChance(duel.Knight, "Charge", isCharging)
	for turn = 1, 9 do
		setChance(duel.Orc, "Stun", stunsOnce and turn == 1)
		duel.playTurn()
		health[turn] = duel.Orc.Stats.Pools.Health:Get()
	end
	duel.World:Destroy()
	return health
end

return Duel
