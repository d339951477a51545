-- Plugins: their scripts, toolbars and widgets.
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local signal = require("../signal")
local state = require("../state")
local task = require("../task")
local timers = require("../timers")
local tree = require("../tree")
local userdata = require("../../lune/userdata")

type Node = state.Node

local plugins = {}

local WidgetInfo = table.freeze({
	new = function(_: any, isEnabled: boolean?, _: boolean?, width: number?, height: number?): any
		local members = { InitialEnabled = isEnabled == true, FloatingXSize = width or 0, FloatingYSize = height or 0 }
		return userdata.record("DockWidgetPluginGuiInfo", members)
	end,
})

-- The scripts in `model` start as part of a new Plugin. Plugins have a `_G` and a `shared` apart from the game's.
function plugins.load(model: Node, settings: Node): Node
	local plugin, globals = nodes.new(model.machine, "Plugin"), table.clone(model.machine.globals)
	globals._G, globals.shared, globals.DockWidgetPluginGuiInfo = {}, {}, WidgetInfo
	function globals.settings(): any
		return settings.proxy
	end
	plugin.own = { globals = globals, made = {} }
	tree.setParent(model, plugin)
	return plugin
end

-- Gives how many connections and timers of the plugin's were left for Studio to end.
function plugins.unload(plugin: Node): number
	if plugin.signals.Unloading then
		signal.fireNow(plugin.signals.Unloading)
		signal.disconnectAll(plugin.signals.Unloading)
	end
	for _, node in plugin.own.made do
		tree.destroy(node)
	end
	local left = 0
	for owner in plugin.machine.owners do
		for slot in if owner.plugin == plugin then owner.slots else {} do
			left += if slot.signal then 1 else 0
		end
	end
	for thread in timers.byThread do
		left += if owners.byThread[thread].plugin == plugin then 1 else 0
	end
	tree.destroy(plugin)
	return left
end

local function make(plugin: Node, className: string, name: string): Node
	local node = nodes.new(plugin.machine, className)
	node.name = name
	table.insert(plugin.own.made, node)
	return node
end

reflection.define("Plugin", {
	events = { "Unloading" },
	methods = {
		CreateToolbar = function(self: any, name: string): any
			local toolbar = make(nodes.of(self), "PluginToolbar", name)
			toolbar.own = nodes.of(self)
			return toolbar.proxy
		end,
		CreateDockWidgetPluginGuiAsync = function(self: any, _: string, info: any): any
			task.wait()
			local widget = make(nodes.of(self), "DockWidgetPluginGui", "PluginGui")
			widget.properties.Enabled, widget.properties.Title = info.InitialEnabled, ""
			widget.properties.ZIndexBehavior = (roblox.Enum :: any).ZIndexBehavior.Global
			widget.properties.AbsoluteSize = roblox.Vector2.new(info.FloatingXSize, info.FloatingYSize)
			tree.setParent(widget, tree.service(widget.machine, "PluginGuiService"))
			return widget.proxy
		end,
	},
})

reflection.define("PluginToolbar", {
	methods = {
		CreateButton = function(self: any, id: string): any
			return make(nodes.of(self).own, "PluginToolbarButton", id).proxy
		end,
	},
})

reflection.define("PluginToolbarButton", {
	events = { "Click" },
	methods = {
		SetActive = function(self: any, isActive: boolean)
			nodes.of(self).own = isActive
		end,
	},
})

return plugins
