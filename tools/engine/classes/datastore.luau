-- A data store, in memory and for one run. With one server, a cached value is never stale: it only saves a request.
local budgets = require("../budgets")
local keyInfo = require("./keyInfo")
local nodes = require("../nodes")
local reflection = require("../reflection")
local roblox = require("@lune/roblox")
local scheduler = require("../scheduler")
local state = require("../state")
local task = require("../task")
local versions = require("../versions")

type Entry = { history: { versions.Version }, cachedUntil: number }

local LONGEST_KEY, CACHE_SECONDS, PAGE_SIZE = 50, 4, 1024

local function open(store: any, key: any): (state.Machine, Entry)
	if type(key) ~= "string" and type(key) ~= "number" then
		error("Argument 1 missing or nil", 3)
	end
	local node, name = nodes.of(store), tostring(key)
	if name == "" then
		error("101: Key name can't be empty.", 3)
	elseif #name > LONGEST_KEY then
		error("102: Key name exceeds the 50 character limit.", 3)
	end
	node.own[name] = node.own[name] or { history = {}, cachedUntil = 0 }
	return node.machine, node.own[name]
end

local function write(entry: Entry, value: any, userIds: { number }, metadata: { [string]: any }): versions.Version
	entry.cachedUntil = scheduler.now() + CACHE_SECONDS
	return versions.add(entry.history, value, userIds, metadata)
end

-- No thread can yield through `gsub`.
local function callWithoutYielding(work: (any, any) -> ...any, value: any, info: any): (any, any, any)
	local results
	string.gsub(".", ".", function()
		results = table.pack(work(value, info))
	end)
	return table.unpack(results, 1, 3)
end

reflection.define("GlobalDataStore", {
	methods = {
		GetAsync = function(self: any, key: string, options: any?): (any, any)
			local server, entry = open(self, key)
			if scheduler.now() >= entry.cachedUntil or (options and not options.UseCache) then
				budgets.spend(server, "Read", "301: GetAsync")
				task.wait()
				entry.cachedUntil = scheduler.now() + CACHE_SECONDS
			end
			return keyInfo.read(server, versions.current(entry.history))
		end,
		SetAsync = function(self: any, key: string, given: any, givenIds: { number }?, options: any?): string
			local server, entry = open(self, key)
			if given == nil then
				error("Argument 2 missing or nil", 2)
			end
			local value, userIds, metadata = versions.accept(given, givenIds, options and options:GetMetadata())
			budgets.spend(server, "Write", "302: SetAsync")
			local version = write(entry, value, userIds, metadata)
			task.wait()
			return version.id
		end,
		UpdateAsync = function(self: any, key: string, transform: (any, any) -> ...any): (any, any)
			local server, entry = open(self, key)
			budgets.spend(server, "Read", "304: UpdateAsync")
			task.wait()
			while true do
				local seen = entry.history[#entry.history]
				local given, givenIds, givenMetadata = callWithoutYielding(transform, keyInfo.read(server, seen))
				if given == nil then
					return nil, nil
				end
				local value, userIds, metadata = versions.accept(given, givenIds, givenMetadata)
				budgets.spend(server, "Write", "304: UpdateAsync")
				-- Another write may have come while this one was queued.
				if entry.history[#entry.history] == seen then
					local version = write(entry, value, userIds, metadata)
					task.wait()
					return keyInfo.read(server, version)
				end
			end
		end,
		RemoveAsync = function(self: any, key: string): (any, any)
			local server, entry = open(self, key)
			budgets.spend(server, "Remove", "306: RemoveAsync")
			local removed = versions.current(entry.history)
			if removed then
				write(entry, nil, {}, {})
			end
			task.wait()
			return keyInfo.read(server, removed)
		end,
	},
})

reflection.define("DataStore", {
	methods = {
		GetVersionAsync = function(self: any, key: string, id: string): (any, any)
			local server, entry = open(self, key)
			budgets.spend(server, "Read", "GetVersionAsync")
			task.wait()
			for _, version in entry.history do
				if version.id == id then
					return keyInfo.read(server, version)
				end
			end
			return nil, nil
		end,
		ListVersionsAsync = function(
			self: any,
			key: string,
			order: any?,
			from: number?,
			to: number?,
			size: number?
		): any
			local server, entry = open(self, key)
			budgets.spend(server, "List", "ListVersionsAsync")
			task.wait()
			local list, isDescending = {}, order == (roblox.Enum :: any).SortDirection.Descending
			for _, version in entry.history do
				if version.updatedAt >= (from or 0) and ((to or 0) == 0 or version.updatedAt <= to) then
					table.insert(list, if isDescending then 1 else #list + 1, version)
				end
			end
			return keyInfo.pages(server, list, if size and size > 0 then size else PAGE_SIZE)
		end,
	},
})

return nil
