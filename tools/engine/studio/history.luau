-- ChangeHistoryService. It can take back attributes, tags, properties and moves. As in Studio, nothing brings back a
-- destroyed instance, so a recording that destroys one throws.
local attributes = require("../attributes")
local guid = require("../guid")
local nodes = require("../nodes")
local owners = require("../owners")
local reflection = require("../reflection")
local state = require("../state")
local tags = require("../tags")
local tree = require("../tree")

type Node = state.Node
type Picture = {
	[Node]: { attributes: { [string]: any }, tags: { string }, properties: { [string]: any }, parent: Node? },
}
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
		picture[node] = picture[node]
			or {
				attributes = table.clone(node.attributes),
				tags = table.clone(node.tags),
				properties = table.clone(node.properties),
				parent = node.parent,
			}
		picture[node].properties.Name = node.name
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
		for name in table.clone(node.properties) do
			if wanted.properties[name] == nil then
				node.properties[name] = nil
			end
		end
		for name, value in wanted.properties do
			nodes.set(node, name, value)
		end
		tree.setParent(node, wanted.parent)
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
	elseif kind == "destruction" then
		error("Studio cannot undo Destroy, so a recording must set Parent to nil", 0)
	else
		local before = own.recording.before
		if not before[node] then
			-- An instance that is new to the place leaves it again on undo.
			before[node] = pictureOf({ node })[node]
			before[node].parent = nil
		end
		table.insert(own.recording.touched, node)
	end
end

-- Call when an instance that is not in the place has moved, as it may have just left the place.
function history.noteDeparture(node: Node)
	local recording = historyOf(node.machine).recording
	if recording and recording.before[node] then
		history.note(node, "place")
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
