-- The members that every Instance has.
local attributes = require("../attributes")
local coercion = require("../coercion")
local nodes = require("../nodes")
local output = require("../output")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local state = require("../state")
local stuck = require("../stuck")
local tags = require("../tags")
local task = require("../task")
local tree = require("../tree")

type Node = state.Node
type Test = (node: Node, wanted: string) -> boolean

local INFINITE_YIELD_SECONDS = 5

local of = nodes.of
local methods: { [string]: (...any) -> ...any } = table.clone(attributes.methods)

local function isFixed(node: Node): boolean
	return node.class.isService or node == node.machine.game
end

local function proxies(list: { Node }, first: number): { any }
	local result = table.create(#list)
	for index = first, #list do
		result[index - first + 1] = list[index].proxy
	end
	return result
end

local function defineSearches(suffix: string, matches: Test)
	methods[`FindFirstChild{suffix}`] = function(self: any, wanted: string, isRecursive: boolean?): any
		local root = of(self)
		wanted = coercion.toName(wanted)
		for _, node in if isRecursive then tree.subtree(root) else root.children do
			if node ~= root and matches(node, wanted) then
				return node.proxy
			end
		end
		return nil
	end
	methods[`FindFirstAncestor{suffix}`] = function(self: any, wanted: string): any
		local node = of(self).parent
		while node and not matches(node, wanted) do
			node = node.parent
		end
		return node and node.proxy
	end
end

defineSearches("", function(node, name)
	return node.name == name
end)
defineSearches("OfClass", function(node, className)
	return node.class.name == className
end)
defineSearches("WhichIsA", function(node, className)
	return node.class.isA[className] == true
end)

function methods.WaitForChild(self: any, name: string, timeout: number?): any
	local node, start = of(self), scheduler.now()
	while not nodes.findChild(node, name) and scheduler.now() - start < (timeout or INFINITE_YIELD_SECONDS) do
		task.wait()
	end
	if not nodes.findChild(node, name) and not timeout then
		output.write("Warning", `Infinite yield possible on '{nodes.fullName(node)}:WaitForChild("{name}")'`)
		stuck.enter(nodes.fullName(node), name)
		while not nodes.findChild(node, name) do
			self.ChildAdded:Wait()
		end
		stuck.leave()
	end
	return self:FindFirstChild(name)
end

function methods.GetChildren(self: any): { any }
	return proxies(of(self).children, 1)
end

function methods.GetDescendants(self: any): { any }
	return proxies(tree.subtree(of(self)), 2)
end

function methods.GetActor(self: any): any
	local actor = if of(self).class.isA.Actor then of(self) else nodes.findAncestor(of(self), "Actor")
	return actor and actor.proxy
end

function methods.GetFullName(self: any): string
	return nodes.fullName(of(self))
end

function methods.IsA(self: any, className: string): boolean
	return of(self).class.isA[className] == true
end

function methods.IsDescendantOf(self: any, ancestor: any): boolean
	return ancestor == nil or tree.contains(of(ancestor), of(self).parent)
end

function methods.IsAncestorOf(self: any, descendant: any): boolean
	return tree.contains(of(self), of(descendant).parent)
end

function methods.Clone(self: any): any
	if isFixed(of(self)) then
		error(`{self} cannot be cloned`, 2)
	end
	local copy = tree.clone(of(self))
	return copy and copy.proxy
end

function methods.Destroy(self: any)
	if isFixed(of(self)) then
		error(`The Parent property of {self} is locked`, 2)
	end
	tree.destroy(of(self))
end

function methods.Remove(self: any)
	for _, node in tree.subtree(of(self)) do
		node.proxy.Parent = nil
	end
end

function methods.ClearAllChildren(self: any)
	local children = table.clone(of(self).children)
	for index = #children, 1, -1 do
		tree.destroy(children[index])
	end
end

function methods.GetPropertyChangedSignal(self: any, name: string): any
	if not of(self).class.properties[name] then
		error(`{name} is not a valid property name.`, 2)
	end
	return nodes.event(of(self), `Property:{name}`, `{name}Changed`)
end

function methods.AddTag(self: any, tag: string)
	tags.set(of(self), tags.toTag(tag), true)
end

function methods.RemoveTag(self: any, tag: string)
	tags.set(of(self), tags.toTag(tag), false)
end

function methods.HasTag(self: any, tag: string): boolean
	return table.find(of(self).tags, tags.toTag(tag)) ~= nil
end

function methods.GetTags(self: any): { string }
	local sorted = table.clone(of(self).tags)
	table.sort(sorted)
	return sorted
end

reflection.define("Instance", {
	methods = methods,
	events = {
		"AncestryChanged",
		"AttributeChanged",
		"Changed",
		"ChildAdded",
		"ChildRemoved",
		"DescendantAdded",
		"DescendantRemoving",
		"Destroying",
	},
	getters = {
		Archivable = function(node: Node): boolean
			return node.properties.Archivable ~= false
		end,
		ClassName = function(node: Node): string
			return node.class.name
		end,
		Parent = function(node: Node): any
			return node.parent and node.parent.proxy
		end,
	},
	setters = {
		Parent = function(node: Node, parent: any)
			if isFixed(node) then
				error(`The Parent property of {node.name} is locked`, 3)
			end
			tree.setParent(node, parent and of(parent))
		end,
	},
})

return nil
