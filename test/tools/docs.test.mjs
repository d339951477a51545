import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { buildLibrariesPlace, manifestIn } from "../../tools/lib/steps.mjs";
import { REQUIRE_KIT, scratch } from "./helpers.mjs";
import { blocksIn, blocksOf, deadLinksIn, expectedOutput, linesOf, PAGES, textOf, TUTORIAL } from "./pages.mjs";

const { play, write, cli } = scratch();

const LIBRARIES = "docs/libraries.md";

function assertAppearInOrder(expected, printed) {
	let position = 0;
	for (const line of expected) {
		position = printed.indexOf(line, position) + 1;
		assert.ok(position > 0, `"${line}" is printed out of order in:\n${printed.join("\n")}`);
	}
}

// Luau blocks run in order as one Script. Those that say so run as a LocalScript, and shared ones in both.
function assertPrintsWhatItSays(blocks, ...options) {
	const isClients = (block) => block.startsWith("-- LocalScript");
	const server = blocks.filter((block) => !isClients(block)).join("\n");
	const client = blocks.filter((block) => isClients(block) || block.startsWith("-- Shared")).join("\n");
	if (blocks.some(isClients)) options.push("--client", write("client.luau", client));

	const { status, stdout, stderr } = play(server, ...options);
	assert.deepEqual([status, stderr], [0, ""]);
	const printed = linesOf(stdout);
	assert.deepEqual([...printed].sort(), blocks.flatMap(expectedOutput).sort());

	// A deferred signal calls its listener after the lines that follow, so only the unindented lines keep their order.
	const orderedPartOf = (block) => (options.includes("immediate") ? block : block.replace(/^\t.*$/gm, ""));
	// The machines' lines are mixed in the output, and a shared block may print on either machine.
	const unshared = blocks.filter((block) => !block.startsWith("-- Shared"));
	for (const ofOneMachine of [unshared.filter(isClients), unshared.filter((block) => !isClients(block))]) {
		assertAppearInOrder(ofOneMachine.map(orderedPartOf).flatMap(expectedOutput), printed);
	}
}

// A page's TypeScript is compiled and run by test/e2e/install.test.mjs.
for (const page of PAGES.filter((name) => ![LIBRARIES, TUTORIAL].includes(name) && blocksIn(name, "lua").length > 0)) {
	for (const signals of ["deferred", "immediate"]) {
		test(`the examples in ${page} print what they say, under ${signals} signals`, () => {
			assertPrintsWhatItSays(blocksIn(page, "lua"), "--signals", signals);
		});
	}
}

test("the README's first example prints what it says under server authority", () => {
	assertPrintsWhatItSays(blocksIn("README.md", "lua").slice(0, 1), "--authority", "server");
});

// A recipe only sets things up. Each runs by itself, followed by the scripts in test/libraries that put it to use.
const USES = {
	Vide: ["boss", "labels"],
	React: ["boss", "labels"],
	Charm: ["boss", "loot"],
	ProfileStore: ["profiles", "visits"],
	Lapis: ["documents", "visits"],
};
const [opening, ...recipes] = textOf(LIBRARIES).split(/^## /m);
for (const recipe of recipes) {
	const [library] = recipe.split("\n");
	for (const signals of ["deferred", "immediate"]) {
		test(`the recipe for ${library} in ${LIBRARIES} works, under ${signals} signals`, () => {
			const blocks = [
				...blocksOf(opening + recipe, "lua"),
				...USES[library].map((name) => textOf(`test/libraries/${name}.luau`)),
			];
			// These libraries work on every frame, so a script that fails would leave the run going.
			assertPrintsWhatItSays(blocks, "--signals", signals, "--seconds", "200", "--place", buildLibrariesPlace());
		});
	}
}

test(`${LIBRARIES} names the versions that are installed`, () => {
	const rows = [...opening.matchAll(/^\| \[.*?\|(.*)\| (\S+) +\|$/gm)];
	assert.equal(rows.length, recipes.length);
	for (const [, names, version] of rows) {
		for (const name of names.match(/@[\w/-]+/g))
			assert.equal(manifestIn(ROOT).devDependencies[name], version, name);
	}
});

test("the file tool's page shows what the tool prints", () => {
	const level = `${REQUIRE_KIT}local chest = Instance.new("Part", workspace)
		chest.Name = "Chest"
		Kit.AttributeManager.new(chest):BulkSet({ Loot = { Gold = 5, Items = { "Sword" } }, Offset = Vector3.zero, Floor = workspace.Baseplate })`;
	assert.equal(play(level, "--save", "level.rbxl").status, 0);
	const commands = blocksIn("docs/file-tool.md", "console")
		.join("")
		.split(/^\$ npx attribute-kit /m)
		.slice(1);
	assert.ok(commands.length > 0);
	for (const command of commands) {
		const [line, ...output] = command.split("\n");
		const args = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ""));
		assert.equal(cli(...args).stdout, output.join("\n"));
	}
});

test("links between pages lead somewhere", () => {
	assert.deepEqual(deadLinksIn(ROOT), []);
});
