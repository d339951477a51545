local addChanges = require("./writes")
local library = require("./library")
local outline = require("./outline")
local parse = require("./parse")
local references = require("./references")
local userdata = require("../lune/userdata")
local values = require("./values")

export type Options = { key: string?, canRetype: boolean, hasLimits: boolean }

local names, typeOf = library.names, library.typed.typeNameOf

local function findItem(file: outline.Outline, path: string): outline.Item
	local matches, numbered = {}, nil
	for _, item in file.items do
		if item.path == path or library.printable(item.path) == path then
			table.insert(matches, item)
		elseif string.gsub(item.path, "%[%d+%]", "") == path then
			numbered = numbered or item.path
		end
	end
	if #matches > 1 then
		error(`{#matches} instances have the path {path}; rename one of them`, 0)
	elseif #matches == 0 and numbered then
		error(`{path} has namesakes; choose one by its number, as in {numbered}`, 0)
	end
	return matches[1]
		or error(`there is no instance at {path}; paths start at a root of the file, as list shows them`, 0)
end

local function toStored(holder: outline.Item, value: any): any
	local kind = userdata.typeof(value)
	if if kind == "string" then library.stored.isNative(value) else kind == "nil" or library.layouts[kind] then
		return value
	end
	local encoding = library.encode(value)
	if encoding.problem then
		error(`VALUE cannot be stored: {encoding.problem}`, 0)
	end
	local ids = {}
	for index, standIn in encoding.targets or {} do
		local id = references.of(standIn).Id
		if not library.marks.isId(id) or not table.find(holder.tags, library.marks.REFERENCE_TAG) then
			error("set can keep references, but only a script can make a new holder or target", 0)
		end
		ids[index] = id
	end
	return library.syntax.withIds(encoding.text, ids, 0)
end

local function currentOf(attributes: { values.Attribute }, name: string, key: string?): values.Attribute?
	for _, attribute in attributes do
		if attribute.name == name and attribute.key == key then
			return attribute
		end
	end
	return nil
end

-- As `list` shows an entry of one of this item's maps.
local function isEntryLabel(attributes: { values.Attribute }, name: string): boolean
	local map = string.match(name, '^(.-)%[".*"%]$')
	for _, attribute in attributes do
		if attribute.key and attribute.name == map then
			return true
		end
	end
	return false
end

-- Where there is a string, VALUE is the text itself.
local function checkText(text: string, current: string)
	local cause = library.typed.whySpoilsJson(text, current)
	if text == "nil" then
		error(`add --retype to remove a string, or write '"nil"' with --retype for that text`, 0)
	elseif cause then
		error(`VALUE would replace valid JSON, and is not valid: {cause}; add --retype to store it anyway`, 0)
	end
end

-- As a write by the library would, this retires the name's other spellings. A stat's number becomes its base.
local function writesFor(item: outline.Item, key: string, stored: any, hasLimits: boolean): { addChanges.Write }
	local name, writes, remaining = names.nameOf(key), {}, table.clone(item.attributes)
	for _, retired in if name then library.contents.spellingsOf(name) else {} do
		if retired ~= key then
			table.insert(writes, { key = retired })
			remaining[retired] = nil
		end
	end
	local isInOverflow = hasLimits and stored ~= nil and not library.limits.fitsAsAttribute(remaining, key, stored)
	table.insert(writes, { key = key, stored = stored, isInOverflow = isInOverflow })
	return writes
end

-- The key and the stored value of a map's entry.
local function entryOf(
	item: outline.Item,
	attributes: { values.Attribute },
	map: string,
	key: string,
	value: any
): (string, any)
	local problem = library.maps.whyNotAMapName(map)
	if problem then
		error(`NAME: {problem}`, 0)
	end
	local prefix, current = library.maps.prefixOf(map), currentOf(attributes, map, key)
	local attribute = library.maps.entryAttributeOf(prefix, key)
	if current and value == nil then
		attribute = current.storedIn
	elseif item.values[attribute] ~= nil and not current and not currentOf(attributes, map, attribute) then
		error("KEY would take the attribute of another long key", 0)
	end
	return attribute, toStored(item, library.maps.packEntry(prefix, attribute, key, value))
end

-- The file's new content, and a line that says what changed. With a `key`, `name` is a map's.
return function(file: outline.Outline, path: string, name: string, text: string, options: Options): (string, string)
	local item, key, canRetype = findItem(file, path), options.key, options.canRetype
	local attributes = library.contents.readContents(values.holders(file.items)(item))
	local current: any = currentOf(attributes, name, key) or {}
	local label = library.luau.labelOf(name, key)
	if item.problem then
		error(`{item.path} cannot be changed without losing attributes that cannot be read: {item.problem}`, 0)
	elseif not key and names.isEngineOwned(name) and (item.values[name] ~= nil or item.invalid[name]) then
		error(`{name} starts with RBX, so only Roblox itself may change or remove it`, 0)
	elseif not current.name and not key and isEntryLabel(attributes, name) then
		error(`{name} is an entry of a map; give the map's name as NAME, and add --key`, 0)
	elseif current.problem and not canRetype then
		error(`{label} cannot be read ({current.problem}); add --retype to replace it`, 0)
	end

	local value = text
	if type(current.value) == "string" and not canRetype then
		checkText(text, current.value)
	else
		value = parse(text, if canRetype then nil else current.value, function(target)
			return findItem(file, target)
		end)
	end
	if not key and (name == "" or (value ~= nil and #names.keyOf(name) > names.LONGEST_NAME)) then
		error(`NAME must take 1 to {names.LONGEST_NAME} characters when stored`, 0)
	elseif current.value ~= nil and value ~= nil and typeOf(current.value) ~= typeOf(value) and not canRetype then
		error(
			`{label} holds a {typeOf(current.value)}, and VALUE is a {typeOf(value)}; add --retype to change its type`,
			0
		)
	end

	local remark = if current.name then "" elseif value == nil then " (it was not there)" else " (new)"
	local storedIn, stored
	if key then
		storedIn, stored = entryOf(item, attributes, name, key, value)
	else
		storedIn, stored = names.keyOf(name), toStored(item, value)
	end
	-- An instance that has overflow storage has been converted, though the place may not have turned the limits on yet.
	local hasLimits, changes = options.hasLimits or item.folder ~= nil, {}
	addChanges(changes, item, writesFor(item, storedIn, stored, hasLimits))
	return file.rewrite(changes), library.printable(`{item.path}: {label} = {values.show(value)}{remark}`)
end
