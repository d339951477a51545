import { writeFileSync } from "node:fs";
import { main } from "./lib/process.mjs";
import { compilePackage } from "./lib/steps.mjs";

// Records the public API, for the test that notices any change to it.
await main(async () => {
	compilePackage();
	// It needs TypeScript, which a fresh clone has only now.
	const { API_RECORD, describeApi } = await import("./lib/api.mjs");
	writeFileSync(API_RECORD, describeApi());
});
