-- Drives the plugin into the states that are worth looking at, and leaves a copy of each in Workspace as a ScreenGui.
-- docs/development.md says how to draw them.
local LIBRARY = game:GetService("ReplicatedStorage").AttributeKit
local Kit = require(LIBRARY)

local PLUGIN = workspace.AttributeKitPlugin
local SIZES = { Wide = { 460, 640 }, Narrow = { 230, 640 } }

local function newChest(): Instance
	local chest, door = Instance.new("Model"), Instance.new("Part")
	chest.Name, door.Name, door.Parent = "Chest", "Vault door", chest
	Kit.AttributeManager.new(chest):BulkSet({
		Locked = true,
		Loot = { Gold = 250, Items = { "Sword", { Id = "Potion", Count = 3 } }, Rarity = 0.25 },
		Material = Enum.Material.Wood,
		Offset = Vector3.new(0, 2.5, -1),
		Opens = door,
		Tint = Color3.fromRGB(255, 170, 0),
	})
	Kit.AttributeMap.new(chest, "Keys"):Replace({ ["iron-key"] = { Uses = 1 }, ["gold-key"] = { Uses = 5 } })
	local definition = Kit.defineStats({
		Stats = { Armor = 10, MaxHealth = 100 },
		Pools = { Health = { Max = "MaxHealth", Start = 80 } },
	})
	Kit.StatSheet.new(chest, definition):AddModifier("Armor", { Percent = 0.5 })
	return chest
end

local function newAwkward(): Instance
	local folder, deep = Instance.new("Folder"), { Bottom = "<b>not bold</b>" }
	for level = 9, 1, -1 do
		deep = { [`Level{level}`] = deep }
	end
	folder.Name = "Awkward"
	Kit.AttributeManager.new(folder):BulkSet({
		["A name that is far too long for its column"] = string.rep("and a value that is too ", 5),
		Deep = deep,
		Fade = ColorSequence.new(Color3.new(1, 0, 0), Color3.new(0, 0, 1)),
		Gone = Instance.new("Part"),
		Lines = "one\ntwo",
	})
	folder:SetAttribute("Cut", "~AK1:2[T")
	folder:SetAttribute("Future", "~AK9:")
	folder:SetAttribute("Typed", "{'Gold': 5,}")
	return folder
end

local function addOgre(kit: any, instance: Instance)
	local Burn = kit.defineEffect({ Id = "Burn", Duration = 8, MaxStacks = 3, Tags = { "Burning" } })
	local Doom = kit.defineSkill({
		Id = "Doom",
		CastTime = 3,
		Cooldown = 10,
		Cost = { Mana = 20 },
		Targets = "Self",
		Actions = { { Effect = Burn } },
	})
	local definition = kit.defineStats({
		Stats = { Attack = 12, MaxHealth = 300, MaxMana = 50 },
		Pools = { Health = { Max = "MaxHealth", Start = 190 }, Mana = { Max = "MaxMana" } },
	})
	local ogre = kit.CombatWorld.new():AddUnit(instance, definition, { Team = "Monsters", Skills = { Doom } })
	ogre:ApplyEffect(Burn, nil, { Stacks = 2 })
	ogre:UseSkill(Doom)
end

local function find(root: Instance, name: string, text: string?): any
	for _, instance in root:GetDescendants() do
		if instance.Name == name and (text == nil or instance.Text == text) then
			return instance
		end
	end
	error(`There is no {name} {text or ""}`)
end

-- The renderer does not draw them.
local function showPlaceholders(screen: Instance)
	for _, box in screen:GetDescendants() do
		if box:IsA("TextBox") and box.Text == "" then
			box.Text, box.TextColor3 = box.PlaceholderText, box.PlaceholderColor3
		end
	end
end

local function picture(name: string, side: string, arrange: (studio: any, act: (...string) -> ()) -> ())
	for _, theme in { "Light", "Dark" } do
		for sizeName, size in SIZES do
			local studio = shared.Headless.OpenStudio(side)
			local loaded = studio.LoadPlugin(PLUGIN)
			task.wait(0.1)
			local widget = loaded.GetWidget()
			studio.SetTheme(theme)
			studio.Resize(widget, size[1], size[2])
			loaded.ClickButton()

			-- Clicks a row, or the part of it with that name. With no key, it clicks that part of the panel.
			local function act(key: string, part: string?)
				task.wait()
				local root = if key == "" then widget else find(widget, "Key", key).Parent
				studio.Click(if part then find(root, part) else root)
				task.wait()
			end
			arrange(studio, act)
			task.wait(0.1)

			local screen = Instance.new("ScreenGui")
			screen.Name, screen.IgnoreGuiInset, screen.ZIndexBehavior =
				`{name}{theme}{sizeName}`, true, widget.ZIndexBehavior
			studio.Export(widget.Panel, screen).Parent = screen
			showPlaceholders(screen)
			screen.Parent = workspace
			loaded.Unload()
			studio.Close()
		end
	end
end

local function show(studio: any, instance: Instance): Instance
	local copy = studio.Import(instance)
	copy.Parent = studio.game.Workspace
	studio.Select({ copy })
	return copy
end

picture("Chest", "Edit", function(studio, act)
	show(studio, newChest())
	for _, key in { "Loot", "Items", "[2]", "Keys" } do
		act(key)
	end
	act("Material", "Field")
	studio.Type("Wod")
	studio.Press("Return")
end)

picture("Awkward", "Edit", function(studio, act)
	show(studio, newAwkward())
	act("Deep")
	for level = 1, 9 do
		act(`Level{level}`)
	end
	act("", "Check")
end)

picture("Menu", "Edit", function(studio, act)
	show(studio, newChest())
	act("Loot", "More")
end)

picture("Form", "Edit", function(studio, act)
	show(studio, newChest())
	act("Attributes", "Add")
	studio.Type("Loot")
	studio.Press("Return")
end)

picture("Copy", "Edit", function(studio, act)
	show(studio, newChest())
	act("Attributes", "More")
	act("Copy as JSON")
end)

picture("Unit", "Server", function(studio)
	local library, ogre = studio.Import(LIBRARY), Instance.new("Model")
	library.Parent, ogre.Name = studio.game.ReplicatedStorage, "Ogre"
	addOgre(require(library), show(studio, ogre))
	task.wait(1)
end)

PLUGIN:Destroy()
shared.Headless.Shutdown()
