-- Where parts and models are. Nothing moves by itself: there is no physics.
local nodes = require("../nodes")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local state = require("../state")
local tree = require("../tree")

type Node = state.Node

local function pivotOf(node: Node): any
	if node.class.isA.BasePart then
		return nodes.get(node, "CFrame") * nodes.get(node, "PivotOffset")
	elseif node.properties.PrimaryPart then
		return pivotOf(nodes.of(node.properties.PrimaryPart))
	end
	return node.properties.WorldPivot or roblox.CFrame.identity
end

reflection.define("PVInstance", {
	methods = {
		GetPivot = function(self: any): any
			return pivotOf(nodes.of(self))
		end,
		PivotTo = function(self: any, target: any)
			local movement = target * pivotOf(nodes.of(self)):Inverse()
			for _, node in tree.subtree(nodes.of(self)) do
				if node.class.isA.BasePart then
					nodes.set(node, "CFrame", movement * nodes.get(node, "CFrame"))
				elseif node.class.isA.Model and not node.properties.PrimaryPart then
					node.properties.WorldPivot = movement * pivotOf(node)
				end
			end
		end,
	},
})

reflection.define("BasePart", {
	getters = {
		Position = function(node: Node): any
			return nodes.get(node, "CFrame").Position
		end,
	},
	setters = {
		Position = function(node: Node, position: any)
			nodes.set(node, "CFrame", nodes.get(node, "CFrame").Rotation + position)
		end,
	},
})

return nil
