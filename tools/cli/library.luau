-- The library's own decoder, encoder and rules for editing, loaded from the package build in out/.
local datatypes = require("../lune/datatypes")
local fs = require("@lune/fs")
local json = require("../lune/json")
local load = require("../lune/load")

type Script = { path: string, Parent: Script? }

local SERVICES = { HttpService = {} }

local loaded: { [string]: any } = {}

-- As much of roblox-ts's runtime as these modules use.
local runtime = {}

function runtime.getModule(): any
	return SERVICES
end

function runtime.import(_, script: any, ...: string): any
	if script == SERVICES then
		return SERVICES
	end
	for _, name in { ... } do
		script = { path = `{script.path}/{name}`, Parent = script }
	end
	if not loaded[script.path] then
		local globals = table.clone(datatypes)
		globals.script, globals._G = script, { [script] = runtime }
		local file = if fs.isDir(script.path) then `{script.path}/init.luau` else `{script.path}.luau`
		loaded[script.path] = load(fs.readFile(file), script.path, globals, true)()
	end
	return loaded[script.path]
end

local function import(path: string): any
	return runtime.import(nil, { path = "out" }, table.unpack(string.split(path, "/")))
end

local syntax = import("encoding/text/syntax")

function SERVICES.HttpService.JSONDecode(_, text: string): any
	return json.decode(text, syntax.MAX_DEPTH)
end

return {
	blob = import("encoding/blob"),
	contents = import("editing/contents"),
	encode = import("encoding/text/encode").encode,
	findingsOn = import("editing/findings").findingsOn,
	joinStored = import("editing/storedValues").joinStored,
	layouts = import("encoding/blob/layouts").LAYOUTS,
	limits = import("encoding/limits"),
	luau = import("editing/luau"),
	maps = import("encoding/mapEntries"),
	marks = import("encoding/references/marks"),
	names = import("encoding/names"),
	nearestOf = import("encoding/references/nearest").nearestOf,
	overflow = import("encoding/overflow"),
	plainCause = import("editing/refusals").plainCause,
	printable = import("editing/printable").printable,
	stored = import("encoding/stored"),
	syntax = syntax,
	toJson = import("editing/json").toJson,
	typed = import("editing/typed"),
}
