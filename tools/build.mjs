import path from "node:path";
import { main, ROOT, runNpm, say } from "./lib/process.mjs";
import { buildPlaceIn, buildModel, compilePackage } from "./lib/steps.mjs";
import { stageWallyPackage } from "./lib/wally.mjs";

await main(() => {
	const model = buildModel();
	compilePackage();
	const wally = stageWallyPackage();
	runNpm(["pack", "--silent"]);
	const arena = buildPlaceIn("examples/arena");
	say(`Built the npm package, ${[model, wally, arena].map((file) => path.relative(ROOT, file)).join(", ")}.`);
});
