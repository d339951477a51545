-- An interface connects to these. Only `Activated` is ever fired, by `Headless.Click`.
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

reflection.define("TextBox", { events = { "Focused", "FocusLost" } })

return nil
