import { spawn } from "node:child_process";
import process from "node:process";
import { main, ROOT, say } from "./lib/process.mjs";
import { buildPlugin, COMPILER, compileModel, MODEL_ARGS } from "./lib/steps.mjs";
import { tool } from "./lib/toolchain.mjs";

await main(() => {
	compileModel();
	buildPlugin();
	const rojo = tool("rojo");
	say("Connect Studio's Rojo plugin and press Play to run the specs. Ctrl+C stops the server.");

	/** @type {import("node:child_process").SpawnOptions} */
	const options = { cwd: ROOT, stdio: "inherit" };
	const children = [
		spawn(process.execPath, [COMPILER, ...MODEL_ARGS, "--watch"], options),
		spawn(rojo, ["serve", "default.project.json", ...process.argv.slice(2)], options),
	];
	const stop = () => children.forEach((child) => child.kill());
	process.on("SIGINT", stop).on("SIGTERM", stop);

	// Either one is useless without the other.
	return new Promise((resolve) => {
		for (const child of children) {
			child.on("exit", (code) => {
				stop();
				resolve(code ?? 0);
			});
		}
	});
});
