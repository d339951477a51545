import assert from "node:assert/strict";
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
