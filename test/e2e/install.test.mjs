import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { runEngine } from "../../tools/lib/engine.mjs";
import { filesUnder } from "../../tools/lib/freshness.mjs";
import { packPackage } from "../../tools/lib/pack.mjs";
import { ROOT, runNpm } from "../../tools/lib/process.mjs";
import { buildModel, manifestIn, rojoBuild } from "../../tools/lib/steps.mjs";
import { stageWallyPackage } from "../../tools/lib/wally.mjs";
import { blocksIn, deadLinksIn, expectedOutput, linesOf, PAGES } from "../tools/pages.mjs";
import { copyCheckout } from "./checkout.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "attribute-kit-"));
after(() => rmSync(folder, { recursive: true, force: true }));

const run = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: "utf8" });

const stateOf = (game) => filesUnder(game).map((file) => `${file} ${statSync(file).mtimeMs}`);

const SOURCES = {
	"the packed tarball": () => {
		packPackage(folder);
		return path.join(
			folder,
			readdirSync(folder).find((name) => name.endsWith(".tgz")),
		);
	},
	"a git URL": () => {
		const repository = copyCheckout(path.join(folder, "repository"));
		run("git", ["init", "--quiet"], repository);
		run("git", ["add", "."], repository);
		run(
			"git",
			["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "Test"],
			repository,
		);
		return `git+${pathToFileURL(repository)}`;
	},
};

for (const [name, makeSource] of Object.entries(SOURCES)) {
	test(`a new game installs ${name}, and runs the docs' TypeScript, the file tool and play`, () => {
		const game = mkdtempSync(path.join(folder, "game-"));
		cpSync(path.join(ROOT, "test/e2e/game"), game, { recursive: true });
		cpSync(buildModel(), path.join(game, "AttributeKit.rbxm"));
		cpSync(stageWallyPackage(), path.join(game, "wally"), { recursive: true });
		const examples = PAGES.flatMap((page) => blocksIn(page, "ts"));
		examples.forEach((source, index) => writeFileSync(path.join(game, "src", `example${index}.server.ts`), source));

		const { devDependencies: pins } = manifestIn(ROOT);
		const tools = ["roblox-ts", "typescript", "@rbxts/compiler-types", "@rbxts/types"].map(
			(tool) => `${tool}@${pins[tool]}`,
		);
		writeFileSync(path.join(game, "package.json"), '{ "name": "game", "private": true }');
		runNpm(["install", "--silent", makeSource(), ...tools], game);

		const installed = path.join(game, "node_modules/@rbxts/attribute-kit");
		const shipped = filesUnder(installed).map((file) => path.relative(installed, file));
		assert.deepEqual(
			shipped.filter((file) => /\.spec\.|^(test|src|bench)\b|^default\.project/.test(file)),
			[],
		);
		assert.deepEqual(deadLinksIn(installed), []);
		// npm warns of a `prepare` in anything that is not from a registry. Only a git URL has a use for one.
		assert.equal(manifestIn(installed).scripts?.prepare !== undefined, name === "a git URL");

		run(process.execPath, ["node_modules/roblox-ts/out/CLI/cli.js"], game);
		const [place, save] = [path.join(game, "game.rbxl"), path.join(game, "saved.rbxl")];
		rojoBuild(path.join(game, "default.project.json"), place);
		const script = path.join(game, "inspect.luau");
		const inPlace = 'game.ReplicatedStorage.rbxts_include.node_modules["@rbxts"]["attribute-kit"]';
		writeFileSync(
			script,
			`for _, child in ${inPlace}:GetChildren() do
				local isExpected = child.Name == "out" or child.Name == "aftman" -- Rojo makes a module of any .toml file.
				assert(isExpected or (child:IsA("Folder") and #child:GetChildren() == 0), child.Name .. " was synced")
			end`,
		);
		const { status, stdout, stderr } = runEngine({ place, save, script }, "pipe");
		assert.deepEqual([status, stderr], [0, ""]);
		assert.deepEqual(linesOf(stdout).sort(), [...examples.flatMap(expectedOutput), "three copies agree"].sort());

		const bin = path.join(installed, manifestIn(installed).bin["attribute-kit"]);
		assert.match(run(process.execPath, [bin, "list", "saved.rbxl"], game), /Attack = 15 \(own base 10\)/);
		runNpm(["exec", "--no", "--", "attribute-kit", "--help"], game);

		writeFileSync(path.join(game, "readme.luau"), blocksIn("README.md", "lua")[0]);
		const before = stateOf(game);
		const play = (...args) => linesOf(run(process.execPath, [bin, "play", ...args], game));
		assert.deepEqual(play("readme.luau").sort(), expectedOutput(blocksIn("README.md", "lua")[0]).sort());
		assert.deepEqual(play("game.rbxl").sort(), linesOf(stdout).sort());
		assert.deepEqual(play("default.project.json").sort(), linesOf(stdout).sort());
		runNpm(["exec", "--no", "--", "attribute-kit", "play", "inspect.luau", "--place", "game.rbxl"], game);
		assert.deepEqual(stateOf(game), before);
	});
}
