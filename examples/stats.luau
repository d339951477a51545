local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Kit = require(ReplicatedStorage.AttributeKit)

local Warrior = Kit.defineStats({
	Stats = {
		Strength = 10,
		Attack = { Scaling = { Strength = 2 } },
		MaxHealth = { Base = 100, Min = 1 },
	},
	Pools = { Health = { Max = "MaxHealth", Regen = { Rate = 5, Delay = 3 } } },
	Levels = { Curve = { 10, 25, 60 }, Growth = { Strength = 1, MaxHealth = 20 } },
})

local model = Instance.new("Model")
model.Parent = workspace
local sheet = Kit.StatSheet.new(model, Warrior)

-- A view reads only attributes, so the same code works on a client.
local view = Kit.StatView.new(model, Warrior)
view:Observe("Attack", function(attack)
	print(`Attack is {attack}`)
end)

sheet:AddModifier("Attack", { Percent = 0.5, Source = "War cry", Duration = 2 })
for _, modifier in sheet:Explain("Attack").Modifiers do
	print(`  from {modifier.Source}, for {modifier.TimeLeft} s more`)
end
task.wait(3)

print(`Gained {sheet:AddExperience(40)} levels, with {sheet:GetExperienceToNext()} experience to the next`)
sheet.Pools.Health:Add(-30)
print(view.Pools.Health)
task.wait(20)
print(view.Pools.Health)

model:Destroy()
