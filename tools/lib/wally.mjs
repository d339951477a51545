import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { NOT_FOR_GAMES } from "./baseplate.mjs";
import { Failure, ROOT } from "./process.mjs";
import { compileModel, manifestIn } from "./steps.mjs";

/** The model's tree as loose files, by where each goes, so that editors can read the types. */
const FILES = {
	"wally.toml": "luau/wally.toml",
	LICENSE: "LICENSE",
	"src/init.luau": "luau/AttributeKit.luau",
	"src/types": "luau/types",
	"src/lib": "build/compiled/src",
	"src/include/Promise.lua": "include/Promise.lua",
	"src/include/RuntimeLib.lua": "include/RuntimeLib.lua",
	"src/node_modules/@rbxts/services.lua": "node_modules/@rbxts/services/init.lua",
	"src/node_modules/@rbxts/signal.lua": "node_modules/@rbxts/signal/init.lua",
};

/** Makes the folder from which `wally publish` can run. */
export function stageWallyPackage() {
	const { version } = manifestIn(ROOT);
	if (!readFileSync(path.join(ROOT, FILES["wally.toml"]), "utf8").includes(`\nversion = "${version}"`)) {
		throw new Failure(`${FILES["wally.toml"]} must have the version in package.json, ${version}.`);
	}

	compileModel();
	const folder = path.join(ROOT, "build", "wally");
	rmSync(folder, { recursive: true, force: true });
	for (const [to, from] of Object.entries(FILES))
		cpSync(path.join(ROOT, from), path.join(folder, to), { recursive: true });
	rmSync(path.join(folder, "src/lib", NOT_FOR_GAMES), { recursive: true });
	writeFileSync(
		path.join(folder, "default.project.json"),
		JSON.stringify({ name: "attribute-kit", tree: { $path: "src" } }),
	);
	return folder;
}
