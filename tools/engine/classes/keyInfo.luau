-- What a data store says about a key's versions. Each instance owns one, and a Pages a list of them.
local budgets = require("../budgets")
local nodes = require("../nodes")
local reflection = require("../reflection")
local state = require("../state")
local storable = require("../storable")
local task = require("../task")
local versions = require("../versions")

type Node = state.Node

local keyInfo = {}

local function holding(machine: state.Machine, className: string, own: any): any
	local node = nodes.new(machine, className)
	node.own = own
	return node.proxy
end

local function field(name: string): (node: Node) -> any
	return function(node)
		return node.own[name]
	end
end

-- A copy of the value and its DataStoreKeyInfo, or nil twice.
function keyInfo.read(machine: state.Machine, version: versions.Version?): (any, any)
	if not version or version.value == nil then
		return nil, nil
	end
	return storable.copy(version.value), holding(machine, "DataStoreKeyInfo", version)
end

function keyInfo.pages(machine: state.Machine, list: { versions.Version }, size: number): any
	return holding(machine, "DataStoreVersionPages", { list = list, size = size, passed = 0 })
end

reflection.define("DataStoreKeyInfo", {
	getters = { CreatedTime = field("createdAt"), UpdatedTime = field("updatedAt"), Version = field("id") },
	methods = {
		GetUserIds = function(self: any): { number }
			return storable.copy(nodes.of(self).own.userIds)
		end,
		GetMetadata = function(self: any): { [string]: any }
			return storable.copy(nodes.of(self).own.metadata)
		end,
	},
})

reflection.define("DataStoreObjectVersionInfo", {
	getters = {
		CreatedTime = field("updatedAt"),
		Version = field("id"),
		IsDeleted = function(node: Node): boolean
			return node.own.value == nil
		end,
	},
})

reflection.define("DataStoreVersionPages", {
	getters = {
		IsFinished = function(node: Node): boolean
			return node.own.passed + node.own.size >= #node.own.list
		end,
	},
	methods = {
		GetCurrentPage = function(self: any): { any }
			local node, page = nodes.of(self), {}
			for index = node.own.passed + 1, math.min(node.own.passed + node.own.size, #node.own.list) do
				table.insert(page, holding(node.machine, "DataStoreObjectVersionInfo", node.own.list[index]))
			end
			return page
		end,
		AdvanceToNextPageAsync = function(self: any)
			local node = nodes.of(self)
			if self.IsFinished then
				error("No pages to advance to.", 2)
			end
			budgets.spend(node.machine, "List", "ListVersionsAsync")
			task.wait()
			node.own.passed += node.own.size
		end,
	},
})

return keyInfo
