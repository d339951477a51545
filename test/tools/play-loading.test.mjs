// How the engine loads scripts. Roblox's side of it is in globals/LuaGlobals, under require.
import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "./helpers.mjs";

const { play } = scratch();

const MODULES = `local function add(name, parent, source)
		local module = Instance.new("ModuleScript", parent)
		module.Name, module.Source = name, source or "return {}"
		return module
	end
	local storage = game.ReplicatedStorage
	local outer = add("Outer", storage, "return function(path) return require(path) end")
	local inner, beside = add("Inner", outer), add("Beside", storage)
	local own, sibling = add("Own", script), add("Sibling", script.Parent)
`;

test("a path given to require starts from the script that holds the call", () => {
	const { status, stderr } = play(`${MODULES}
		assert(require("@self/Own") == require(own))
		assert(require("./Sibling") == require(sibling))
		assert(require("../ReplicatedStorage/Outer/Inner") == require(inner))
		assert(require("@game/ReplicatedStorage/Outer/../Beside") == require(beside))
		assert(require(outer)("./Beside") == require(beside))
		assert(require(outer)("@self/Inner") == require(inner))`);
	assert.deepEqual([status, stderr], [0, ""]);
});

test("a path that leads to no module throws at once, on the caller's line", () => {
	const cases = {
		"./Absent": 'ServerScriptService has no child "Absent"',
		Sibling: "a path must start with ./, ../, @self/ or @game/",
		"@game/Workspace": "Workspace is a Workspace, not a ModuleScript",
		"../../Up": "Game has no parent",
	};
	for (const [target, cause] of Object.entries(cases)) {
		const [line] = play(`\nrequire("${target}")`).stderr.split("\n");
		assert.equal(line, `ServerScriptService.script:2: Unable to require "${target}": ${cause}`);
	}
});

test("a script may use all 200 locals and still have every global, but not 201", () => {
	const locals = (count) => Array.from({ length: count }, (_, index) => `local a${index} = time()\n`).join("");
	const { stdout, stderr } = play(
		`${locals(200)}print(typeof(workspace), task.wait(60), math.abs(a199), script, require("@game/ReplicatedStorage/AttributeKit") ~= nil)
		warn("ours") error("here")`,
	);
	assert.equal(stdout, "Instance 60 0 script true\n");
	assert.match(stderr, /^ours\nServerScriptService\.script:202: here/);
	assert.match(play(locals(201)).stderr, /^ServerScriptService\.script:201: Out of local registers/);
});
