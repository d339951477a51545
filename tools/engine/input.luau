-- What a mouse and a keyboard do to an interface.
local nodes = require("./nodes")
local roblox = require("@lune/roblox")
local state = require("./state")

type Node = state.Node

local Enum = roblox.Enum :: any

local input = {}

function input.new(machine: state.Machine, kind: string, key: string?): any
	local object = nodes.new(machine, "InputObject")
	object.properties.UserInputType = Enum.UserInputType[kind]
	object.properties.UserInputState = Enum.UserInputState.End
	object.properties.KeyCode = Enum.KeyCode[key or "None"]
	return object.proxy
end

-- Whether it is shown and takes input. What covers or clips it is not looked at.
function input.reaches(object: Node): boolean
	local node: Node?, isOnScreen = object, false
	while node do
		if node.class.isA.GuiObject and not (nodes.get(node, "Visible") and nodes.get(node, "Interactable")) then
			return false
		elseif node.class.isA.LayerCollector then
			if not nodes.get(node, "Enabled") then
				return false
			end
			isOnScreen = true
		end
		node = node.parent
	end
	return isOnScreen and nodes.get(object, "Active")
end

function input.releaseFocus(machine: state.Machine, isSubmitted: boolean, cause: any?)
	local box = machine.focus
	if box then
		machine.focus = nil
		nodes.set(box, "CursorPosition", -1)
		nodes.set(box, "SelectionStart", -1)
		nodes.fire(box, "FocusLost", isSubmitted, cause)
	end
end

function input.captureFocus(box: Node)
	if box.machine.focus == box then
		return
	end
	input.releaseFocus(box.machine, false)
	box.machine.focus = box
	if nodes.get(box, "ClearTextOnFocus") then
		nodes.set(box, "Text", "")
	end
	nodes.set(box, "CursorPosition", #nodes.get(box, "Text") + 1)
	nodes.fire(box, "Focused")
end

-- A left click. Says whether it reached the button.
function input.click(button: Node): boolean
	if not input.reaches(button) then
		return false
	end
	local press = input.new(button.machine, "MouseButton1")
	input.releaseFocus(button.machine, false, press)
	nodes.fire(button, "Activated", press, 0)
	return true
end

return input
