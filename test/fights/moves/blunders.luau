--!strict
-- Calls that are refused.
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local function blunder(fight: Fight, fighter: Fighter)
	local world, unit, sheet = fight.world, fighter.unit, fighter.unit.Stats
	local call: { any } = fight.dice.pick({
		{ world, "Damage", { Target = unit, Amount = -1 } },
		{ world, "Damage", { Target = unit, Amount = 0 / 0 } },
		{ world, "Damage", { Target = unit, Amount = { Fire = math.huge } } },
		{ world, "Damage", { Target = unit, Amount = 1, Typ = "Fire" } },
		{ world, "Damage", { Target = unit, Amount = 1, Tags = "Spell" } },
		{ world, "Damage", { Target = fighter.instance, Amount = 1 } },
		{ world, "Damage", { Target = unit, Source = "Nobody", Amount = 1 } },
		{ world, "Heal", { Target = unit, Amount = -5 } },
		{ world, "Heal", { Amount = 5 } },
		{ world, "AddHook", "Finalise", print },
		{ world, "AddUnit", workspace, "Knight" },
		{ unit, "ApplyEffect", "Burning" },
		{ unit, "ApplyEffect", fight.effects[1], unit, { Stacks = 0 } },
		{ unit, "ApplyEffect", fight.effects[1], fighter.instance },
		{ unit, "Dispel", "Magic", 0 },
		{ unit, "AddShield", { Amount = 0 } },
		{ unit, "AddShield", { Amount = 5, Name = "Health" } },
		{ unit, "AddDamageModifier", { Direction = "Outgoing", Immune = true } },
		{ unit, "AddItem", fight.consumables[1], 0.5 },
		{ unit, "Equip", fight.consumables[1] },
		{ unit, "Revive", 2 },
		{ unit, "Kill", "Nobody" },
		{ unit, "UseSkill", 7, true },
		{ unit, "UseSkill", "Strike", workspace },
		{ unit, "UseItem", "Sword" },
		{ sheet, "Get", "Strenght" },
		{ sheet, "SetBase", "Strength", math.huge },
		{ sheet, "SetBase", "Level", 2 },
		{ sheet, "AddModifier", "Strength", {} },
		{ sheet, "AddModifier", "Strength", { Flat = 1, Duration = -1 } },
		{ sheet, "AddExperience", -1 },
		{ sheet, "AddStat", "Health", 1 },
		{ sheet, "RemovePool", "Health" },
		{ sheet, "Load", { Version = 99 } },
		{ sheet, "Batch", "nothing" },
		{ sheet.Pools.Health, "Add", "much" },
		{ sheet.Pools.Health, "Spend", -1 },
		{ fight.clock, "Step", -1 },
	} :: { { any } })
	fight.trace.call(table.unpack(call))
end

return { { weight = 7, play = blunder } } :: { types.Move }
