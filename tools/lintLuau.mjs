import { main, runStep } from "./lib/process.mjs";
import { selene } from "./lib/toolchain.mjs";

const FOLDERS = ["bench", "examples", "luau", "plugin", "test", "tools"];

await main(() => runStep(selene(), ["--display-style", "quiet", ...FOLDERS]));
