import process from "node:process";
import { runCommand } from "./cli/dispatch.mjs";
import { main, userPath } from "./lib/process.mjs";
import { compilePackage } from "./lib/steps.mjs";

await main(() => {
	compilePackage();
	return runCommand(process.argv.slice(2), userPath("."));
});
