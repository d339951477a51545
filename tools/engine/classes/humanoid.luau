-- A Humanoid's health and death.
local nodes = require("../nodes")
local reflection = require("../reflection")
local state = require("../state")
local tree = require("../tree")

type Node = state.Node

local function healthOf(node: Node): number
	return node.properties.Health or math.min(100, nodes.get(node, "MaxHealth"))
end

local function dieIfDue(node: Node)
	if healthOf(node) <= 0 and node.own ~= "dead" and tree.contains(node.machine.services.Workspace, node) then
		node.own = "dead"
		nodes.fire(node, "Died")
	end
end

local function storeHealth(node: Node, health: number)
	node.properties.Health = healthOf(node)
	if health ~= node.properties.Health then
		nodes.set(node, "Health", health)
		nodes.fire(node, "HealthChanged", health)
		dieIfDue(node)
	end
end

local function storeMaxHealth(node: Node, maximum: number)
	node.properties.Health = healthOf(node)
	nodes.set(node, "MaxHealth", maximum)
end

local function setHealth(node: Node, wanted: number)
	storeHealth(node, if node.own == "dead" then 0 else math.max(0, math.min(wanted, nodes.get(node, "MaxHealth"))))
end

local function rootPartOf(node: Node): Node?
	local part = node.parent and nodes.findChild(node.parent, "HumanoidRootPart")
	return if part and part.class.isA.BasePart then part else nil
end

local function isProtected(node: Node): boolean
	local places, ancestor = { rootPartOf(node) }, node.parent
	while ancestor do
		table.insert(places, ancestor)
		ancestor = ancestor.parent
	end
	for _, place in places do
		if not place.class.isA.Workspace and place.proxy:FindFirstChildOfClass("ForceField") then
			return true
		end
	end
	return false
end

reflection.define("Humanoid", {
	events = { "Died", "HealthChanged" },
	onMoved = dieIfDue,
	getters = {
		Health = healthOf,
		RootPart = function(node: Node): any
			local part = rootPartOf(node)
			return part and part.proxy
		end,
	},
	setters = {
		Health = setHealth,
		MaxHealth = function(node: Node, maximum: number)
			storeMaxHealth(node, maximum)
			setHealth(node, healthOf(node))
		end,
	},
	-- The server has clamped them, and they may arrive in either order.
	receivers = { Health = storeHealth, MaxHealth = storeMaxHealth },
	methods = {
		TakeDamage = function(self: any, amount: number)
			if not isProtected(nodes.of(self)) then
				self.Health -= amount
			end
		end,
	},
})

return nil
