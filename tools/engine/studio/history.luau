-- ChangeHistoryService. It can take back attributes and tags, and throws if a recording changes anything else.
local attributes = require("../attributes")
local guid = require("../guid")
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local state = require("../state")
local tags = require("../tags")
local tree = require("../tree")

type Node = state.Node
type Picture = { [Node]: { attributes: { [string]: any }, tags: { string } } }
type Waypoint = { name: string, before: Picture, after: Picture }
type Recording = { id: string, name: string, plugin: Node, before: Picture, touched: { Node } }
export type History = {
	isEnabled: boolean,
	isReplaying: boolean,
	done: { Waypoint },
	undone: { Waypoint },
	recording: Recording?,
	-- Changes to the place outside any recording.
	unrecorded: number,
}

local history = {}

function history.new(isEnabled: boolean): History
	return { isEnabled = isEnabled, isReplaying = false, done = {}, undone = {}, unrecorded = 0 }
end

local function historyOf(machine: state.Machine): History
	return (machine.studio :: any).history
end

local function pictureOf(list: { Node }): Picture
	local picture = {}
	for _, node in list do
		picture[node] = picture[node] or { attributes = table.clone(node.attributes), tags = table.clone(node.tags) }
	end
	return picture
end

local function restore(machine: state.Machine, picture: Picture)
	historyOf(machine).isReplaying = true
	for node, wanted in picture do
		for _, names in { table.clone(node.attributes), wanted.attributes } do
			for name in names do
				attributes.store(node, name, wanted.attributes[name])
			end
		end
		tags.replace(node, wanted.tags)
	end
	historyOf(machine).isReplaying = false
end

-- Call for each change to an instance in the place.
function history.note(node: Node, kind: string)
	local own = historyOf(node.machine)
	if own.isReplaying then
		return
	elseif not own.recording then
		own.unrecorded += 1
	elseif kind == "attribute" or kind == "tags" then
		table.insert(own.recording.touched, node)
	else
		error(`The headless engine cannot record a change of {kind}`, 0)
	end
end

-- Undoes or redoes a step, as Studio's own commands do. Says whether there was one.
function history.step(machine: state.Machine, isUndo: boolean): boolean
	local own = historyOf(machine)
	local waypoint = table.remove(if isUndo then own.done else own.undone)
	if waypoint then
		table.insert(if isUndo then own.undone else own.done, waypoint)
		restore(machine, if isUndo then waypoint.before else waypoint.after)
		nodes.fire(tree.service(machine, "ChangeHistoryService"), if isUndo then "OnUndo" else "OnRedo", waypoint.name)
	end
	return waypoint ~= nil
end

local function begin(self: any, name: string): string?
	local plugin, machine = owners.requirePlugin("TryBeginRecording"), nodes.of(self).machine
	local own = historyOf(machine)
	if own.recording or not own.isEnabled then
		return nil
	end
	local id = guid()
	own.recording =
		{ id = id, name = name, plugin = plugin, before = pictureOf(tree.subtree(machine.game)), touched = {} }
	return id
end

local function finish(self: any, id: string, operation: any)
	local plugin, machine = owners.requirePlugin("FinishRecording"), nodes.of(self).machine
	local own = historyOf(machine)
	local recording = own.recording
	if not recording or recording.plugin ~= plugin or (recording.id ~= id and operation.Name ~= "Cancel") then
		error("FinishRecording: the plugin has no such recording in progress", 2)
	elseif operation.Name == "Append" then
		error("The headless engine cannot append a recording", 2)
	end
	own.recording = nil
	local before = {}
	for _, node in recording.touched do
		before[node] = recording.before[node]
	end
	if operation.Name == "Cancel" then
		restore(machine, before)
	else
		table.insert(own.done, { name = recording.name, before = before, after = pictureOf(recording.touched) })
		own.undone = {}
	end
end

reflection.define("ChangeHistoryService", {
	events = { "OnRedo", "OnUndo" },
	methods = { FinishRecording = finish, TryBeginRecording = begin },
})

return history
