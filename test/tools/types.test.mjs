import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { scratch } from "./helpers.mjs";

test("right uses compile in TypeScript, and wrong ones do not", () => {
	const { status, stdout } = scratch().node("node_modules/typescript/bin/tsc", ["-p", path.join(ROOT, "test/types")]);
	assert.equal(status, 0, stdout);
});
