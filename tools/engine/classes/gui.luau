-- An interface connects to these. What fires them is in input.luau.
local input = require("../input")
local nodes = require("../nodes")
local reflection = require("../reflection")

reflection.define("GuiObject", {
	events = { "InputBegan", "InputChanged", "InputEnded", "MouseEnter", "MouseLeave", "MouseMoved" },
})

reflection.define("GuiButton", {
	events = {
		"Activated",
		"MouseButton1Click",
		"MouseButton1Down",
		"MouseButton1Up",
		"MouseButton2Click",
		"MouseButton2Down",
		"MouseButton2Up",
	},
})

local function isFocused(self: any): boolean
	return nodes.of(self).machine.focus == nodes.of(self)
end

reflection.define("TextBox", {
	events = { "Focused", "FocusLost" },
	methods = {
		CaptureFocus = function(self: any)
			input.captureFocus(nodes.of(self))
		end,
		IsFocused = isFocused,
		ReleaseFocus = function(self: any, isSubmitted: boolean?)
			if isFocused(self) then
				input.releaseFocus(nodes.of(self).machine, isSubmitted == true)
			end
		end,
	},
})

return nil
