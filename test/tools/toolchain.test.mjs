import assert from "node:assert/strict";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { unlessFresh } from "../../tools/lib/freshness.mjs";
import { ROOT } from "../../tools/lib/process.mjs";
import { scratch } from "./helpers.mjs";

const { node, write, file } = scratch();
const toolchain = pathToFileURL(path.join(ROOT, "tools/lib/toolchain.mjs"));
const probe = file(write("probe.mjs", `import { tool } from "${toolchain}"; console.log(tool("lune"));`));

/** Looks for Lune on a machine whose PATH has only these shell scripts. */
function findLune(name, commands) {
	const home = file(name);
	mkdirSync(path.join(home, "bin"), { recursive: true });
	for (const [command, body] of Object.entries(commands)) {
		writeFileSync(path.join(home, "bin", command), `#!/bin/sh\n${body}\n`);
		chmodSync(path.join(home, "bin", command), 0o755);
	}
	const env = { PATH: path.join(home, "bin"), HOME: home, ATTRIBUTE_KIT_CACHE: path.join(home, "cache") };
	return node(probe, [], { ...env, ROKIT_ROOT: undefined, AFTMAN_ROOT: undefined });
}

const installer = (folder) =>
	`if [ "$1" = --version ]; then echo tool 1.0.0; exit; fi
	/bin/mkdir -p "${folder}/bin"; printf '#!/bin/sh\\necho lune 0.11.1' > "${folder}/bin/lune"; /bin/chmod +x "${folder}/bin/lune"`;
const posix = { skip: process.platform === "win32" };

test("a tool comes from PATH only at the pinned version, else from Rokit or Aftman, else from cargo", posix, () => {
	const cargo = installer("$ATTRIBUTE_KIT_CACHE/lune-0.11.1");
	assert.equal(findLune("path", { lune: "echo lune 0.11.1", cargo }).stdout, "lune\n");
	for (const manager of ["rokit", "aftman"]) {
		const { stdout } = findLune(manager, {
			lune: "echo lune 0.8.0",
			[manager]: installer(`$HOME/.${manager}`),
			cargo,
		});
		assert.ok(stdout.includes(`.${manager}/bin/lune`), stdout);
	}

	const built = findLune("cargo", { lune: "echo lune 0.8.0", cargo });
	assert.match(built.stdout, /cache\/lune-0\.11\.1\/bin\/lune/);
	assert.match(built.stderr, /Building lune 0\.11\.1 with cargo[^]*about 6 min/);
	assert.equal(findLune("cargo", { cargo }).stderr, "");
});

test("with none of them it says what to install", posix, () => {
	assert.match(findLune("bare", {}).stderr, /lune 0\.11\.1 is needed[^]*Rokit[^]*releases[^]*Rust/);
});

test("a step runs again only when an input or an output has changed", () => {
	const files = { inputs: [file(write("in.txt", "a"))], outputs: [file("out.txt")] };
	let runs = 0;
	const build = () => {
		unlessFresh("freshness-test", files, () => {
			runs += 1;
			write("out.txt", readFileSync(file("in.txt")));
		});
		return runs;
	};
	assert.deepEqual([build(), build()], [1, 1]);
	write("in.txt", "b");
	assert.deepEqual([build(), build()], [2, 2]);
	rmSync(file("out.txt"));
	assert.equal(build(), 3);
});
