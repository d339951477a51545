-- Runs every spec, in Studio or on the headless engine.
local ServerStorage = game:GetService("ServerStorage")
local TestEZ = require(ServerStorage.node_modules["@rbxts"].testez.src)

local function reportFailures(node: any, path: string)
	for _, child in node.children do
		local childPath = `{path} {child.planNode.phrase}`
		for _, problem in child.errors do
			-- Only the frames in ServerStorage.Specs and ReplicatedStorage say anything about the failure.
			print(`FAILED{childPath}\n{string.match(problem, "^(.-)\n[^\n]*node_modules") or problem}`)
		end
		reportFailures(child, childPath)
	end
end

local function report(results: any)
	reportFailures(results, "")
	-- A spec file that fails while it is being planned is an error, but no failed test.
	local failures = math.max(results.failureCount, #results.errors)
	local skipped = if results.skippedCount > 0 then `, {results.skippedCount} skipped` else ""
	if results.skippedCount > 0 and not shared.Headless then
		print("The skipped specs need a second machine, a file or the headless engine's counters. npm test runs them.")
	end
	print(`{results.successCount} passed, {failures} failed{skipped}`)
end

local wanted = shared.Headless and shared.Headless.Arguments[1] or ""
local hasLimits = shared.Headless ~= nil and shared.Headless.Place.HasAttributeLimits
local modules = {}
for _, module in TestEZ.TestBootstrap:getModules(ServerStorage.Specs) do
	-- The specs in this folder need a place with attribute limits.
	if table.find(module.path, "limited") and not hasLimits then
		continue
	end
	-- The root's own module holds the hooks that every spec needs.
	if #module.path == 1 or string.find(module.pathStringForSorting, string.lower(wanted), 1, true) then
		table.insert(modules, module)
	end
end
if #modules == 1 then
	error(`No spec has "{wanted}" in its path.`, 0)
end
report(TestEZ.TestRunner.runPlan(TestEZ.TestPlanner.createPlan(modules, nil, {})))
