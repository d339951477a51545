// The library in several virtual machines. Each test starts a game of its own, as a loaded library never stops.
import assert from "node:assert/strict";
import { test } from "node:test";
import { REQUIRE_KIT, scratch } from "./helpers.mjs";

const { play } = scratch();

/** `inActor(source)` makes an Actor whose Script runs the source. `call` runs that source's `serve` function at once. */
const ACTORS = `
local function inActor(source)
	local actor = Instance.new("Actor")
	Instance.new("BindableFunction", actor).Name = "Call"
	Instance.new("Script", actor).Source = "local function serve(f) script.Parent.Call.OnInvoke = f end\\n" .. source
	return actor
end
local function start(source)
	local actor = inActor(source)
	actor.Parent = workspace
	task.wait()
	return function(...) return actor.Call:Invoke(...) end
end
local function part(name, parent)
	local made = Instance.new("Part", parent)
	made.Name = name
	return made
end
local LOADS_KIT = [[${REQUIRE_KIT}]]
local POINTS = LOADS_KIT .. [[serve(function(holder, name, target)
	local manager = Kit.AttributeManager.new(holder)
	if target then manager:SetAttribute(name, target) end
	return manager:GetAttribute(name)
end)]]
`;

function assertPrints(source, expected) {
	for (const option of ["--signals=deferred", "--signals=immediate", "--authority=server"]) {
		const { stdout, stderr } = play(ACTORS + source, option);
		assert.deepEqual([stdout, stderr], [expected, ""], option);
	}
}

test("the engine gives each Actor its own modules, _G and shared", () => {
	const source = `
		Instance.new("ModuleScript", game.ReplicatedStorage).Source = "_G.Loads = (_G.Loads or 0) + 1 return { Calls = 0 }"
		local COUNTS = [[local module = require(game.ReplicatedStorage.ModuleScript)
			module.Calls += 1
			print(module.Calls, _G.Loads, shared.Headless ~= nil, script:GetActor() ~= nil)]]
		start(COUNTS)
		start(COUNTS)
		for _ = 1, 2 do
			Instance.new("Script", workspace).Source = COUNTS
		end`;
	assertPrints(source, "1 1 false true\n1 1 false true\n1 1 true false\n2 1 true false\n");
});

test("the engine lets parallel code read, and refuses its writes until it synchronizes", () => {
	const source = `
		local actor = inActor([[script.Parent:BindToMessageParallel("Go", function(holder)
			local attempts = {
				function() return holder:GetAttribute("A") and holder:FindFirstChild("B") end,
				function() holder:SetAttribute("A", 1) end,
				function() holder:AddTag("A") end,
				function() holder.Name = "A" end,
				function() require(game.ReplicatedStorage.AttributeKit) end,
			}
			for _, phase in { task.desynchronize, task.synchronize } do
				phase()
				local results = {}
				for index, attempt in attempts do results[index] = pcall(attempt) end
				print(table.unpack(results))
			end
		end)]])
		actor.Parent = workspace
		task.wait()
		actor:SendMessage("Go", part("Holder", workspace))
		task.wait()
		print((pcall(task.desynchronize)))`;
	assertPrints(source, "true false false false false\ntrue true true true true\nfalse\n");
});

test("a spawner keeps its template when a clone of the template loads the library in an Actor", () => {
	for (const home of ["game.ServerStorage", "nil"]) {
		const source = `${REQUIRE_KIT}
			local template = inActor(POINTS)
			template.Name, template.Parent = "Template", ${home}
			Kit.AttributeManager.new(template):SetAttribute("Own", part("Head", template))
			local spawner = Kit.Attribute.new(part("Spawner", workspace), "Template", template)
			for _ = 1, 2 do
				local clone = template:Clone()
				clone.Name, clone.Parent = "Clone", workspace
				task.wait()
				print(spawner.Value, clone.Call:Invoke(spawner.Instance, "Template"), clone.Call:Invoke(clone, "Own") == clone.Head)
				clone:Destroy()
			end
			print(spawner.Value)`;
		assertPrints(source, "Template Template true\n".repeat(2) + "Template\n");
	}
});

test("a virtual machine that loads the library in the step that made a copy leaves the original its id", () => {
	const source = `${REQUIRE_KIT}
		local load = start([[serve(function() require(game.ReplicatedStorage.AttributeKit) end)]])
		local template = part("Template", game.ServerStorage)
		local spawner = Kit.Attribute.new(part("Spawner", workspace), "Template", template)
		local clone = template:Clone()
		clone.Name, clone.Parent = "Clone", workspace
		load()
		task.wait()
		clone:Destroy()
		print(spawner.Value)`;
	assertPrints(source, "Template\n");
});

test("two virtual machines that first refer to one target in the same step agree on it", () => {
	const source = `${REQUIRE_KIT}
		local machines = { start(POINTS), start(POINTS) }
		local target, holders = part("Target", workspace), { part("A", workspace), part("B", workspace) }
		-- As a holder, the target is known to every machine before it has an id.
		Kit.AttributeManager.new(target):SetAttribute("Other", workspace.Baseplate)
		task.wait()
		for index, point in machines do point(holders[index], "Ref", target) end
		for _ = 1, 2 do
			for _, holder in holders do
				print(Kit.AttributeManager.new(holder):GetAttribute("Ref"), machines[1](holder, "Ref"), machines[2](holder, "Ref"))
			end
			task.wait()
		end`;
	assertPrints(source, "Target Target Target\n".repeat(4));
});

test("references stay right after the Actor that loaded the library first is destroyed", () => {
	const source = `
		local first = inActor(LOADS_KIT)
		first.Parent = workspace
		task.wait()
		local point, other = start(POINTS), start(POINTS)
		first:Destroy()
		local holder, target = part("Holder", workspace), part("Target")
		point(holder, "Ref", target)
		local copy = target:Clone()
		copy.Name, copy.Parent = "Copy", workspace
		task.wait()
		print(point(holder, "Ref"), other(holder, "Ref"))`;
	assertPrints(source, "Target Target\n");
});

test("parallel code can read through wrappers that were made before, and a write there throws and changes nothing", () => {
	const source = `${REQUIRE_KIT}
		local chest = part("Chest", workspace)
		Kit.AttributeManager.new(chest):BulkSet({ Gold = 1, Loot = { Guard = workspace.Baseplate } })
		Kit.AttributeMap.new(chest, "Bag"):Set("axe", { 2 })
		start(LOADS_KIT .. [[
			local gold, loot = Kit.Attribute.new(workspace.Chest, "Gold", 0), Kit.Attribute.new(workspace.Chest, "Loot", {})
			local manager, bag = Kit.AttributeManager.new(workspace.Chest), Kit.AttributeMap.new(workspace.Chest, "Bag")
			task.desynchronize()
			print(gold.Value, loot.Value.Guard, manager:GetAttributes().Gold, bag:GetAll().axe[1])
			print(pcall(gold.Set, gold, 2) or pcall(loot.Set, loot, { 1 }) or pcall(bag.Set, bag, "new", 1), bag:Count())
			task.synchronize()
			loot.Value = { 1 }
			print(gold.Value, loot.Value[1], #workspace.Chest:GetChildren() == (workspace.AuthorityMode.Name == "Server" and 1 or 0))]])`;
	assertPrints(source, "1 Baseplate 1 2\nfalse 1\n1 1 true\n");
});
