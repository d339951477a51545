-- DataStoreService, and the options that its requests take.
local budgets = require("../budgets")
local nodes = require("../nodes")
local reflection = require("../reflection")
local state = require("../state")

local LONGEST_NAME = 50

-- The budgets that each DataStoreRequestType draws on.
local DRAWS_ON: { [string]: { budgets.Kind } } = {
	GetAsync = { "Read" },
	GetVersionAsync = { "Read" },
	ListAsync = { "List" },
	SetIncrementAsync = { "Write" },
	StandardList = { "List" },
	StandardRead = { "Read" },
	StandardRemove = { "Remove" },
	StandardWrite = { "Write" },
	UpdateAsync = { "Read", "Write" },
}

local stores: { [string]: state.Node } = {}

reflection.define("DataStoreService", {
	methods = {
		GetDataStore = function(self: any, name: string, givenScope: string?, options: any?): any
			local machine, scope = nodes.of(self).machine, givenScope or "global"
			if not machine.isServer then
				error("DataStore can't be accessed from client", 2)
			elseif options and options.AllScopes then
				error("The headless engine has no AllScopes", 2)
			elseif name == "" or scope == "" or #name > LONGEST_NAME or #scope > LONGEST_NAME then
				error(`A DataStore's name and scope must each have 1 to {LONGEST_NAME} characters`, 2)
			end
			local id = `{name}\0{scope}`
			if not stores[id] then
				stores[id] = nodes.new(machine, "DataStore")
				stores[id].name, stores[id].own = name, {}
			end
			return stores[id].proxy
		end,
		GetRequestBudgetForRequestType = function(self: any, requestType: any): number
			local least = math.huge
			for _, kind in DRAWS_ON[requestType.Name] or error(`The headless engine has no {requestType}`, 2) do
				least = math.min(least, budgets.left(nodes.of(self).machine, kind))
			end
			return least
		end,
	},
})

-- Lune's database has no defaults for the options.
local function withDefault(name: string, default: boolean): (node: state.Node) -> boolean
	return function(node)
		return if node.properties[name] == nil then default else node.properties[name]
	end
end

reflection.define("DataStoreGetOptions", { getters = { UseCache = withDefault("UseCache", true) } })

reflection.define("DataStoreOptions", {
	getters = { AllScopes = withDefault("AllScopes", false) },
	-- It has no effect in Roblox either.
	methods = { SetExperimentalFeatures = function() end },
})

reflection.define("DataStoreSetOptions", {
	methods = {
		GetMetadata = function(self: any): { [string]: any }
			return table.clone(nodes.of(self).own or {})
		end,
		SetMetadata = function(self: any, metadata: { [string]: any })
			nodes.of(self).own = table.clone(metadata)
		end,
	},
})

return nil
