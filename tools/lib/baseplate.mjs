// The place in which the installed `attribute-kit play` runs a script. It has the tree of
// tools/engine/play.project.json, but is written without Rojo, which an install from git cannot count on.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Failure, ROOT } from "./process.mjs";

/** The layer that only the file tool and the plugin load. */
export const NOT_FOR_GAMES = "editing";

const RUNTIME = "node_modules/roblox-ts/include";
const RUNTIME_FROM_GAME = "local TS = _G[script]";

/** @param {string} file */
const read = (file) => readFileSync(path.join(ROOT, file), "utf8");
/** @param {string} text */
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/**
 * @param {string} className
 * @param {string} name
 * @param {string[]} children
 */
function item(className, name, children, properties = "") {
	const head = `<Properties><string name="Name">${escape(name)}</string>${properties}</Properties>`;
	return `<Item class="${className}">${head}\n${children.join("")}</Item>\n`;
}

/**
 * @param {string} name
 * @param {string} source
 * @param {string[]} [children]
 */
function moduleScript(name, source, children = []) {
	return item("ModuleScript", name, children, `<string name="Source">${escape(source)}</string>`);
}

/**
 * A folder of modules, as Rojo maps it. Those of the package build are pointed at the library's own runtime.
 * @param {string} name
 * @param {string} folder
 * @param {number} depth how far below the library's root it is
 * @returns {string}
 */
function modulesIn(name, folder, depth) {
	const sourceOf = (/** @type {string} */ file, /** @type {number} */ levels) =>
		read(`${folder}/${file}`).replace(
			RUNTIME_FROM_GAME,
			`local TS = require(script${".Parent".repeat(levels)}.include.RuntimeLib)`,
		);
	const children = [];
	let init;
	for (const entry of readdirSync(path.join(ROOT, folder), { withFileTypes: true })) {
		if (entry.name === NOT_FOR_GAMES) continue;
		const stem = /^(.+)\.luau?$/.exec(entry.name)?.[1];
		if (entry.isDirectory()) children.push(modulesIn(entry.name, `${folder}/${entry.name}`, depth + 1));
		else if (stem === "init") init = sourceOf(entry.name, depth);
		else if (stem) children.push(moduleScript(stem, sourceOf(entry.name, depth + 1)));
	}
	return init === undefined ? item("Folder", name, children) : moduleScript(name, init, children);
}

/** The place as XML, made from `out/`. */
export function baseplateXml() {
	if (!read("out/init.luau").includes(RUNTIME_FROM_GAME)) {
		throw new Failure(`out/init.luau does not get its runtime with "${RUNTIME_FROM_GAME}".`);
	}
	const packages = ["services", "signal"].map((name) => modulesIn(name, `node_modules/@rbxts/${name}`, 3));
	const library = moduleScript("AttributeKit", read("luau/AttributeKit.luau"), [
		modulesIn("types", "luau/types", 1),
		modulesIn("lib", "out", 1),
		modulesIn("include", RUNTIME, 1),
		item("Folder", "node_modules", [item("Folder", "@rbxts", packages)]),
	]);
	const slab = '<bool name="Anchored">true</bool><Vector3 name="size"><X>512</X><Y>1</Y><Z>512</Z></Vector3>';
	const services = [
		item("Players", "Players", [], '<bool name="CharacterAutoLoads">false</bool>'),
		item("ReplicatedStorage", "ReplicatedStorage", [library]),
		item("Workspace", "Workspace", [item("Part", "Baseplate", [], slab)]),
	];
	let count = 0;
	const items = services.join("").replaceAll("<Item ", () => `<Item referent="R${count++}" `);
	return `<roblox version="4">\n${items}</roblox>\n`;
}
