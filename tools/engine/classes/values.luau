-- The limit on a StringValue's length.
local nodes = require("../nodes")
local reflection = require("../reflection")
local state = require("../state")

local MAX_LENGTH = 200_000

reflection.define("StringValue", {
	setters = {
		Value = function(node: state.Node, text: string)
			if #text > MAX_LENGTH then
				error("String too long", 3)
			end
			nodes.set(node, "Value", text)
		end,
	},
})

return nil
