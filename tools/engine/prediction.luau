-- Which instances a client predicts under server authority. The engine has no physics, so it predicts the characters
-- and nothing near them.
local state = require("./state")

local prediction = {}

local function isCharacter(node: state.Node): boolean
	for _, player in node.machine.services.Players.children do
		if player.properties.Character == node.proxy then
			return true
		end
	end
	return false
end

function prediction.isPredicted(node: state.Node): boolean
	if not state.place.HasServerAuthority or node.machine.isServer or not node.isInGame then
		return false
	end
	local ancestor: state.Node? = node
	while ancestor and not isCharacter(ancestor) do
		ancestor = ancestor.parent
	end
	return ancestor ~= nil
end

return prediction
