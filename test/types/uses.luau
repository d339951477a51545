--!strict
-- Only checked, never run. The checker must complain about each line that ends in "wrong", and about no other.
local Kit = require(script.Parent.AttributeKit)

local part: Instance = nil :: any

local health = Kit.Attribute.new(part, "Health", 20)
health.Value -= 5
health:Set(50, { Lifetime = 10 })
health.Changed:Connect(function(value, previous)
	print(math.abs(value - previous))
end)
health
	:Observe(function(value)
		return function()
			print(value + 1)
		end
	end)
	:Disconnect()
health.Value = "x" -- wrong
health:Set(1, { Lifetime = "long" }) -- wrong
health:Sett(1) -- wrong
print(string.upper(health.Value :: number)) -- wrong
Kit.Attribute.new("part", "Health", 20) -- wrong

local open = Kit.Attribute.new(part, "Open", false)
open.Value = true

local owner = Kit.Attribute.new(part, "Owner", nil :: Instance?, { Type = "Instance" })
owner.Value = part
owner.Value = nil
owner.Value = 5 -- wrong

type Bag = { Gold: number, Items: { string } }
local bag: Kit.Attribute<Bag> = Kit.Attribute.new(part, "Bag", { Gold = 0, Items = {} } :: Bag)
bag:Update(function(draft)
	draft.Gold += 5
	return draft
end)
print(bag.Value.Silver) -- wrong

local player: any = nil
local scores: Kit.AttributeMap<number> = Kit.AttributeMap.new(Kit.privateTo(player), "Scores")
scores:Set("first", scores:Count() + 1)
scores:Update("first", function(score)
	return (score or 0) + 1
end)
scores:Observe(function(key, score)
	print(string.upper(key), math.abs(score))
end)
scores:Set("first", "high") -- wrong
scores:Get(1) -- wrong
print(math.abs(scores:Get("first"))) -- wrong

local manager = Kit.AttributeManager.new(part, { Clock = Kit.ManualClock.new() })
manager:BulkSet({ Loot = { "Sword" }, Count = 1 })
manager:Restore(manager:Snapshot())
manager:Restore("text") -- wrong
local counters: Kit.AttributeManager<"Kills" | "Deaths", number> = manager :: any
counters:SetAttribute("Kills", (counters:GetAttribute("Deaths") or 0) + 1)
counters:SetAttribute("Kils", 1) -- wrong

local Door: Kit.Schema<{ Open: Kit.Attribute<boolean> }> = Kit.defineAttributes({ Open = false }) :: any
local door = Door:Bind(part)
door.Open.Value = true
door:Destroy()
door.Open.Value = 1 -- wrong

local Hero = Kit.defineStats({
	Stats = {
		Strength = 10,
		MaxHealth = { Base = 100, Min = 0 },
		Attack = {
			DependsOn = { "Strength" },
			Formula = function(stats: { [string]: number })
				return stats.Strength * 2
			end,
		},
	},
	Pools = { Health = { Max = "MaxHealth" }, Shield = { Max = 50, Absorbs = true } },
})
local clock = Kit.ManualClock.new()
local sheet = Kit.StatSheet.new(part, Hero, { Clock = clock })
sheet:AddModifier("Attack", { Percent = 0.5, Source = part, Duration = 10 }):Destroy()
sheet.Pools.Health:Add(-30)
sheet:Load(sheet:Save())
print(sheet:Get("Attack") + sheet:Explain("Attack").Base + Kit.Pool.new(part, "Fuel", { Max = 5 }):Get())
sheet:AddModifier("Attack", { Percent = "half" }) -- wrong
sheet.Pools.Health:Add("5") -- wrong
Kit.StatView.new(part, Hero).Pools.Health:Add(1) -- wrong

local named: Kit.StatSheet<"Strength" | "Attack"> = sheet :: any
print(named:Get("Attack"), named:Get("Level"))
named:Get("Atack") -- wrong

local world = Kit.CombatWorld.new({ Clock = clock, Seed = 1 })
local knight, orc = world:AddUnit(part, Hero), world:AddUnit(part, Hero, { Team = "Red" })
local hit = world:Damage({ Source = knight, Target = orc, Amount = 75, Type = "Fire" })
print(hit.Absorbed + hit.Dealt, hit.Target.Stats:Get("Attack"))
local Burning = Kit.defineEffect({
	Id = "Burning",
	Duration = 5,
	Period = 1,
	Damage = { Amount = 10, Type = "Fire" },
	Modifiers = { Attack = { Multiply = 0.5 } },
	Tags = { "OnFire" },
	MaxStacks = 1,
})
orc:ApplyEffect(Burning, knight)
local triggers: { Kit.Trigger } = {
	{ When = "HitTaken", If = { Hit = { Tag = "Attack" } }, Actions = { { Damage = { Amount = 5 } } } },
	{ When = "Expired", Cooldown = 1, Actions = { { Remove = Burning }, { Effect = Burning } } },
}
local Thorns = Kit.defineEffect({
	Id = "Thorns",
	Duration = { Amount = 5, TargetScaling = { Tenacity = -5 } },
	Aura = { Radius = 10, Targets = "Enemy", Effect = Burning },
	Triggers = triggers,
})
Kit.defineItem({ Id = "Mail", Slot = "Body", Triggers = { { When = "Kill", Actions = { { Effect = Thorns } } } } })
local Beam = Kit.defineSkill({
	Id = "Beam",
	Cooldown = "Recharge",
	Channel = { Duration = 3, Period = 0.5 },
	Area = { Radius = 8, Around = "Self" },
	Actions = { { Effect = Thorns } },
})
orc:UseSkill(Beam, nil, { Data = 1 }):Deliver(orc)
local _typo: Kit.Trigger = { When = "OnHit", Actions = {} } -- wrong
orc:AddSkill(Kit.defineSkill({ Id = "Ignite", Cooldown = 1, Actions = { { Effect = Burning } } }))
print(orc:UseSkill("Ignite", knight).Reason)
orc.Died:Connect(function(killer)
	print(killer and killer.Instance)
end)
world:AddHook("Damage", function(open)
	open.Amounts.Fire = 1
end)
world:Damage({ Source = knight, Amount = 75 }) -- wrong
world:Damage({ Target = part, Amount = 75 }) -- wrong
world:AddHook("Damge", print) -- wrong
orc:ApplyEffect("Burning") -- wrong
print(hit.Delt) -- wrong

local Spark = Kit.defineCue({
	Id = "Spark",
	Create = function()
		return part
	end,
	Play = function(_, _, data: { Size: number })
		print(data.Size)
	end,
})
orc:PlayCue(Spark, { Size = 2 })
orc:PlayCue(Spark, { Size = "big" }) -- wrong, which only the old solver sees
