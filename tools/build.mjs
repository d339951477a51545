import path from "node:path";
import { packPackage } from "./lib/pack.mjs";
import { main, ROOT, say } from "./lib/process.mjs";
import { buildPlaceIn, buildModel } from "./lib/steps.mjs";
import { stageWallyPackage } from "./lib/wally.mjs";

await main(() => {
	const model = buildModel();
	const wally = stageWallyPackage();
	packPackage(ROOT);
	const arena = buildPlaceIn("examples/arena");
	say(`Built the npm package, ${[model, wally, arena].map((file) => path.relative(ROOT, file)).join(", ")}.`);
});
