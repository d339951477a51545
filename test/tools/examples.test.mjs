import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "./helpers.mjs";
import { linesOf } from "./pages.mjs";
import { buildPlaceIn } from "../../tools/lib/steps.mjs";

const { node, play } = scratch();

const SKIRMISH = [
	"0.5 s  The torch sets Troll burning for 4 s, and makes smoke for 3 s",
	"0.7 s  Goblin poisons Knight for 5 s",
	"1.2 s  Knight's target is Troll",
	"1.5 s  The torch sees Troll lose 10",
	"1.7 s  The torch is destroyed",
	"1.7 s  A rocket hits Troll for 30 and is destroyed",
	"2.2 s  A rocket hits Goblin for 100 and is destroyed",
	"2.2 s  Goblin dies and is destroyed",
	"2.2 s  Knight counts 1 down",
	"2.2 s  Troll counts 1 down",
	"3.5 s  The smoke clears",
	"4.5 s  Troll's Burning ends, at 30 health",
	"5.7 s  Knight's Poison ends, at 90 health",
	"7.2 s  A rocket hits Troll for 30 and is destroyed",
	"7.2 s  Troll dies and is destroyed",
	"7.2 s  Knight counts 2 down",
	"7.2 s  Knight's target is gone",
	"7.7 s  1 unit is left, with 90 health",
];

test("npm start runs the examples, and the duel's win rate is near the exact one", () => {
	const { status, stdout, stderr } = node("tools/start.mjs", []);
	assert.equal(status, 0, stderr);
	assert.match(
		stdout,
		/Health: 20 -> 15[^]*Spawn: 1, 2, 3[^]*5 gold and a Sword[^]*GoldenKey\nOpener: nothing\nCleaned up/,
	);
	assert.match(stdout, /Attack is 30[^]*Gained 2 levels[^]*Health 140\/140/);
	assert.match(stdout, /Orc kills Knight\.\n.*Health 0\/20.*Health 15\/60/);
	assert.match(stdout, /55 50 45 40 35 30 25 20 15\n.*50 45 40 30 25 20 10 5 0\n.*60 55 50 40 35 30 20 15 10\n/);

	assert.ok(stdout.endsWith(`${SKIRMISH.at(-1)}\n`), stdout);

	// Three standard deviations of 3,000 duels.
	const [, rate] = /won ([\d.]+)% of 3000 duels; the exact rate is 21\.952%/.exec(stdout);
	assert.ok(Math.abs(rate - 21.952) < 2.3, rate);
});

for (const signals of ["deferred", "immediate"]) {
	test(`in the skirmish, what a destroyed script started goes on, under ${signals} signals`, () => {
		const { status, stdout, stderr } = play("", "--place", buildPlaceIn("examples/skirmish"), "--signals", signals);
		assert.deepEqual([status, stderr], [0, ""]);
		// Listeners to one event run in no promised order.
		assert.deepEqual(linesOf(stdout).sort(), [...SKIRMISH].sort());
	});
}
