-- Plays the game with two clients on the headless engine, by clicking their HUDs. Run it with `npm test`.
local Headless = shared.Headless

local NEAR, FAR = CFrame.new(0, 3, -20), CFrame.new(0, 3, 20)

local function hud(player: Player): any
	return Headless.ReplicaOf(player, player).PlayerGui.Hud
end

local function waitFor(what: string, isSo: () -> any)
	local deadline = time() + 60
	while not isSo() do
		assert(time() < deadline, `gave up waiting until {what}`)
		task.wait()
	end
	print(what)
end

local function join(userId: number, class: string?): Player
	local player = Headless.Join(nil, { UserId = userId })
	Headless.SetLatency(player, 0.1)
	task.wait(3)
	player.Character:PivotTo(FAR)
	if class then
		Headless.Click(hud(player).Classes[class])
		task.wait(0.5)
	end
	return player
end

local function play()
	local mage, paladin = join(1, "Mage"), join(2, "Paladin")
	waitFor("the paladin's aura blesses the mage", function()
		local effect = hud(mage).Hero.Effects:FindFirstChild("Effect1")
		return effect and effect.Label.Text == "Blessed"
	end)

	Headless.Click(hud(mage).Hero.Skills.Fireball)
	task.wait(2 / 60)
	assert(mage.Character:GetAttribute("Mana") == 50, "the server cannot know yet")
	assert(hud(mage).Hero.Mana.Label.Text == "Mana: 40 / 50" and hud(mage).Hero.Cast.Visible)
	assert(hud(mage).Hero.Skills.Fireball.Bar.Label.Text == "Fireball  3.0")
	waitFor("a Fireball shows at once, and lands", function()
		return hud(paladin).Ogre.Health.Label.Text == "Ogre: 355 / 400"
	end)

	paladin.Character:PivotTo(NEAR)
	waitFor("the ogre casts Doom", function()
		return hud(mage).Ogre.Cast.Label.Text == "Doom"
	end)
	Headless.Click(hud(mage).Hero.Skills.Hush)
	task.wait(3)
	assert(paladin.Character.Humanoid.Health > 50, "Doom was not interrupted")
	print("Hush interrupts it")

	waitFor("they kill the ogre", function()
		Headless.Click(hud(mage).Hero.Skills.Fireball)
		Headless.Click(hud(paladin).Hero.Skills.Slash)
		return workspace.Ogre:GetAttribute("Health") == 0
	end)
	task.wait(1)
	assert(not Headless.ReplicaOf(paladin, mage.PlayerGui), "the mage's loot reached the paladin")
	local loot, power = hud(mage).Bag:FindFirstChildOfClass("TextButton"), mage.Character:GetAttribute("Power")
	Headless.Click(loot)
	waitFor("the mage wears the loot", function()
		return mage.Character:GetAttribute("Power") > power
	end)
	power = mage.Character:GetAttribute("Power")

	local fallen = mage.Character
	fallen:PivotTo(NEAR)
	paladin.Character:PivotTo(FAR)
	waitFor("the ogre returns and kills the mage, who respawns", function()
		return mage.Character and mage.Character ~= fallen
	end)
	task.wait(1)
	local health = mage.Character.Humanoid.MaxHealth
	assert(hud(mage).Hero.Health.Label.Text == `Level 2: {health} / {health}`)
	assert(mage.Character:GetAttribute("Power") == power)

	local kept = hud(paladin).Bag:FindFirstChildOfClass("TextButton").Bar.Label.Text
	Headless.Leave(mage)
	Headless.Leave(paladin)
	task.wait(10)
	mage, paladin = join(1), join(2)
	assert(mage.Character:GetAttribute("Power") == power and hud(mage).Hero.Skills.Fireball)
	assert(hud(paladin).Bag:FindFirstChildOfClass("TextButton").Bar.Label.Text == kept)
	assert(paladin.Character:GetAttribute("Level") == 2)
	print("both leave and rejoin with level, class, gear and loot")

	Headless.Leave(mage)
	task.wait(10)
	local store = game:GetService("DataStoreService"):GetDataStore("Players")
	store:UpdateAsync("1", function(profile)
		profile.Data.Hero.Version = 99
		return profile
	end)
	mage = Headless.Join(nil, { UserId = 1 })
	task.wait(10)
	assert(not mage.Parent and store:GetAsync("1").Data.Hero.Version == 99)
	print("a save that cannot be loaded is left alone, and its player is sent away")
end

local isOk, problem = xpcall(play, debug.traceback)
Headless.Shutdown()
assert(isOk, problem)
