import path from "node:path";
import { packPackage } from "./lib/pack.mjs";
import { main, ROOT, say } from "./lib/process.mjs";
import { buildModel } from "./lib/steps.mjs";
import { stageWallyPackage } from "./lib/wally.mjs";

await main(() => {
	const model = buildModel();
	const wally = stageWallyPackage();
	packPackage(ROOT);
	say(`Built the npm package, ${[model, wally].map((file) => path.relative(ROOT, file)).join(", ")}.`);
});
