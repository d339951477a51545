import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { API_RECORD, describeApi } from "../../tools/lib/api.mjs";

test("the public API is as recorded; `npm run api` records an addition", () => {
	assert.equal(describeApi(), readFileSync(API_RECORD, "utf8"));
});
