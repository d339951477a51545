import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import path from "node:path";
import { ROOT } from "../../tools/lib/process.mjs";

/** Copies what a fresh clone would hold, uncommitted edits included. */
export function copyCheckout(destination) {
	const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
		cwd: ROOT,
	});
	for (const file of listing.toString().split("\0")) {
		if (file !== "" && existsSync(path.join(ROOT, file)))
			cpSync(path.join(ROOT, file), path.join(destination, file));
	}
	return destination;
}
