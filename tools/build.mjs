import path from "node:path";
import { main, ROOT, runNpm, say } from "./lib/process.mjs";
import { buildModel, compilePackage } from "./lib/steps.mjs";

await main(() => {
	const model = buildModel();
	compilePackage();
	runNpm(["pack", "--silent"]);
	say(`Built the npm package and ${path.relative(ROOT, model)}.`);
});
