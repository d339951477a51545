--!strict
-- Skills and items.
local types = require(script.Parent.Parent.types)

local function gainExperience(use: any)
	use.Source.Stats:AddExperience(6 * #use.Hits)
end

local function throw()
	error("thrown on purpose")
end

local function yield()
	task.wait()
end

local function defineAll<T>(define: (any) -> T, specs: { any }): { T }
	local defined = {}
	for index, spec in specs do
		defined[index] = define(spec)
	end
	return defined
end

-- Gives the skills, the equipment and the consumables.
return function(Kit: types.Kit, effects: { types.Effect }): ({ types.Skill }, { types.Item }, { types.Item })
	local effect = {}
	for _, defined in effects do
		effect[defined.Id] = effect[defined.Id] or defined
	end

	-- stylua: ignore
	local skills = defineAll(Kit.defineSkill, {
		{ Id = "Strike", Actions = { { Damage = { Amount = 5, Scaling = { Attack = 1 } } } } },
		{ Id = "Fireball", Cost = { Mana = 8 }, Cooldown = 1.5, Range = 30, Targets = "Enemy", Tags = { "Spell" },
			Actions = { { Damage = { Scaling = { Intellect = 1.5 }, Type = "Fire", Cue = "Spark" } },
				{ Effect = effect.Burning }, { Cue = "Boom", Data = { Size = 2 } } } },
		{ Id = "Flurry", Cooldown = 0.75, Requires = { Weapon = { "Sword", "Axe" } },
			Actions = { { Damage = { Amount = 4 } }, { Damage = { Amount = { Physical = 3, Ice = 2.5 } } },
				{ Effect = effect.Bleed }, { Effect = effect.Focus, On = "Self" }, { Run = gainExperience } } },
		{ Id = "Curse", Chance = 0.6, Cost = { Health = 10, Mana = 2.5 }, Targets = "Enemy", Tags = { "Spell", "Poison" },
			Actions = { { Effect = effect.Hex }, { Effect = effect.Chill }, { Dispel = "Blessed" } } },
		{ Id = "Blessing", Cooldown = 2, Targets = "Ally", Requires = { WithoutTags = { "OnFire" } },
			Actions = { { Heal = { Amount = 10, Scaling = { Intellect = { Gain = 3, Every = 4 } }, Cue = "Glow" } },
				{ Shield = { Amount = 12, Duration = 2 } }, { Effect = effect.Renew }, { Dispel = "Poison" } } },
		{ Id = "Roar", Cost = { Rage = 5 }, Targets = "Self", Actions = { { Effect = effect.Might }, { Cue = "Shout" } } },
		{ Id = "Smite", Cooldown = 0.3, Requires = { Tags = { "Armed" }, Weapon = "Staff" },
			Actions = { { Damage = { Amount = 14, Unavoidable = true } }, { Effect = effect.Zap },
				{ Damage = { Amount = 6 }, On = "Self" }, { Heal = { Amount = 4, Pool = "Mana" }, On = "Self" } } },
		{ Id = "Fumble", Actions = { { Run = yield }, { Run = throw },
			{ Heal = { Amount = 1, Pool = "Manna" } }, { Shield = { Amount = 5 }, On = "Self" } } },
	})

	-- stylua: ignore
	local equipment = defineAll(Kit.defineItem, {
		{ Id = "Sword", Slot = "Hand", WeaponType = "Sword", Tags = { "Armed" }, Modifiers = { Strength = { Flat = 3 } } },
		{ Id = "Staff", Slot = "Hand", WeaponType = "Staff", Tags = { "Armed" }, Modifiers = { Intellect = { Percent = 0.25 } },
			DamageModifiers = { { Direction = "Outgoing", Tag = "Spell", Percent = 0.2 } } },
		{ Id = "Plate", Slot = "Body", Modifiers = { MaxHealth = { Flat = 40 }, Defense = { { Flat = 15 }, { Multiply = 1.1 } } } },
		{ Id = "Charm", Slot = "Body", Immunities = { "OnFire" }, Modifiers = { MaxHealth = { Percent = 0.15 } },
			DamageModifiers = { { Direction = "Incoming", Flat = -3, Uses = 2 } } },
	})

	-- stylua: ignore
	local consumables = defineAll(Kit.defineItem, {
		{ Id = "Potion", Cooldown = 1, Actions = { { Heal = { Amount = 35 } }, { Dispel = "Magic" } } },
		{ Id = "Bomb", Targets = "Enemy", Range = 40, Chance = 0.8, Cost = { Health = 1 }, Tags = { "Blast" },
			Actions = { { Damage = { Amount = { Fire = 12, Physical = 9 } } }, { Effect = effect.Daze } } },
	})

	return skills, equipment, consumables
end
