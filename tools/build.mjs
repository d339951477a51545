import path from "node:path";
import { packPackage } from "./lib/pack.mjs";
import { main, ROOT, say } from "./lib/process.mjs";
import { buildModel, buildPlugin } from "./lib/steps.mjs";
import { stageWallyPackage } from "./lib/wally.mjs";

await main(() => {
	const [model, plugin] = [buildModel(), buildPlugin()];
	const wally = stageWallyPackage();
	packPackage(ROOT);
	say(`Built the npm package, ${[model, plugin, wally].map((file) => path.relative(ROOT, file)).join(", ")}.`);
});
