import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { firstDifference, GOLDEN_FOLDER, recordGolden, SIGNAL_MODES } from "../../tools/lib/fights.mjs";

for (const signals of SIGNAL_MODES) {
	test(`seeded fights go as they did in the first release, under ${signals} signals`, () => {
		for (const [name, text] of recordGolden("AttributeKit", signals)) {
			const difference = firstDifference(readFileSync(path.join(GOLDEN_FOLDER, name), "utf8"), text);
			assert.ok(!difference, `${name}, ${difference}\n\`npm run fights\` shows where a seed's fight differs.`);
		}
	});
}
