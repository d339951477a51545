-- Follows a recipe that keeps the players of `world` in the data store "Heroes". It reads that store itself, so a
-- library that fell back on a mock would fail.
local Headless, dataStore = shared.Headless, game:GetService("DataStoreService"):GetDataStore("Heroes")

local function join(userId: number): Player
	local player = Headless.Join(nil, { UserId = userId })
	player:LoadCharacter()
	return player
end

local function settledUnitOf(player: Player): any
	task.wait(5)
	return world:GetUnit(player.Character)
end

local function describe(player: Player): string
	local unit = settledUnitOf(player)
	return `{unit.Stats:Get("Attack")} {unit.Stats.Pools.Health} {unit:GetItemCount(Sword)}`
end

local function storedFor(userId: number): (any, boolean)
	task.wait(5)
	return unwrap(dataStore:GetAsync(tostring(userId)))
end

local player = join(7)
settledUnitOf(player):Equip(Sword, { Modifiers = { Attack = { Flat = 2 } } })
player:LoadCharacter()
settledUnitOf(player):AddItem(Sword, 3)
world:Damage({ Target = settledUnitOf(player), Amount = 30 })
local before = describe(player)
print("played", before) --> played 17 Health 70/100 3
Headless.Leave(player)
local data, isOpen = storedFor(7)
print("left", data.Hero ~= nil, isOpen, select(2, dataStore:GetAsync("7")):GetUserIds()[1]) --> left true false 7

player = join(7)
print("rejoined", describe(player) == before) --> rejoined true
print("another player", describe(join(8))) --> another player 10 Health 100/100 0

settledUnitOf(player):AddItem(Sword)
Headless.Leave(player)
player = join(7)
print("rejoined at once", describe(player)) --> rejoined at once 17 Health 70/100 4
Headless.Leave(player)

player = join(7)
task.wait()
player:LoadCharacter()
print("respawned while loading", describe(player)) --> respawned while loading 17 Health 70/100 4
Headless.Leave(player)

task.wait(5)
player = join(7)
task.wait()
Headless.Leave(player)
print("open after leaving while loading", (select(2, storedFor(7)))) --> open after leaving while loading false
player = join(7)
print("after that", describe(player)) --> after that 17 Health 70/100 4

local unlucky = join(9)
task.wait(5)
Headless.Leave(unlucky)
task.wait(5)
dataStore:UpdateAsync("9", function(stored)
	unwrap(stored).Hero = "Damaged"
	return stored
end)
Headless.Mute(true)
unlucky = join(9)
task.wait(5)
Headless.Mute(false)
Headless.Leave(unlucky)
data, isOpen = storedFor(9)
print("refused", data.Hero, isOpen) --> refused Damaged false

settledUnitOf(player):AddItem(Sword)
game:BindToClose(function()
	local last, isStillOpen = storedFor(7)
	local unit = world:AddUnit(Instance.new("Model"), Hero)
	unit:Load(last.Hero, { Definitions = { Sword } })
	print("shut down", unit:GetItemCount(Sword), isStillOpen) --> shut down 5 false
end)
Headless.Shutdown()
