// docs/play.md and the types of shared.Headless say exactly what the engine has.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { tool } from "../../tools/lib/toolchain.mjs";
import { scratch } from "./helpers.mjs";
import { linesOf, textOf } from "./pages.mjs";

const { play } = scratch();
const engine = JSON.parse(execFileSync(tool("lune"), ["run", "test/tools/inventory.luau"], { cwd: ROOT }));

/** For this repository's own specs and benchmark. */
const INTERNAL = ["Arguments", "LuneBlob", "LuneSerde", "OpenStudio", "Place", "SetLags"];

const matchesOf = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);
const namesIn = (text) => matchesOf(text, /`(\w+)[^`]*`/g);

/** The rows of the table under a heading, each as its cells. */
function rowsUnder(heading) {
	const section = textOf("docs/play.md").split(`# ${heading}\n`)[1].split("\n#")[0];
	return matchesOf(section, /^\|(.*)\|$/gm)
		.slice(2)
		.map((row) => row.split("|"));
}

function assertSame(written, actual) {
	const without = (names, others) => names.filter((name) => !others.includes(name)).sort();
	assert.deepEqual(
		{ missing: without(actual, written), extra: without(written, actual) },
		{ missing: [], extra: [] },
	);
}

test("the page lists each class and member", () => {
	assertSame(
		rowsUnder("Classes").flatMap(([owner, members]) => namesIn(members).map((name) => `${namesIn(owner)}.${name}`)),
		Object.entries(engine.classes).flatMap(([owner, members]) => members.map((name) => `${owner}.${name}`)),
	);
});

test("the page lists each global", () => {
	assertSame(
		rowsUnder("Globals").flatMap(([, names]) => matchesOf(names, /`([\w.]+)`/g)),
		[...engine.globals.filter((name) => name !== "task"), ...engine.task.map((name) => `task.${name}`)],
	);
});

test("the page and both sets of types have each member of shared.Headless", () => {
	const keysOf = (table) => linesOf(play(`for name in ${table} do print(name) end`).stdout);
	const members = keysOf("shared.Headless").filter((name) => !INTERNAL.includes(name));
	const declarations = textOf("headless.d.ts");
	assertSame(
		rowsUnder("shared.Headless").flatMap(([name]) => namesIn(name)),
		members,
	);
	assertSame(matchesOf(/interface Headless \{[^]*?^\}/m.exec(declarations)[0], /^\treadonly (\w+)/gm), members);
	assertSame(matchesOf(textOf("tools/play/Headless.luau"), /^\t(\w+):/gm), members);
	assertSame(matchesOf(declarations, /^\t\| "(\w+)"/gm), keysOf("shared.Headless.Assumptions"));
});
