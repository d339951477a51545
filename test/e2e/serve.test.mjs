import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { decode } from "@msgpack/msgpack";
import { scratch } from "../tools/helpers.mjs";
import { copyCheckout } from "./checkout.mjs";

const { folder } = scratch();

async function freePort() {
	const server = createServer().listen(0, "127.0.0.1");
	await once(server, "listening");
	const { port } = server.address();
	server.close();
	return port;
}

/** Asks as Rojo's Studio plugin does, and gives each instance by its path. */
async function readTree(port) {
	const ask = async (route) => decode(await (await fetch(`http://127.0.0.1:${port}/api/${route}`)).arrayBuffer());
	const { rootInstanceId } = await ask("rojo");
	const { instances } = await ask(`read/${rootInstanceId}`);
	const pathOf = ({ Name, Parent }) => (Parent === rootInstanceId ? Name : `${pathOf(instances[Parent])}.${Name}`);
	const others = Object.values(instances).filter(({ Id }) => Id !== rootInstanceId);
	return Object.fromEntries(others.map((instance) => [pathOf(instance), instance]));
}

async function eventually(attempt) {
	for (let tries = 1; ; tries++) {
		try {
			return await attempt();
		} catch (error) {
			if (tries === 180) throw error;
			await sleep(1000);
		}
	}
}

test("from a fresh clone, serve sets itself up, serves the specs, and follows an edit", async (context) => {
	const [checkout, port] = [copyCheckout(folder), await freePort()];
	const server = spawn(process.execPath, ["tools/serve.mjs", "--port", `${port}`], { cwd: checkout });
	let output = "";
	for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
	context.after(async () => {
		if (server.kill()) await once(server, "close");
	});

	await eventually(() => assert.ok(server.exitCode !== null || /Watching for file changes/.test(output), output));
	assert.equal(server.exitCode, null, output);
	const tree = await eventually(() => readTree(port));
	assert.equal(tree["ServerScriptService.RunSpecs"].ClassName, "Script");
	assert.equal(tree["ReplicatedStorage.AttributeKit"].ClassName, "ModuleScript");
	assert.equal(tree["ReplicatedStorage.AttributeKit.include.RuntimeLib"].ClassName, "ModuleScript");
	assert.equal(tree["ServerStorage.Specs.attributes.Attribute.spec"].ClassName, "ModuleScript");

	appendFileSync(path.join(checkout, "src/encoding/names.ts"), 'export const EDITED = "while serving";\n');
	await eventually(async () => {
		const edited = (await readTree(port))["ReplicatedStorage.AttributeKit.lib.encoding.names"];
		assert.match(JSON.stringify(edited.Properties), /while serving/);
	});
});
