import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { outlineApi } from "../../tools/lib/api.mjs";
import { luauChecker } from "../../tools/lib/luauChecker.mjs";
import { ROOT } from "../../tools/lib/process.mjs";
import { REQUIRE_KIT, scratch } from "./helpers.mjs";

const { folder, write, play } = scratch();
const read = (file) => readFileSync(path.join(ROOT, file), "utf8");
const TYPE_FILES = readdirSync(path.join(ROOT, "luau/types")).map((name) => `luau/types/${name}`);
const ENTRY = "luau/AttributeKit.luau";

/** The checker knows no Roblox types and requires by path. All that it needs goes on one line, to keep the numbering. */
function stage(file) {
	const declarations =
		"type Instance = { ClassName: string } type Humanoid = Instance & { Health: number } " +
		"type Player = Instance & { UserId: number } type RBXScriptConnection = { Disconnect: (any) -> () } " +
		"type Vector3 = { X: number } type GuiButton = Instance local script: any, shared: any = nil, nil ";
	const source = read(file).replace(/require\(script(?:\.Parent|\.types)\.(\w+)\)/g, 'require("./$1")');
	return write(path.basename(file), source.replace("--!strict\n", `--!strict\n${declarations}`));
}

const checker = luauChecker();

function check(solver, files) {
	const args = [`--fflags=LuauSolverV2=${solver === "new"}`, "--formatter=plain", ...files];
	const run = spawnSync(checker, args, { cwd: folder, encoding: "utf8" });
	assert.equal(run.signal, null, "the type checker crashed");
	return run;
}

for (const solver of ["new", "old"]) {
	test(
		`Luau's ${solver} type solver takes right uses and refuses wrong ones`,
		{ skip: !checker && "it needs cargo and CMake" },
		() => {
			const files = [...TYPE_FILES, ENTRY, "tools/play/Headless.luau", "test/types/uses.luau"].map(stage);
			const run = check(solver, files);
			const errors = (run.stdout + run.stderr).split("\n").filter((line) => /(Type|Syntax)Error/.test(line));
			const places = new Set(errors.map((line) => /\w+\.luau:\d+/.exec(line)[0]));
			const isWrong = (line) => line.endsWith("-- wrong") || line.endsWith(`only the ${solver} solver sees`);
			const expected = read("test/types/uses.luau")
				.split("\n")
				.flatMap((line, index) => (isWrong(line) ? [`uses.luau:${index + 1}`] : []));
			assert.deepEqual([...places].sort(), expected.sort(), errors.join("\n"));
		},
	);
}

/** How many parameters a function type has after `self`, or undefined if it is not a method. */
function arityOf(type) {
	if (!/^(<\w+>)?\(\s*self: /.test(type)) return undefined;
	let [depth, commas] = [0, 0];
	for (const character of type.slice(type.indexOf("("))) {
		if ("({".includes(character)) depth += 1;
		if (")}".includes(character) && --depth === 0) break;
		if (character === "," && depth === 1) commas += 1;
	}
	return commas;
}

/** A Luau type's members, with those of the types that it is built from. It relies on StyLua's layout. */
function membersOf(name, source) {
	const [, head, body = ""] = new RegExp(
		`^(?:export )?type ${name}\\b(?:<.*?>)? =\\s(?!\\w+\\.)([^]*?)(?:\\{\\n([^]*?)\\n\\})?\\n\\n`,
		"m",
	).exec(source);
	const inherited = [...head.matchAll(/(?:^|& )([A-Z]\w+)/g)].filter(([, part]) => part !== "Fields");
	const own = [...body.matchAll(/^\t([A-Za-z]\w*): ([^]*?)(?=^\t\w+: |(?![^]))/gm)].map(([, member, type]) => [
		member,
		arityOf(type),
	]);
	return Object.assign({}, ...inherited.map(([, part]) => membersOf(part, source)), Object.fromEntries(own));
}

const api = outlineApi();

test("the Luau types have the TypeScript's names, members and parameter counts", () => {
	// These compute a type from another, which Luau's old solver cannot.
	const expected = Object.entries(api.types).filter(([name]) => !["Frozen", "SheetOf", "UnitOf"].includes(name));
	const exported = [...read(ENTRY).matchAll(/^export type (\w+)/gm)].map(([, name]) => name);
	assert.deepEqual(exported.sort(), expected.map(([name]) => name).sort());
	const source = TYPE_FILES.map(read).join("\n");
	for (const [name, members] of expected) assert.deepEqual({ [name]: membersOf(name, source) }, { [name]: members });
});

test("the model exports what both sets of types say, and its objects have every member", () => {
	assert.deepEqual(Object.keys(membersOf("Kit", `${read(ENTRY)}\n`)).sort(), api.values);
	const objects = {
		Attribute: 'Kit.Attribute.new(workspace, "A", 1)',
		AttributeManager: "Kit.AttributeManager.new(workspace)",
		AttributeMap: 'Kit.AttributeMap.new(workspace, "M")',
		CombatLog: "Kit.CombatLog.new(world)",
		CombatWorld: "world",
		ManualClock: "Kit.ManualClock.new()",
		Pool: "unit.Stats.Pools.Health",
		PoolView: "view.Stats.Pools.Health",
		Schema: "Kit.defineAttributes({})",
		StatSheet: "unit.Stats",
		StatView: "view.Stats",
		Unit: "unit",
		UnitView: "view",
	};
	const checks = Object.entries(objects).flatMap(([type, object]) =>
		Object.keys(api.types[type]).map((member) => `assert((${object}).${member} ~= nil, "${type}.${member}")`),
	);
	const { stdout, stderr } = play(`${REQUIRE_KIT}
		local Hero = Kit.defineStats({ Pools = { Health = { Max = 1 } }, Levels = { Curve = { 1 } } })
		local world = Kit.CombatWorld.new()
		local unit, view = world:AddUnit(workspace, Hero), Kit.UnitView.new(workspace, Hero)
		${checks.join("\n")}
		for name in Kit do print(name) end`);
	assert.deepEqual(stdout.trim().split("\n").sort(), api.values, stderr);
});
