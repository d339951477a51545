import path from "node:path";
import { ROOT } from "../lib/process.mjs";
import { runPlay } from "../play/command.mjs";
import { runFileTool } from "./command.mjs";

/** Written when the package is compiled. Relative to its root. */
export const BASEPLATE = "tools/play/baseplate.rbxlx";

/**
 * Runs `attribute-kit`.
 * @param {string[]} args
 * @param {string} folder what relative paths start from
 * @returns {number} the exit code
 */
export function runCommand(args, folder) {
	if (args[0] !== "play") return runFileTool(args, folder);
	return runPlay(args.slice(1), { folder, baseplate: () => path.join(ROOT, BASEPLATE) });
}
