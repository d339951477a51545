import { main } from "./lib/process.mjs";
import { compilePackage } from "./lib/steps.mjs";

// npm runs this when it packs the package or installs it from git, where only Node can be counted on.
await main(compilePackage);
