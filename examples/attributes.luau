local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Kit = require(ReplicatedStorage.AttributeKit)

local chest = Instance.new("Part")
chest.Name = "Chest"
chest.Parent = workspace

-- A number is stored as itself, so Studio and other scripts see it too.
local health = Kit.Attribute.new(chest, "Health", 20)
health.Changed:Connect(function(value, previous)
	print(`Health: {previous} -> {value}`)
end)
health.Value -= 5
task.wait()
chest:SetAttribute("Health", 3)
task.wait()

local spawnPoint = Kit.Attribute.new(chest, "Spawn", CFrame.identity)
spawnPoint:Observe(function(frame)
	print(`Spawn: {frame.Position}`)
end)
spawnPoint.Value = CFrame.new(1, 2, 3)
task.wait()

-- A table is handed out frozen, and changed through Update.
local loot = Kit.Attribute.new(chest, "Loot", { Gold = 0, Items = {} })
loot.Changed:Connect(function(value)
	print(`Loot: {value.Gold} gold and a {value.Items[1]}, stored as {chest:GetAttribute("Loot")}`)
end)
loot:Update(function(draft)
	draft.Gold += 5
	table.insert(draft.Items, "Sword")
	return draft
end)
task.wait()

-- A reference turns nil when its target is destroyed.
local key = Instance.new("Part")
key.Name = "GoldenKey"
key.Parent = workspace

local opener = Kit.Attribute.new(chest, "Opener", nil, { Type = "Instance" })
opener:Observe(function(target)
	print(`Opener: {if target then target:GetFullName() else "nothing"}`)
end)
opener.Value = key
task.wait()
key:Destroy()
task.wait()

for _, attribute in { health, spawnPoint, loot, opener } do
	attribute:Destroy()
end
print(`Cleaned up. Health is still stored: {chest:GetAttribute("Health")}`)
