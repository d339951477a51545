import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import {
	firstDifference,
	firstFights,
	GOLDEN_FOLDER,
	playFights,
	recordGolden,
	SIGNAL_MODES,
} from "../../tools/lib/fights.mjs";
import { scratch } from "./helpers.mjs";

const scratchFolder = scratch();

for (const signals of SIGNAL_MODES) {
	test(`seeded fights give the recorded traces, under ${signals} signals`, () => {
		for (const [name, text] of recordGolden(signals)) {
			const difference = firstDifference(readFileSync(path.join(GOLDEN_FOLDER, name), "utf8"), text);
			assert.ok(!difference, `${name}, ${difference}\n\`npm run fights\` shows where a seed's fight differs.`);
		}
	});
}

test("the seeded fights reach triggers, casts, areas, auras, deliveries and unit saves", () => {
	const traces = [...playFights("AttributeKit", "deferred", firstFights(20)).values()].join("\n");
	const signs = {
		"a trigger's hit": /Cause="Thorns"/,
		"a cast that finishes": /CastEnded\(.*, true\)/,
		"a cast that is interrupted": /:Interrupt\(\) -> true/,
		"a hold that is released": /:Release\(\) -> true/,
		"an area that hits several units": /"Sweep".*Hits=\{hit\(.*\) hit\(/,
		"an aura's effect": /EffectApplied\(effect\(Id="(Inspired|Choking)"/,
		"a delivery": /:Deliver\(.*\) -> true/,
		"a unit's save with an effect": /:Save\(\) -> .*Effects=\{\{.*Id="(Plague|Stoneskin|Phoenix)"/,
		"a unit's load": /\d:Load\(\{Cooldowns(?!.* throws)/,
	};
	for (const [name, sign] of Object.entries(signs)) assert.ok(sign.test(traces), `No fight has ${name}.`);
});

test("the fights and the benchmark name a revision that the clone does not have", () => {
	for (const script of ["tools/fights.mjs", "tools/bench.mjs"]) {
		const { status, stderr } = scratchFolder.node(script, ["--against", "no-such-commit"]);
		assert.equal(status, 1);
		assert.match(stderr, /no commit "no-such-commit"/);
	}
});
