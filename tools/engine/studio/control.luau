-- `Headless.OpenStudio`: a Studio for the plugin's specs, and what a person does in it.
local history = require("./history")
local input = require("../input")
local machines = require("../machines")
local nodes = require("../nodes")
local plugins = require("./plugins")
local replication = require("../replication")
local roblox = require("@lune/roblox")
local scripts = require("../scripts")
local selection = require("./selection")
local state = require("../state")
local themes = require("./themes")
local tree = require("../tree")

type Node = state.Node

-- Users report that a TextBox takes no more.
local LONGEST_TYPED = 16384

local function copyTo(machine: state.Machine, source: Node): Node
	local copy = nodes.copy(machine, source)
	for _, child in source.children do
		tree.attach(copyTo(machine, child), copy)
	end
	return copy
end

local function reached(instance: any): Node
	local node = nodes.of(instance)
	return if input.reaches(node) then node else error(`{nodes.fullName(node)} is hidden or takes no input`, 3)
end

local function openMachine(side: any): state.Machine
	local machine = if type(side) == "string"
		then machines.new(true)
		else replication.clientOf(nodes.of(side)).mirror.machine
	machine.studio = { isEdit = side == "Edit", history = history.new(side == "Edit") }
	for _, className in { "ChangeHistoryService", "CollectionService", "HttpService", "RunService", "Selection" } do
		tree.service(machine, className)
	end
	tree.service(machine, "ReflectionService")

	local widgets, onChange = tree.service(machine, "PluginGuiService"), machine.onChange
	function machine.onChange(node: Node, kind: string, key: string?)
		if onChange then
			onChange(node, kind, key)
		end
		if node.isInGame and not tree.contains(widgets, node) then
			history.note(node, kind)
		elseif kind == "place" then
			history.noteDeparture(node)
			selection.dropDeparted(machine)
		end
	end
	return machine
end

-- `side` is "Edit", "Server" for the server of a new play test, or a Player for that player's client.
return function(side: any): { [string]: any }
	local machine = openMachine(side)
	local settings, own = themes.newSettings(machine), (machine.studio :: any).history
	local studio = { game = machine.game.proxy }

	-- A copy of an instance from any machine.
	function studio.Import(instance: any): any
		return copyTo(machine, nodes.of(instance)).proxy
	end
	function studio.Export(instance: any, besides: any): any
		return copyTo(nodes.of(besides).machine, nodes.of(instance)).proxy
	end
	function studio.LoadPlugin(model: any): { [string]: any }
		local plugin = plugins.load(copyTo(machine, nodes.of(model)), settings)
		local function made(className: string): Node?
			for _, node in plugin.own.made do
				if node.class.name == className then
					return node
				end
			end
			return nil
		end
		return {
			Shared = plugin.own.globals._G,
			GetWidget = function(): any
				return (made("DockWidgetPluginGui") :: Node).proxy
			end,
			ClickButton = function()
				nodes.fire(made("PluginToolbarButton") :: Node, "Click")
			end,
			IsButtonActive = function(): boolean
				return (made("PluginToolbarButton") :: Node).own == true
			end,
			Unload = function(): number
				return plugins.unload(plugin)
			end,
		}
	end
	function studio.Close()
		if machine.isServer then
			scripts.stopAll(machine)
			table.remove(machines.all, table.find(machines.all, machine))
		end
	end

	function studio.Select(instances: { any })
		selection.set(machine, instances)
	end
	function studio.GetSelection(): { any }
		return selection.get(machine)
	end
	function studio.SetTheme(name: string)
		themes.set(settings, name)
	end
	function studio.Resize(widget: any, width: number, height: number)
		nodes.set(nodes.of(widget), "AbsoluteSize", roblox.Vector2.new(width, height))
	end

	function studio.Undo(): boolean
		return history.step(machine, true)
	end
	function studio.Redo(): boolean
		return history.step(machine, false)
	end
	function studio.SetHistoryEnabled(isEnabled: boolean)
		own.isEnabled = isEnabled
	end
	function studio.GetHistory(): { Steps: number, Unrecorded: number, IsRecording: boolean }
		return { Steps = #own.done, Unrecorded = own.unrecorded, IsRecording = own.recording ~= nil }
	end

	function studio.Click(object: any)
		local node = reached(object)
		if node.class.isA.TextBox then
			input.captureFocus(node)
		else
			input.click(node)
		end
	end
	-- `event` is one of the mouse's, such as MouseEnter.
	function studio.Mouse(object: any, event: string)
		nodes.fire(reached(object), event, 0, 0)
	end
	-- Replaces the text of the TextBox that has the keyboard.
	function studio.Type(text: string)
		local box = machine.focus or error("No TextBox has the keyboard", 2)
		if nodes.get(box, "TextEditable") then
			local typed = if nodes.get(box, "MultiLine") then text else string.gsub(text, "[\r\n]", " ")
			nodes.set(box, "Text", string.sub(typed, 1, LONGEST_TYPED))
		end
	end
	-- "Return" or "Escape".
	function studio.Press(key: string)
		local box = machine.focus
		if box and not (key == "Return" and nodes.get(box, "MultiLine")) then
			input.releaseFocus(machine, key == "Return", input.new(machine, "Keyboard", key))
		end
	end
	function studio.ClickElsewhere()
		input.releaseFocus(machine, false, input.new(machine, "MouseButton1"))
	end
	return studio
end
