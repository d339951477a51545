import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { ESLint } from "eslint";
import { ROOT } from "../../tools/lib/process.mjs";

test("the linter refuses every way to start a connection or a thread outside support/threads", async () => {
	const ways = [
		"export const a = game.Changed.Connect(() => {});",
		'export const b = game.Changed["Once"](() => {});',
		"export const c = game.Changed.Wait();",
		"export const d = task.delay(1, () => {});",
		"export const e = coroutine.wrap(() => {});",
		"export const f = Promise.delay(1);",
		"export const g = async (): Promise<void> => {};",
	];
	const eslint = new ESLint({ cwd: ROOT });
	const [{ messages }] = await eslint.lintText(ways.join("\n"), { filePath: "src/combat/units/Life.ts" });
	const refused = messages.filter(({ message }) => message.includes("support/threads")).map(({ line }) => line);
	assert.deepEqual(
		[...new Set(refused)],
		ways.map((_, index) => index + 1),
	);
});

test("the linter keeps each of combat's layers to those below it, and to the internal API of stats", async () => {
	const imports = {
		"damage/healing": {
			"../units/Life": true,
			"../../stats/internalApi": true,
			"../effects/Effects": false,
			"../subscribers/logLines": false,
			"../../combat/world/CombatUnit": false,
			"../../stats/transactions": false,
		},
		"client/UnitView": { "../published/keys": true, "../units/Tags": false, "../../stats/internalApi": false },
	};
	const eslint = new ESLint({ cwd: ROOT });
	for (const [file, expected] of Object.entries(imports)) {
		const paths = Object.keys(expected);
		const source = paths.map((path) => `import "${path}";`).join("\n");
		const [{ messages }] = await eslint.lintText(source, { filePath: `src/combat/${file}.ts` });
		const refused = messages.filter(({ ruleId }) => ruleId === "no-restricted-imports").map(({ line }) => line - 1);
		assert.deepEqual(Object.fromEntries(paths.map((path, index) => [path, !refused.includes(index)])), expected);
	}
});

test("every folder of combat is a layer that the linter knows", async () => {
	const eslint = new ESLint({ cwd: ROOT });
	for (const name of readdirSync(`${ROOT}/src/combat`)) {
		const { rules } = await eslint.calculateConfigForFile(`src/combat/${name}/any.ts`);
		assert.match(JSON.stringify(rules["no-restricted-imports"]), new RegExp(`layers, ${name} may`));
	}
});

test("the linter keeps the engine's attribute members inside the storage module", async () => {
	const lines = [
		'import type { AttributeManager } from "../attributes/AttributeManager";',
		"declare const part: Part, manager: AttributeManager, maybe: Instance | undefined;",
		'manager.GetAttribute("A");',
		'part.GetAttribute("A");',
		'part["SetAttribute"]("A", 1);',
		"maybe?.GetAttributes();",
		'part.GetAttributeChangedSignal("A");',
		"export const { AttributeChanged } = part;",
	];
	const eslint = new ESLint({ cwd: ROOT });
	const refusedIn = async (filePath) => {
		const [{ messages }] = await eslint.lintText(lines.join("\n"), { filePath });
		return messages.filter(({ ruleId }) => ruleId === "storage/no-engine-attributes").map(({ line }) => line);
	};
	assert.deepEqual(await refusedIn("src/stats/statStates.ts"), [4, 5, 6, 7, 8]);
	assert.deepEqual((await refusedIn("plugin/src/place/pools.ts")).slice(-5), [4, 5, 6, 7, 8]);
	assert.deepEqual(await refusedIn("src/storage/reads.ts"), []);
});

test("the linter keeps the plugin from what would start the library", async () => {
	const paths = ["/encoding/names", "/encoding/references/marks", "", "/storage", "/references", "/storage/direct"];
	const source = paths.map((path) => `import "../../../src${path}";`).join("\n");
	const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(source, { filePath: "plugin/src/place/pools.ts" });
	assert.deepEqual(
		messages.filter(({ message }) => message.includes("must not start")).map(({ line }) => line),
		[3, 4, 5],
	);
});
