import { spawnSync } from "node:child_process";
import path from "node:path";
import process from "node:process";
import { runEngine } from "./lib/engine.mjs";
import { buildFightPlace } from "./lib/fights.mjs";
import { filesUnder } from "./lib/freshness.mjs";
import { luauChecker } from "./lib/luauChecker.mjs";
import { main, ROOT } from "./lib/process.mjs";
import { buildLibrariesPlace, buildPlaceIn, buildPlayPlace, buildSpecPlace, compilePackage } from "./lib/steps.mjs";

/** @typedef {{ passed: number, failed: number }} Tally */

/**
 * A run that counted nothing, or that failed without saying which test did, counts as one failure.
 * @param {string} title
 * @param {{ passed: number, failed: number, status: number | null }} run
 * @returns {Tally}
 */
function conclude(title, { passed, failed, status }) {
	const tally = { passed, failed: Math.max(failed, status !== 0 || passed === 0 ? 1 : 0) };
	console.log(`${title}: ${tally.passed} ok, ${tally.failed} not ok`);
	return tally;
}

/**
 * @param {Partial<import("./lib/engine.mjs").Run>} options
 * @returns {{ passed: number, failed: number, skipped: number, status: number, output: string, errors: string }}
 */
function playSpecs(options) {
	const { status, stdout, stderr } = runEngine({ place: buildSpecPlace(), ...options }, "pipe");
	const summary = /^(\d+) passed, (\d+) failed(?:, (\d+) skipped)?\n/m;
	const [passed = 0, failed = 0, skipped = 0] = (summary.exec(stdout) ?? [])
		.slice(1)
		.map((count) => Number(count ?? 0));
	return { passed, failed, skipped, status, output: stdout.replace(summary, ""), errors: stderr };
}

/**
 * @param {string} signals
 * @param {string[]} args
 */
function runSpecs(signals, args) {
	const { passed, failed, skipped, status, output, errors } = playSpecs({ signals, args });
	process.stdout.write(output + errors);
	// Nothing has a reason to skip here, so a skip is a forgotten FOCUS or SKIP.
	return conclude(`Specs, ${signals} signals`, { passed, failed: failed + skipped, status });
}

/**
 * The specs in a place with Roblox's attribute limits. Those about raw attributes skip themselves there.
 * @param {string} title
 * @param {Partial<import("./lib/engine.mjs").Run>} options
 */
function runSpecsUnderLimits(title, options) {
	const { passed, failed, skipped, status, output, errors } = playSpecs(options);
	process.stdout.write(output + errors);
	return conclude(`Specs, ${title}, ${skipped} skipped`, { passed, failed, status });
}

/**
 * What pressing Play does: the same place with no `shared.Headless`. Its summary must account for every spec.
 * @param {Tally} whole the tally of a run that skips nothing
 */
function runSpecsAsStudioWould(whole) {
	const { passed, failed, skipped, output, errors } = playSpecs({ withoutControl: true });
	const uncounted = Math.abs(whole.passed + whole.failed - passed - failed - skipped);
	if (uncounted > 0) console.log(`The summary without shared.Headless is out by ${uncounted} specs.`);
	// The errors that specs provoke cannot be muted here, so they are shown only if something is wrong.
	if (failed + uncounted > 0) process.stdout.write(output + errors);
	return conclude(`Specs without shared.Headless, ${skipped} skipped`, {
		passed,
		failed: failed + uncounted,
		status: 0,
	});
}

function runToolTests() {
	// Built here, since the test files run side by side.
	buildPlayPlace();
	for (const example of ["duel", "skirmish"]) buildPlaceIn(`examples/${example}`);
	buildFightPlace();
	buildLibrariesPlace();
	compilePackage();
	if (!luauChecker()) console.log("Without cargo and CMake there is no Luau type checker, so its tests are skipped.");
	const files = filesUnder(path.join(ROOT, "test", "tools")).filter((file) => file.endsWith(".test.mjs"));
	const { status, stdout, stderr } = spawnSync(process.execPath, ["--test", "--test-reporter=tap", ...files], {
		cwd: ROOT,
		encoding: "utf8",
	});
	if (status !== 0) process.stdout.write(stdout + stderr);
	const count = (/** @type {string} */ word) => Number(new RegExp(`^# ${word} (\\d+)`, "m").exec(stdout)?.[1] ?? 0);
	return conclude("Tools, types and docs", { passed: count("pass"), failed: count("fail"), status });
}

// `npm test -- WORD` runs only the spec files with that word in their path.
await main(() => {
	const args = process.argv.slice(2);
	// The specs in test/specs/storage/limited run only under the limits.
	const tallies = /^(storage|limited)/i.test(args[0] ?? "")
		? []
		: [runSpecs("deferred", args), runSpecs("immediate", args)];
	tallies.push(
		runSpecsUnderLimits("server authority", { authority: "server", args }),
		runSpecsUnderLimits("attribute limits and immediate signals", {
			replication: "next",
			signals: "immediate",
			args,
		}),
	);
	if (args.length === 0) tallies.push(runSpecsAsStudioWould(tallies[0]), runToolTests());

	const total = (/** @type {keyof Tally} */ key) => tallies.reduce((sum, tally) => sum + tally[key], 0);
	console.log(`${total("passed")} passed, ${total("failed")} failed`);
	return total("failed") === 0 ? 0 : 1;
});
