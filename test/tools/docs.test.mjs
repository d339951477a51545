import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { REQUIRE_KIT, scratch } from "./helpers.mjs";
import { blocksIn, deadLinksIn, expectedOutput, linesOf, PAGES } from "./pages.mjs";

const { play, write, cli } = scratch();

// A page's Luau blocks run in order as one Script. Those that say so run as a LocalScript, and shared ones in both.
// Its TypeScript is compiled and run by test/e2e/install.test.mjs.
for (const page of PAGES.filter((name) => blocksIn(name, "lua").length > 0)) {
	for (const signals of ["deferred", "immediate"]) {
		test(`the examples in ${page} print what they say, under ${signals} signals`, () => {
			const blocks = blocksIn(page, "lua");
			const isClients = (block) => block.startsWith("-- LocalScript");
			const server = blocks.filter((block) => !isClients(block)).join("\n");
			const client = blocks.filter((block) => isClients(block) || block.startsWith("-- Shared")).join("\n");
			const options = blocks.some(isClients) ? ["--client", write("client.luau", client)] : [];

			const { status, stdout, stderr } = play(server, "--signals", signals, ...options);
			assert.deepEqual([status, stderr], [0, ""]);
			assert.deepEqual(linesOf(stdout).sort(), blocks.flatMap(expectedOutput).sort());
		});
	}
}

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
