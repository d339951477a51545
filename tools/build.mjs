import path from "node:path";
import { main, ROOT, runNpm, say } from "./lib/process.mjs";
import { buildPlaceIn, buildModel, compilePackage } from "./lib/steps.mjs";

await main(() => {
	const model = buildModel();
	compilePackage();
	runNpm(["pack", "--silent"]);
	const arena = buildPlaceIn("examples/arena");
	say(`Built the npm package, ${path.relative(ROOT, model)} and the example place ${path.relative(ROOT, arena)}.`);
});
