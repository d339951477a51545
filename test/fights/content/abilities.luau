--!strict
-- Definitions with triggers, auras, areas, deliveries and uses that take time, and effects that a unit's save keeps.
local types = require(script.Parent.Parent.types)

export type Abilities = { effects: { types.Effect }, skills: { types.Skill }, equipment: { types.Item } }

local function missingHealthOf(context: any): number
	return 10 - 10 * context.Self.Stats.Pools.Health:GetFraction()
end

-- stylua: ignore
local function defineEffects(Kit: any): { [string]: types.Effect }
	local effect = {}
	local function add(spec: any)
		effect[spec.Id] = Kit.defineEffect(spec)
	end

	-- Other definitions apply these.
	add({ Id = "Inspired", Modifiers = { Strength = { Flat = { Scaling = { Intellect = 0.2 } } } }, Tags = { "Blessed" } })
	add({ Id = "Choking", Period = 0.5, Damage = { Amount = 1, Type = "Poison" }, Tags = { "Poison" } })
	add({ Id = "Marked", Duration = 3, MaxStacks = 3, Hidden = true, Triggers = {
		{ When = "Applied", If = { Stacks = 3 }, Actions = { { Damage = { Amount = 9 } }, { Remove = "Marked" } } } } })

	-- Auras
	add({ Id = "Banner", Duration = 6, Aura = { Radius = 20, Targets = "Ally", Effect = effect.Inspired } })
	add({ Id = "Miasma", Duration = 4, Aura = { Radius = 25, Targets = "Enemy", Effect = effect.Choking, Period = 0.5 } })

	-- Triggers
	add({ Id = "Thorns", Duration = 8, Triggers = {
		{ When = "HitTaken", If = { Enemy = true }, Actions = { { Damage = { EventScaling = { Dealt = 0.25 }, Min = 1 } } } } } })
	add({ Id = "Bloodlust", Duration = 8, Triggers = {
		{ When = "HitDealt", If = { Chance = 0.5 }, Cooldown = 0.5, Actions = { { Effect = effect.Marked } } },
		{ When = "Kill", Actions = { { Heal = { Amount = 20 }, On = "Self" }, { Cooldown = { Skill = "Meteor", Set = 0 }, On = "Self" } } } } })
	add({ Id = "Phoenix", Persists = true, Triggers = {
		{ When = "Death", Cooldown = 5, Actions = { { Revive = 0.3, On = "Self" } } } } })
	add({ Id = "Fuse", Duration = 1.5, Period = 0.5, Triggers = {
		{ When = "Tick", Actions = { { Cue = "Hiss" } } },
		{ When = "Expired", Area = { Radius = 20 }, Targets = "Any", Actions = { { Damage = { Amount = 6, Type = "Fire" } } } },
		{ When = "Removed", Actions = { { Heal = { Amount = 2 } } } } } })
	add({ Id = "Gratitude", Duration = 8, HealModifiers = { { Direction = "Incoming", Percent = 0.5, Uses = 2 } }, Triggers = {
		{ When = "Healed", Cost = { Mana = 2 }, Actions = { { Shield = { EventScaling = { Healed = 0.5 }, Duration = 2 }, On = "Self" } } },
		{ When = "HealDealt", Actions = { { Dispel = "Poison" } } } } })
	add({ Id = "Vigilance", Duration = 8, Reapply = "Ignore", Triggers = {
		{ When = "EffectGained", If = { Cause = "Magic" }, Actions = { { Shield = { Amount = 3 }, On = "Self" } } },
		{ When = "EffectLost", If = { Not = { Cause = "Blessed" } }, Actions = { { Heal = { Amount = 1 }, On = "Self" } } },
		{ When = "SkillUsed", If = { Self = { Below = { Health = 0.9 } } }, Actions = { { Heal = { Amount = missingHealthOf }, On = "Self" } } } } })

	-- A unit's save keeps these.
	add({ Id = "Plague", Duration = 12, Period = 1, Persists = true, MaxStacks = 3, Tags = { "Poison" },
		Damage = { Amount = 1, Scaling = { Intellect = 0.1 }, Type = "Poison" } })
	add({ Id = "Stoneskin", Duration = 10, Persists = true, Shield = { Amount = 15 }, Modifiers = { MaxHealth = { Flat = 20 } },
		DamageModifiers = { { Direction = "Incoming", Flat = -2, Uses = 3, If = { Hit = { AtLeast = 5 } } } } })
	return effect
end

-- stylua: ignore
local function skillSpecs(effect: { [string]: types.Effect }): { any }
	return {
		{ Id = "Meteor", CastTime = 0.75, Cooldown = 3, Cost = { Mana = 5 }, Range = 40, Targets = "Enemy", InterruptedBy = { "OnFire" },
			Area = { Radius = 15, Limit = 3 }, Actions = { { Damage = { Amount = 9, Type = "Fire" } }, { Effect = effect.Fuse } } },
		{ Id = "Drain", Channel = { Duration = 1.5, Period = 0.5 }, Targets = "Enemy",
			Actions = { { Damage = { Amount = 3 } }, { Heal = { EventScaling = { Dealt = 1 } }, On = "Self" } } },
		{ Id = "Longbow", Hold = { Max = 1 }, Range = 45, Actions = { { Damage = { Amount = 2, EventScaling = { Held = 10 } } } } },
		{ Id = "Combo", Actions = { { Damage = { Amount = 2 } }, { Wait = 0.5 }, { Effect = effect.Marked, Stacks = 2, Magnitude = 1.5 },
			{ Wait = 0.25 }, { Damage = { TargetScaling = { ["Health.Missing"] = 0.1 } }, If = { Target = { Below = { Health = 0.8 } } } } } },
		{ Id = "Sweep", Targets = "Enemy", Area = { Radius = 30, Angle = 200, Around = "Self" }, Actions = { { Damage = { Amount = 4 } } } },
		{ Id = "Rain", Area = { Radius = 25 }, Actions = { { Heal = { Amount = 5 } }, { Effect = effect.Plague, Duration = 4 } } },
		{ Id = "Javelin", Targets = "Enemy", Delivery = { Duration = 2, Limit = 2 },
			Actions = { { Effect = effect.Bloodlust, On = "Self" }, { Damage = { Amount = 6 } } } },
		{ Id = "Raise", Targets = "Dead", CastTime = 0.25, WhileStunned = true, Actions = { { Revive = 0.5 } } },
	}
end

-- stylua: ignore
local function equipmentSpecs(effect: { [string]: types.Effect }, lunge: types.Skill): { any }
	return {
		{ Id = "Standard", Slot = "Hand", Skills = { lunge }, Aura = { Radius = 15, Targets = "Any", Effect = effect.Inspired } },
		{ Id = "Spikes", Slot = "Body", Triggers = {
			{ When = "HitTaken", Cooldown = 1, If = { Hit = { Type = "Physical" } }, Actions = { { Effect = effect.Plague } } } } },
	}
end

return function(Kit: any): Abilities
	local effect, abilities = defineEffects(Kit), { effects = {}, skills = {}, equipment = {} }
	for _, defined in effect do
		table.insert(abilities.effects, defined)
	end
	table.sort(abilities.effects, function(a: types.Effect, b: types.Effect): boolean
		return a.Id < b.Id
	end)
	for index, spec in skillSpecs(effect) do
		abilities.skills[index] = Kit.defineSkill(spec)
	end
	local lunge = Kit.defineSkill({ Id = "Lunge", Cooldown = 1, Actions = { { Damage = { Amount = 3 } } } })
	for index, spec in equipmentSpecs(effect, lunge) do
		abilities.equipment[index] = Kit.defineItem(spec)
	end
	return abilities
end
