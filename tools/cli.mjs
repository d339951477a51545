import process from "node:process";
import { runFileTool } from "./cli/command.mjs";
import { main, userPath } from "./lib/process.mjs";
import { compilePackage } from "./lib/steps.mjs";

await main(() => {
	compilePackage();
	return runFileTool(process.argv.slice(2), userPath("."));
});
