-- The npm package, the model and the Wally package in one game read each other's data.
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local TS = require(ReplicatedStorage.rbxts_include.RuntimeLib)
local fromNpm = TS.import(script, ReplicatedStorage.rbxts_include.node_modules["@rbxts"]["attribute-kit"], "out")
local copies = { fromNpm, require(ReplicatedStorage.AttributeKit), require(ReplicatedStorage.FromWally) }

for _, writer in copies do
	local holder, target = Instance.new("Folder", workspace), Instance.new("Part")
	writer.AttributeManager.new(holder):SetAttribute("a b", { To = target })
	local Hero = writer.defineStats({ Stats = { Attack = 10 }, Pools = { Health = { Max = 100 } } })
	writer.CombatWorld
		.new()
		:AddUnit(holder, Hero)
		:ApplyEffect(writer.defineEffect({ Id = "Rage", Modifiers = { Attack = { Flat = 5 } } }))

	for _, reader in copies do
		local view = reader.UnitView.new(holder, Hero)
		assert(reader.AttributeManager.new(holder):GetAttribute("a b").To == target)
		assert(view.Stats:Get("Attack") == 15 and view:GetEffects()[1].Id == "Rage")
	end
end
assert(fromNpm.Attribute ~= copies[2].Attribute and copies[2].Attribute ~= copies[3].Attribute)
print("three copies agree")
