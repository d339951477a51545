-- A left click on a client's button.
local input = require("./input")
local nodes = require("./nodes")
local replication = require("./replication")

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
	return input.click(button)
end
