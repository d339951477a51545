-- Prints one line of JSON for each row. tools/bench.mjs makes the report.
local HttpService = game:GetService("HttpService")

local wanted = shared.Headless.Arguments[1]
for _, name in { "attributes", "stats", "combat", "growth", "memory" } do
	if wanted == nil or wanted == name then
		require(script.cases[name])(function(row: { [string]: any })
			print(HttpService:JSONEncode(row))
		end)
	end
end
