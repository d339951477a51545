-- ReflectionService: the names and the family tree of the classes in Lune's database.
local reflection = require("../reflection")
local roblox = require("@lune/roblox")

type ReflectedClass = { Name: string, Superclass: string?, Subclasses: { string } }

local database = roblox.getReflectionDatabase()

reflection.define("ReflectionService", {
	methods = {
		GetClasses = function(_, filter: { IsA: string? }?): { ReflectedClass }
			local names, byName = database:GetClassNames(), {}
			table.sort(names)
			for _, name in names do
				byName[name] = { Name = name, Superclass = database:GetClass(name).Superclass, Subclasses = {} }
			end

			local found, base = {}, filter and filter.IsA
			for _, name in names do
				local class = byName[name]
				if class.Superclass then
					table.insert(byName[class.Superclass].Subclasses, name)
				end
				local ancestor = class
				while base and ancestor and ancestor.Name ~= base do
					ancestor = byName[ancestor.Superclass]
				end
				if ancestor then
					table.insert(found, class)
				end
			end
			return found
		end,
	},
})

return nil
