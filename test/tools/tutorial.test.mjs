import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { scratch } from "./helpers.mjs";
import { blocksIn, expectedOutput, linesOf, textOf, TUTORIAL } from "./pages.mjs";

const DATA = "examples/starter/data";
const [project, ...excerpts] = blocksIn(TUTORIAL, "json");

test("the tutorial's excerpts are the starter's data", () => {
	const squeezed = (text) => text.replace(/\s+/g, "");
	const data = readdirSync(path.join(ROOT, DATA)).map((name) => squeezed(textOf(`${DATA}/${name}`)));
	assert.ok(excerpts.length > 0);
	for (const excerpt of excerpts)
		assert.ok(
			data.some((text) => text.includes(squeezed(excerpt))),
			excerpt,
		);
});

// test/e2e/starter.test.mjs runs the same checks on the TypeScript.
for (const signals of ["deferred", "immediate"]) {
	const { file, write, node } = scratch();

	test(`each step of the tutorial passes its check in Luau, under ${signals} signals`, () => {
		for (const side of ["shared", "server", "client"]) mkdirSync(file(`src/${side}`), { recursive: true });
		cpSync(path.join(ROOT, DATA), file("data"), { recursive: true });
		for (const given of ["AttributeKit.rbxm", "node_modules/@rbxts/profile-store"])
			cpSync(path.join(ROOT, given), file(given), { recursive: true });
		const options = ["--place", write("default.project.json", project), "--seconds", "120", "--signals", signals];

		let checks = 0;
		for (const block of blocksIn(TUTORIAL, "lua")) {
			const name = write(/^-- (\S+)/.exec(block)[1], block);
			if (name !== "check.luau") continue;
			const { status, stdout, stderr } = node("tools/play.mjs", [name, ...options]);
			assert.deepEqual(
				[status, linesOf(stdout), stderr],
				[0, expectedOutput(block), ""],
				block + stdout + stderr,
			);
			checks += 1;
		}
		assert.equal(checks, 6);
	});
}
