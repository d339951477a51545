import { runEngine } from "./lib/engine.mjs";
import { main } from "./lib/process.mjs";
import { buildPlayPlace } from "./lib/steps.mjs";

await main(() => runEngine({ place: buildPlayPlace(), script: "examples/attributes.luau" }).status);
