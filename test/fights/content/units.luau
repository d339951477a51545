--!strict
-- The kinds of unit, from one that combat reads nothing of to one with every stat.
local show = require(script.Parent.Parent.record.show)
local types = require(script.Parent.Parent.types)

local function sortedKeys(map: { [string]: any }?): { string }
	local keys = {}
	for key in map or {} do
		table.insert(keys, key)
	end
	table.sort(keys)
	return keys
end

local function specs(): { [string]: any }
	return {
		Crate = { Pools = { Health = { Max = 120 } } },
		Peasant = {
			Stats = { Strength = 6, MaxHealth = { Base = 150, Min = 1 } },
			Pools = { Health = { Max = "MaxHealth" }, Shield = { Max = 20, Absorbs = true }, Mana = { Max = 40 } },
		},
		Knight = {
			Stats = {
				Strength = { Base = 12, Min = 0, Max = 60 },
				Intellect = 5,
				MaxHealth = { Base = 140, Min = 10, Scaling = { Strength = 4 }, Round = "Down" },
				Attack = {
					DependsOn = { "Strength", "Level" },
					Formula = function(stats)
						return stats.Strength * 1.3 + stats.Level
					end,
					Round = "Nearest",
				},
				Defense = { Base = 10, Scaling = { Strength = { Gain = 3, Every = 5 } } },
				WalkSpeed = { Base = 16, Min = 0 },
				JumpPower = 50,
			},
			Pools = {
				Health = { Max = "MaxHealth", Whole = true, Regen = { Rate = 3, Delay = 1.5 } },
				Mana = { Max = 30, Whole = true, Regen = { Rate = 2.5, Period = 0.5 } },
				Rage = { Max = 50, Start = 20, Regen = { Rate = -4, Delay = 1 } },
			},
			Levels = { Curve = { 10, 25, 60, 100 }, Growth = { MaxHealth = 15, Strength = { 1, 2, 2, 3 } } },
			Modifiers = { Defense = { Percent = 0.1 } },
		},
		Champion = {
			Stats = {
				Accuracy = 0.95,
				Alignment = 40,
				Attack = { Base = 8, Scaling = { Strength = 0.7, Intellect = 0.1 }, Round = "Up" },
				CritChance = { Base = 0.3, Min = 0, Max = 1 },
				CritMultiplier = 1.75,
				Defence = 5,
				Defense = 20,
				Evasion = { Base = 0.15, Max = "Accuracy" },
				FireDamage = 1.2,
				FireResistance = 0.25,
				IceResistance = -0.5,
				Intellect = 14,
				Lifesteal = 0.2,
				Luck = 25,
				ManaRegen = { Base = 3, Min = 0 },
				MaxHealth = { Base = 220, Min = 10 },
				MaxMana = { Base = 20, Min = 5, Scaling = { Intellect = 2 } },
				Reflection = 0.15,
				Strength = 10,
				Variance = 0.2,
			},
			Pools = {
				Health = { Max = "MaxHealth", KeepRatio = true },
				Mana = { Max = "MaxMana", KeepRatio = true, Regen = { Rate = "ManaRegen", Delay = 0.75 } },
				Armour = { Max = 15, Absorbs = true, Whole = true },
				-- A tick can strike it while it is empty.
				Shield = { Max = 25, Absorbs = true, Regen = { Rate = 4, Delay = 2 } },
			},
			Levels = {
				Curve = function(level)
					return 15 * level
				end,
				Max = 8,
				Growth = {
					Intellect = function(level)
						return (level - 1) * 1.5
					end,
				},
			},
		},
		Titan = {
			Stats = { Alignment = -80, Defense = -15, Reflection = 0.3, PoisonResistance = 1, Strength = 20 },
			Pools = {
				Health = { Max = "400", Exact = true, Regen = { Rate = 1.5, Period = 1 } },
				Gold = { Max = "99999999999999999999999", Start = "12345678901234567890", Exact = true },
			},
		},
		Wraith = {
			Stats = {
				Decay = -2,
				Evasion = 0.3,
				Floor = { Base = 0, Min = -20, Max = 8 },
				Intellect = {
					Base = 18,
					BeforeChange = function(base)
						return if base > 35 then false else math.floor(base)
					end,
					AfterChange = function(base, previous, sheet)
						sheet.Pools.Mana:Add(base - previous)
					end,
				},
				Lifesteal = 0.5,
				MaxHealth = { Base = 130, Min = 10 },
				Strength = 8,
				Attack = {
					DependsOn = { "Strength" },
					Formula = function(stats)
						assert(stats.Strength < 30, "thrown on purpose")
						return stats.Strength / 3
					end,
				},
			},
			Pools = {
				Health = { Max = "MaxHealth", KeepRatio = true, Whole = true, Regen = { Rate = "Decay", Period = 0.3 } },
				Mana = { Min = "Floor", Max = 45, Start = "Stored" },
			},
		},
	}
end

return function(Kit: types.Kit): { types.Kind }
	local all, kinds = specs(), {}
	for _, name in sortedKeys(all) do
		local spec = all[name]
		table.insert(kinds, {
			name = name,
			definition = show.name(Kit.defineStats(spec), name),
			stats = sortedKeys(spec.Stats),
			pools = sortedKeys(spec.Pools),
			hasLevels = spec.Levels ~= nil,
		})
	end
	return kinds
end
