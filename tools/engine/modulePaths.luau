-- Finds the ModuleScript that a string given to `require` names. It never waits for one.
local nodes = require("./nodes")
local state = require("./state")

type Node = state.Node

return function(caller: Node, path: string): Node
	local function refuse(cause: string): never
		error(`Unable to require "{path}": {cause}`, 4)
	end

	local prefix, rest = string.match(path, "^([^/]*)/?(.*)$")
	local starts = { ["."] = "..", [".."] = "../..", ["@self"] = "", ["@game"] = "" }
	local steps = starts[prefix] or refuse("a path must start with ./, ../, @self/ or @game/")
	local node = if prefix == "@game" then caller.machine.game else caller
	for name in string.gmatch(`{steps}/{rest}`, "[^/]+") do
		if name == ".." then
			node = node.parent or refuse(`{nodes.fullName(node)} has no parent`)
		elseif name ~= "." then
			node = nodes.findChild(node, name) or refuse(`{nodes.fullName(node)} has no child "{name}"`)
		end
	end
	if not node.class.isA.ModuleScript then
		refuse(`{nodes.fullName(node)} is a {node.class.name}, not a ModuleScript`)
	end
	return node
end
