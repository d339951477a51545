-- Where parts and models are, and the properties of a part that are views of one another. There is no physics.
local nodes = require("../nodes")
local partIndex = require("../partIndex")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local state = require("../state")
local tree = require("../tree")

type Node = state.Node

local SMALLEST_SIDE, LARGEST_SIDE = 0.001, 2048

local function setCFrame(node: Node, cframe: any)
	if cframe ~= nodes.get(node, "CFrame") then
		partIndex.update(node)
		nodes.set(node, "CFrame", cframe)
		for _, view in { "Position", "Orientation", "Rotation" } do
			nodes.firePropertyChanged(node, view)
		end
	end
end

local function setColor(node: Node, color: any)
	if color ~= nodes.get(node, "Color") then
		node.properties.Color = color
		nodes.noteChange(node, "property", "Color")
		nodes.firePropertyChanged(node, "BrickColor")
		nodes.firePropertyChanged(node, "Color")
	end
end

local function inDegrees(x: number, y: number, z: number): any
	return roblox.Vector3.new(math.deg(x), math.deg(y), math.deg(z))
end

local function turn(node: Node, fromAngles: (number, number, number) -> any, degrees: any)
	local rotation = fromAngles(math.rad(degrees.X), math.rad(degrees.Y), math.rad(degrees.Z))
	setCFrame(node, rotation + nodes.get(node, "CFrame").Position)
end

local function centreOf(model: Node): any
	local low, high
	for _, node in tree.subtree(model) do
		if node.class.isA.BasePart then
			local from, to = partIndex.boundsOf(node)
			low, high = vector.min(low or from, from), vector.max(high or to, to)
		end
	end
	local centre = if low then (low + high) / 2 else vector.zero
	return roblox.CFrame.new(centre.x, centre.y, centre.z)
end

local function pivotOf(node: Node): any
	if node.class.isA.BasePart then
		return nodes.get(node, "CFrame") * nodes.get(node, "PivotOffset")
	elseif node.properties.PrimaryPart then
		return pivotOf(nodes.of(node.properties.PrimaryPart))
	end
	return node.properties.WorldPivot or centreOf(node)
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
					setCFrame(node, movement * nodes.get(node, "CFrame"))
				elseif node.class.isA.Model and not node.properties.PrimaryPart then
					node.properties.WorldPivot = movement * pivotOf(node)
				end
			end
		end,
	},
})

local function isQueried(part: Node): boolean
	return nodes.get(part, "CanQuery") or (state.assumptions.CollidingPartsAreQueried and nodes.get(part, "CanCollide"))
end

reflection.define("WorldRoot", {
	methods = {
		GetPartBoundsInRadius = function(self: any, position: any, radius: number, overlapParams: any): { any }
			if overlapParams ~= nil or not nodes.of(self).class.isA.Workspace then
				error("The headless engine queries only Workspace, and has no OverlapParams", 2)
			end
			local parts = {}
			for part in partIndex.findNear(nodes.of(self), vector.create(position.X, position.Y, position.Z), radius) do
				if isQueried(part) then
					table.insert(parts, part.proxy)
				end
			end
			return parts
		end,
	},
})

reflection.define("BasePart", {
	getters = {
		Position = function(node: Node): any
			return nodes.get(node, "CFrame").Position
		end,
		Orientation = function(node: Node): any
			return inDegrees(nodes.get(node, "CFrame"):ToOrientation())
		end,
		Rotation = function(node: Node): any
			return inDegrees(nodes.get(node, "CFrame"):ToEulerAnglesXYZ())
		end,
		BrickColor = function(node: Node): any
			return roblox.BrickColor.new(nodes.get(node, "Color"))
		end,
	},
	setters = {
		Color = setColor,
		BrickColor = function(node: Node, brickColor: any)
			setColor(node, brickColor.Color)
		end,
		CFrame = setCFrame,
		Position = function(node: Node, position: any)
			setCFrame(node, nodes.get(node, "CFrame").Rotation + position)
		end,
		Orientation = function(node: Node, degrees: any)
			turn(node, roblox.CFrame.fromOrientation, degrees)
		end,
		Rotation = function(node: Node, degrees: any)
			turn(node, roblox.CFrame.fromEulerAnglesXYZ, degrees)
		end,
		Size = function(node: Node, size: any)
			partIndex.update(node)
			nodes.set(node, "Size", size:Max(roblox.Vector3.one * SMALLEST_SIDE):Min(roblox.Vector3.one * LARGEST_SIDE))
		end,
	},
})

return nil
