import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { packPackage } from "../../tools/lib/pack.mjs";
import { ROOT, runNpm } from "../../tools/lib/process.mjs";
import { blocksIn, expectedOutput, linesOf, TUTORIAL } from "../tools/pages.mjs";

const game = mkdtempSync(path.join(tmpdir(), "attribute-kit-starter-"));
after(() => rmSync(game, { recursive: true, force: true }));

const STORY = [
	"the paladin's aura blesses the mage",
	"a Fireball shows at once, and lands",
	"the ogre casts Doom",
	"Hush interrupts it",
	"they kill the ogre",
	"the mage wears the loot",
	"the ogre returns and kills the mage, who respawns",
	"both leave and rejoin with level, class, gear and loot",
	"a save that cannot be loaded is left alone, and its player is sent away",
];

test("a copy of the starter installs the tarball, and two clients play it", () => {
	cpSync(path.join(ROOT, "examples/starter"), game, { recursive: true });
	packPackage(game);
	runNpm(["install", "--silent", `./${readdirSync(game).find((name) => name.endsWith(".tgz"))}`], game);
	runNpm(["test", "--silent"], game);

	const bin = "node_modules/@rbxts/attribute-kit/tools/cli/bin.mjs";
	const play = (...args) =>
		spawnSync(process.execPath, [bin, "play", "--place", "default.project.json", ...args], {
			cwd: game,
			encoding: "utf8",
		});
	for (const option of ["--signals=deferred", "--signals=immediate", "--authority=server"]) {
		const { status, stdout, stderr } = play("playtest.luau", option);
		assert.deepEqual([status, linesOf(stdout)], [0, STORY], stderr);
		assert.match(stderr, /^[^\n]*version 99, from a newer AttributeKit\n$/);
	}

	// The tutorial's checks are for both languages. Its one file in TypeScript is for the first.
	const checks = blocksIn(TUTORIAL, "lua").filter((block) => block.startsWith("-- check.luau"));
	const assertPasses = (check) => {
		writeFileSync(path.join(game, "check.luau"), check);
		const { status, stdout, stderr } = play("check.luau", "--seconds", "120");
		assert.deepEqual([status, linesOf(stdout), stderr], [0, expectedOutput(check), ""]);
	};
	checks.forEach(assertPasses);
	writeFileSync(path.join(game, "src/server/players.server.ts"), blocksIn(TUTORIAL, "typescript")[0]);
	runNpm(["run", "--silent", "build"], game);
	assertPasses(checks[0]);
});
