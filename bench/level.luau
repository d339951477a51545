-- Fills Workspace with as many instances as asked, each with a number, a table and a reference, for the file tool.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)

local previous = workspace
for index = 1, tonumber(shared.Headless.Arguments[1]) :: number do
	local folder = Instance.new("Folder")
	folder.Name = `Chest{index}`
	folder.Parent = workspace
	Kit.AttributeManager.new(folder):BulkSet({ Gold = index, Loot = { "Sword", index }, Next = previous })
	previous = folder
end
