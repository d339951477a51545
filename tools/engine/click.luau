-- A left click on a client's button.
local nodes = require("./nodes")
local replication = require("./replication")
local roblox = require("@lune/roblox")
local state = require("./state")

type Node = state.Node

local Enum = roblox.Enum :: any

local function takesClicks(button: Node): boolean
	local node, isOnScreen = button, false
	while not node.class.isA.PlayerGui do
		if node.class.isA.GuiObject and not (nodes.get(node, "Visible") and nodes.get(node, "Interactable")) then
			return false
		elseif node.class.isA.LayerCollector then
			if not nodes.get(node, "Enabled") then
				return false
			end
			isOnScreen = true
		end
		node = node.parent :: Node
	end
	return isOnScreen and nodes.get(button, "Active")
end

-- Takes the client's button, or the server's original of it. Says whether the click reached it.
return function(target: any): boolean
	local button = nodes.byProxy[target]
	if not (button and button.class.isA.GuiButton) then
		error(`Click expects a GuiButton, got {if button then button.class.name else type(target)}`, 2)
	end
	local gui = target:FindFirstAncestorOfClass("PlayerGui")
	if not (gui and gui.Parent) then
		error(`Click: {nodes.fullName(button)} is in no player's PlayerGui`, 2)
	end
	local client = replication.clientOf(nodes.of(gui.Parent))
	if button.machine.isServer then
		button = client.mirror.replicas[button]
		if not (button and button.proxy:FindFirstAncestorOfClass("PlayerGui")) then
			error(`Click: {target:GetFullName()} has not reached its client`, 2)
		end
	end
	if not takesClicks(button) then
		return false
	end
	local input = nodes.new(button.machine, "InputObject")
	input.properties.UserInputType = Enum.UserInputType.MouseButton1
	input.properties.UserInputState = Enum.UserInputState.End
	nodes.fire(button, "Activated", input.proxy, 0)
	return true
end
