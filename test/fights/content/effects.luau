--!strict
local types = require(script.Parent.Parent.types)

-- stylua: ignore
local SPECS: { any } = {
	-- Instant
	{ Id = "Zap", Damage = { Amount = 7, Scaling = { Intellect = 0.5 }, Type = "Shock", Cue = "Spark" }, Cue = "Flash" },
	{ Id = "Mend", Heal = { Amount = 12, Scaling = { Intellect = 1 }, Cue = "Glow" }, MaxStacks = 3 },
	{ Id = "Leech", InitialDamage = { Amount = { Ice = 3, Poison = 4 } }, Heal = { Amount = 5, Pool = "Mana" } },

	-- Periodic
	{ Id = "Burning", Duration = 3, Period = 1, Damage = { Amount = 4, Scaling = { Intellect = 0.3 }, Type = "Fire" },
		InitialDamage = { Amount = 3, Type = "Fire", Cue = "Spark" }, Modifiers = { Defense = { Flat = -5 } },
		Tags = { "OnFire", "Magic" }, Cue = "Flames" },
	{ Id = "Venom", Duration = 4, Period = 0.5, Damage = { Amount = 1.5, Type = "Poison" }, MaxStacks = 4,
		Tags = { "Poison" }, Cue = "Bubbles" },
	{ Id = "Bleed", Duration = 2.5, Period = 0.75, Damage = { Scaling = { Strength = 0.25 } }, MaxStacks = 3,
		Reapply = "Independent" },
	{ Id = "Hex", Duration = 3, Period = 1, Damage = { Amount = { Fire = 1.1, Ice = 2.2, Poison = 0.7 } }, MaxStacks = 2,
		StackBy = "Source", Modifiers = { Luck = { Flat = -10 } }, Tags = { "Magic" } },
	{ Id = "Renew", Duration = 2, Period = 0.5, Heal = { Amount = 2, Scaling = { Intellect = 0.2 } }, Reapply = "Extend",
		Tags = { "Blessed", "Magic" } },
	{ Id = "Siphon", Period = 1.3, Damage = { Amount = 2, Cue = "Spark" }, Heal = { Amount = 3, Pool = "Mana" },
		Tags = { "Poison" } },

	-- Lasting
	{ Id = "Might", Duration = 4, MaxStacks = 3, Tags = { "Blessed" }, Cue = "Aura",
		Modifiers = { Strength = { { Flat = 2.1 }, { Percent = 0.1 } }, MaxHealth = { Multiply = 1.1 } } },
	{ Id = "Sunder", Duration = 2, MaxStacks = 3, Reapply = "Independent", StackBy = "Source",
		Modifiers = { Defence = { Flat = -7 } } },
	{ Id = "Frail", Duration = 1.5, Reapply = "Extend", MaxStacks = 2, Modifiers = { MaxHealth = { Percent = -0.3 } },
		DamageModifiers = { { Direction = "Incoming", Percent = 0.15 } }, Tags = { "Magic" } },
	{ Id = "Chill", Duration = 3, Tags = { "Magic" },
		Modifiers = { WalkSpeed = { Percent = -0.3, Group = "Slow" }, Strength = { Percent = -0.2, Group = "Weak" } } },
	{ Id = "Wither", Duration = 1.75, Damage = { Amount = 5 },
		Modifiers = { Strength = { Percent = -0.5, Group = "Weak" }, Atack = { Flat = -1 } } },
	{ Id = "Petrify", Duration = 1, Tags = { "Stunned" },
		Modifiers = { Evasion = { Override = 0, Priority = 1 }, Defense = { Override = 150 }, JumpHeight = { Override = 0 } } },
	{ Id = "Keen", Modifiers = { CritChance = { Flat = 0.5 }, IceDamage = { Multiply = 1.5 }, Variance = { Flat = 0.1 } },
		Tags = { "Blessed" } },
	{ Id = "Daze", Duration = 0.75, Tags = { "Stunned", "Magic" } },
	{ Id = "Focus", Duration = 6, MaxStacks = 2, DamageModifiers = { { Direction = "Outgoing", Multiply = 1.5, Uses = 2 } } },
	{ Id = "Fury", Duration = 5, DamageModifiers = { { Direction = "Outgoing", Flat = 2, Type = "Fire" },
		{ Direction = "Outgoing", Percent = 0.3, Tag = "Tick" } } },
	{ Id = "Spellguard", DamageModifiers = { { Direction = "Incoming", Immune = true, Tag = "Spell", Uses = 1 } } },
	{ Id = "Purity", Duration = 3, Immunities = { "Poison", "Burning", "Stunned" }, Tags = { "Blessed" } },

	-- A second definition with one Id, and stacks in a group
	{ Id = "Might", Duration = 2, MaxStacks = 2, Modifiers = { Intellect = { Flat = 4 } }, Tags = { "Magic" } },
	{ Id = "Sap", Duration = 4, MaxStacks = 3, Modifiers = { Strength = { Percent = -0.15, Group = "Weak" } } },
}

return function(Kit: types.Kit): { types.Effect }
	local effects = {}
	for index, spec in SPECS do
		effects[index] = Kit.defineEffect(spec)
	end
	return effects
end
