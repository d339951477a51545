import process from "node:process";
import { main, userPath } from "./lib/process.mjs";
import { buildModel, buildPlayPlace } from "./lib/steps.mjs";
import { runPlay } from "./play/command.mjs";

await main(() =>
	runPlay(process.argv.slice(2), { folder: userPath("."), baseplate: buildPlayPlace, beforeProject: buildModel }),
);
