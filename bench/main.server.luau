-- Runs one group of cases, and prints a line of JSON for each row. tools/bench.mjs makes the report.
local HttpService = game:GetService("HttpService")

require(script.cases[shared.Headless.Arguments[1]])(function(row: { [string]: any })
	print(HttpService:JSONEncode(row))
end)
