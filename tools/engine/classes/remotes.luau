-- RemoteEvents.
local nodes = require("../nodes")
local reflection = require("../reflection")
local replication = require("../replication")
local state = require("../state")

local function remoteOn(side: "server" | "client", self: any, method: string): state.Node
	local remote = nodes.of(self)
	if remote.machine.isServer ~= (side == "server") then
		error(`{method} can only be called from the {side}`, 3)
	end
	return remote
end

reflection.define("RemoteEvent", {
	events = { "OnClientEvent", "OnServerEvent" },
	methods = {
		FireServer = function(self: any, ...: any)
			replication.fireServer(remoteOn("client", self, "FireServer"), ...)
		end,
		FireClient = function(self: any, player: any, ...: any)
			local remote, target = remoteOn("server", self, "FireClient"), nodes.byProxy[player]
			if not (target and target.class.isA.Player) then
				error("FireClient: player argument must be a Player object", 2)
			end
			replication.fireClient(remote, target, ...)
		end,
		FireAllClients = function(self: any, ...: any)
			local remote = remoteOn("server", self, "FireAllClients")
			for _, player in remote.machine.services.Players.children do
				replication.fireClient(remote, player, ...)
			end
		end,
	},
})

return nil
