-- Players and their characters.
local nodes = require("../nodes")
local reflection = require("../reflection")
local replication = require("../replication")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local state = require("../state")
local task = require("../task")
local tree = require("../tree")

type Node = state.Node

local CHARACTER_LINGERS_SECONDS, PLAYER_LINGERS_SECONDS = 1, 5

-- What Roblox's default Health script does: 1% of the maximum a second.
local REGENERATION = [[
local humanoid = script.Parent:WaitForChild("Humanoid")
repeat
	if humanoid.Health >= humanoid.MaxHealth or humanoid.Health <= 0 then
		humanoid.HealthChanged:Wait()
	else
		local seconds = task.wait(1)
		humanoid.Health += humanoid.MaxHealth * seconds / 100
	end
until false
]]

-- On the engine's own thread, so that it happens even if the script that caused it ends.
local function destroyLater(seconds: number, node: Node)
	if state.assumptions.DepartedAreDestroyed then
		scheduler.enqueue(task.delay, seconds, tree.destroy, node)
	end
end

local function renewBackpack(player: Node)
	local old, backpack = nodes.findChild(player, "Backpack"), nodes.new(player.machine, "Backpack")
	if old then
		tree.destroy(old)
	end
	tree.cloneChildren(player.machine.services.StarterPack, backpack)
	tree.cloneChildren(nodes.findChild(player, "StarterGear"), backpack)
	tree.setParent(backpack, player)
end

local function outlastsRespawns(node: Node): boolean
	return node.class.isA.LayerCollector == true and not nodes.get(node, "ResetOnSpawn")
end

-- The first character gets all of StarterGui. One that replaces another gets anew what does not ask to stay.
local function renewGui(player: Node, isReplacement: boolean)
	local gui, isFirst = nodes.findChild(player, "PlayerGui") :: Node, not player.own
	player.own = "has spawned"
	for _, child in if isReplacement then table.clone(gui.children) else {} do
		if not outlastsRespawns(child) then
			tree.destroy(child)
		end
	end
	for _, template in tree.service(player.machine, "StarterGui").children do
		local copy = (isFirst or (isReplacement and not outlastsRespawns(template))) and tree.clone(template)
		if copy then
			tree.setParent(copy, gui)
		end
	end
end

-- A client only tells its scripts. The server also takes the old character away and renews the Backpack and GUI.
local function setCharacter(player: Node, character: any?)
	local previous, isServer = player.properties.Character, player.machine.isServer
	if previous == character then
		return
	elseif previous then
		nodes.fire(player, "CharacterRemoving", previous)
		if isServer then
			previous.Parent = nil
			destroyLater(CHARACTER_LINGERS_SECONDS, nodes.of(previous))
		end
	end
	player.properties.Character = character
	if character and isServer then
		renewBackpack(player)
	elseif not isServer then
		-- LocalScripts run in a model only while it is the client's own character.
		for _, model in { previous, character } do
			scripts.updateAllIn(nodes.of(model))
		end
	end
	nodes.noteChange(player, "property", "Character")
	if character then
		nodes.fire(player, "CharacterAdded", character)
	end
	if character and isServer then
		renewGui(player, previous ~= nil)
	end
	nodes.firePropertyChanged(player, "Character", character)
end

local loadCharacter: (player: any) -> ()

-- What CharacterAutoLoads does, unless the player has left or a script has changed the character by then.
local function spawnLater(seconds: number, player: Node, replaced: any?)
	local players = player.machine.services.Players
	if nodes.get(players, "CharacterAutoLoads") then
		scheduler.enqueue(task.delay, seconds, function()
			local isWanted = player.parent and player.properties.Character == replaced
			if isWanted and nodes.get(players, "CharacterAutoLoads") then
				loadCharacter(player.proxy)
			end
		end)
	end
end

function loadCharacter(self: any)
	local player = nodes.of(self)
	local globals = player.machine.globals
	local character = globals.Instance.new("Model")
	character.Name = player.name
	character.PrimaryPart = globals.Instance.new("Part", character)
	character.PrimaryPart.Name = "HumanoidRootPart"
	local humanoid, players = globals.Instance.new("Humanoid", character), player.machine.services.Players
	if nodes.get(players, "CharacterAutoLoads") then
		scheduler.enqueue(humanoid.Died.Once, humanoid.Died, function()
			spawnLater(nodes.get(players, "RespawnTime"), player, character)
		end)
	end

	-- CharacterAdded comes before the character is in Workspace and has its scripts.
	setCharacter(player, character)
	local starterPlayer = tree.service(player.machine, "StarterPlayer")
	tree.cloneChildren(nodes.findChild(starterPlayer, "StarterCharacterScripts"), nodes.of(character))
	if not character:FindFirstChild("Health") then
		scripts.add(nodes.of(character), "Script", "Health", REGENERATION)
	end
	character.Parent = globals.workspace
end

reflection.define("Player", {
	events = { "CharacterAdded", "CharacterRemoving" },
	methods = {
		LoadCharacter = loadCharacter,
		LoadCharacterAsync = loadCharacter,
		Kick = function(self: any)
			scheduler.enqueue(task.delay, 0, tree.setParent, nodes.of(self), nil)
		end,
	},
	setters = { Character = setCharacter },
})

local function dismiss(player: Node)
	player.isParentLocked = true
	if player.machine.isServer then
		replication.disconnect(player)
		destroyLater(PLAYER_LINGERS_SECONDS, player)
	end
	nodes.fire(player.machine.services.Players, "PlayerRemoving", player.proxy)
end

reflection.define("Players", {
	events = { "PlayerAdded", "PlayerRemoving" },
	announcers = {
		ChildAdded = function(players: Node, event: string, child: any)
			nodes.fire(players, event, child)
			if child:IsA("Player") then
				nodes.fire(players, "PlayerAdded", child)
				if players.machine.isServer then
					spawnLater(0, nodes.of(child))
				end
			end
		end,
		DescendantRemoving = function(players: Node, event: string, descendant: any)
			nodes.fire(players, event, descendant)
			if descendant:IsA("Player") and players.machine.isServer then
				descendant.Character = nil
			end
		end,
		ChildRemoved = function(players: Node, event: string, child: any)
			if child:IsA("Player") then
				dismiss(nodes.of(child))
			end
			nodes.fire(players, event, child)
		end,
	},
	getters = {
		LocalPlayer = function(node: Node): any
			return node.machine.player and node.machine.player.proxy
		end,
	},
	methods = {
		GetPlayers = function(self: any): { any }
			local players = {}
			for _, child in nodes.of(self).children do
				if child.class.isA.Player then
					table.insert(players, child.proxy)
				end
			end
			return players
		end,
		GetPlayerFromCharacter = function(self: any, character: any): any
			for _, player in self:GetPlayers() do
				if character ~= nil and player.Character == character then
					return player
				end
			end
			return nil
		end,
	},
})

return nil
