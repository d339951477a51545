-- Studio's settings and its two themes.
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local state = require("../state")
local tree = require("../tree")

-- Roblox does not document these. They are the values that the Aloroid/CubeCat repository lists for Studio's themes.
local COLORS: { [string]: { [string]: string } } = {
	Border = { Light = "b6b6b6", Dark = "222222" },
	BrightText = { Light = "000000", Dark = "e5e5e5" },
	Button = { Light = "ffffff", Dark = "3c3c3c" },
	["Button.Hover"] = { Light = "e4eefe", Dark = "424242" },
	ButtonBorder = { Light = "b6b6b6", Dark = "353535" },
	ButtonText = { Light = "000000", Dark = "cccccc" },
	CategoryItem = { Light = "e9e9e9", Dark = "353535" },
	CheckedFieldBackground = { Light = "ffffff", Dark = "252525" },
	["CheckedFieldBackground.Selected"] = { Light = "00a2ff", Dark = "252525" },
	CheckedFieldBorder = { Light = "b6b6b6", Dark = "1a1a1a" },
	CheckedFieldIndicator = { Light = "ffffff", Dark = "35b5ff" },
	DialogMainButton = { Light = "00a2ff", Dark = "00a2ff" },
	["DialogMainButton.Hover"] = { Light = "32b5ff", Dark = "32b5ff" },
	DialogMainButtonText = { Light = "ffffff", Dark = "ffffff" },
	DimmedText = { Light = "888888", Dark = "666666" },
	Dropdown = { Light = "ffffff", Dark = "2e2e2e" },
	ErrorText = { Light = "ff0000", Dark = "ff4444" },
	InputFieldBackground = { Light = "ffffff", Dark = "252525" },
	InputFieldBorder = { Light = "c8c8c8", Dark = "1a1a1a" },
	["InputFieldBorder.Selected"] = { Light = "6692dc", Dark = "35b5ff" },
	Item = { Light = "ffffff", Dark = "2e2e2e" },
	["Item.Hover"] = { Light = "e4eefe", Dark = "424242" },
	["Item.Selected"] = { Light = "6894d9", Dark = "0b5aaf" },
	LinkText = { Light = "35b5ff", Dark = "35b5ff" },
	MainBackground = { Light = "ffffff", Dark = "2e2e2e" },
	MainText = { Light = "000000", Dark = "cccccc" },
	ScrollBarBackground = { Light = "eeeeee", Dark = "292929" },
	Separator = { Light = "cccccc", Dark = "222222" },
	SubText = { Light = "6b6b6b", Dark = "aaaaaa" },
	TableItem = { Light = "f5f5f5", Dark = "2a2a2a" },
	Titlebar = { Light = "e3e3e3", Dark = "353535" },
	WarningText = { Light = "ff8000", Dark = "ff8e3c" },
}

local themes = {}

function themes.set(settings: state.Node, name: string)
	local studio, theme = settings.children[1], nodes.new(settings.machine, "StudioTheme")
	theme.name, studio.own = name, theme
	nodes.fire(studio, "ThemeChanged")
end

-- What `settings()` gives.
function themes.newSettings(machine: state.Machine): state.Node
	local settings = nodes.new(machine, "GlobalSettings")
	tree.attach(nodes.new(machine, "Studio"), settings)
	themes.set(settings, "Dark")
	return settings
end

reflection.define("Studio", {
	events = { "ThemeChanged" },
	getters = {
		Theme = function(node: state.Node): any
			owners.requirePlugin("Theme")
			return node.own.proxy
		end,
	},
})

reflection.define("StudioTheme", {
	methods = {
		GetColor = function(self: any, item: any, modifier: any?): any
			local name = if modifier and modifier.Name ~= "Default" then `{item.Name}.{modifier.Name}` else item.Name
			local color = COLORS[name] or error(`The headless engine has no colour for {name}`, 2)
			return roblox.Color3.fromHex(color[nodes.of(self).name])
		end,
	},
})

return themes
