import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ROOT, runNpm } from "./process.mjs";
import { compilePackage, manifestIn } from "./steps.mjs";

/**
 * Makes the npm tarball, from a copy whose manifest has no scripts. Only an install from git needs `prepare`, but npm
 * asks users to approve it for a tarball too, where it never runs.
 * @param {string} destination a folder
 */
export function packPackage(destination) {
	compilePackage();
	const manifest = { ...manifestIn(ROOT), scripts: undefined, devDependencies: undefined };
	const copy = mkdtempSync(path.join(tmpdir(), "attribute-kit-pack-"));
	try {
		for (const entry of ["README.md", "LICENSE", ...manifest.files]) {
			if (!entry.startsWith("!")) cpSync(path.join(ROOT, entry), path.join(copy, entry), { recursive: true });
		}
		writeFileSync(path.join(copy, "package.json"), `${JSON.stringify(manifest, undefined, "\t")}\n`);
		runNpm(["pack", "--silent", "--pack-destination", destination], copy);
	} finally {
		rmSync(copy, { recursive: true, force: true });
	}
}
