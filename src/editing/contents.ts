// What an instance's attributes mean, as an AttributeManager would read them once the place runs. Nothing here writes.
import { decodeLegacy } from "../encoding/legacy";
import { mapNameOf, prefixOf, unpackEntry } from "../encoding/mapEntries";
import { keyOf, legacyKeyOf, nameOf } from "../encoding/names";
import type { Nearest } from "../encoding/references/nearest";
import { baseKeyOf, readBase } from "../encoding/statRecords";
import { decodeMarked, isMarked, type TextDecoding } from "../encoding/stored";
import { idsOf } from "../encoding/text/syntax";
import { sortedKeys } from "../support/tables";

/** One instance, in a file or in Studio, with what its references can reach. */
export interface Holder<Node> {
	/** The names that its attributes are stored under. */
	readonly keys: readonly string[];
	readonly values: ReadonlyMap<string, unknown>;
	/** Why each attribute that is not among the values cannot be read. */
	readonly invalid?: ReadonlyMap<string, string>;
	readonly nearestWithId: (id: string) => Nearest<Node> | undefined;
	readonly nearestWithTag: (tag: string) => Nearest<Node> | undefined;
	readonly pathOf: (node: Node) => string;
	/** What stands in a value for a reference. One in the older format has no id. */
	readonly referenceTo: (id: string | undefined, nearest: Nearest<Node> | undefined) => Instance;
}

export interface Fault {
	readonly text: string;
	/** The id of a target that was not found. */
	readonly missingId?: string;
}

/** An attribute, or with a `key` an entry of the map of that name. One whose key is lost goes by `storedIn`. */
export interface Content {
	readonly name: string;
	readonly key?: string;
	readonly storedIn: string;
	readonly value?: unknown;
	/** A stat's own base, where that is recorded. */
	readonly base?: number;
	/** Why it cannot be read. */
	readonly problem?: string;
	readonly isNewer?: boolean;
	/** Those of its references. */
	readonly faults: readonly Fault[];
}

/** Every attribute that a write under this name replaces: its own, its other spellings, and a stat's base. */
export function spellingsOf(name: string): string[] {
	const key = keyOf(name);
	return [key, baseKeyOf(key), `AM_${name}`, ...(name !== key && nameOf(name) === name ? [name] : [])];
}

function follow<Node>(holder: Holder<Node>, mark: string, isTag: boolean, faults: Fault[]): Instance {
	const id = isTag ? undefined : mark;
	const nearest = isTag ? holder.nearestWithTag(mark) : holder.nearestWithId(mark);
	if (!nearest) {
		faults.push({ text: `dangling reference: nothing has the ${isTag ? "tag" : "id"} ${mark}`, missingId: id });
	} else if (nearest.isTied) {
		faults.push({
			text: `ambiguous reference: ${holder.pathOf(nearest.node)} ties with another equally near target`,
		});
	}
	return holder.referenceTo(id, nearest);
}

function decodeAt<Node>(holder: Holder<Node>, key: string, faults: Fault[]): TextDecoding {
	const stored = holder.values.get(key);
	if (!typeIs(stored, "string") || !isMarked(stored)) return { value: stored, problem: holder.invalid?.get(key) };
	const targets = idsOf(stored).map((id) => follow(holder, id, false, faults));
	return decodeMarked(stored, targets.size(), targets, false);
}

function decodeLegacyAt<Node>(holder: Holder<Node>, key: string, faults: Fault[]): TextDecoding {
	const decoding = decodeLegacy(holder.values.get(key));
	return decoding.tag === undefined ? decoding : { value: follow(holder, decoding.tag, true, faults) };
}

/** Nothing if no attribute has that name. */
export function readAttribute<Node>(holder: Holder<Node>, name: string): Content | undefined {
	const [{ values, invalid }, key, legacyKey, faults] = [holder, keyOf(name), legacyKeyOf(name), new Array<Fault>()];
	// The library does not read a name that scripts cannot write, unless it is the engine's, but it is shown.
	const storedIn = [legacyKey, key, name, `AM_${name}`].find(
		(spelling) => nameOf(spelling) === name && (values.has(spelling) || invalid?.has(spelling) === true),
	);
	if (storedIn === undefined) return undefined;
	const isLegacy = storedIn === legacyKey && values.has(legacyKey);
	const { value, problem, isNewer } = (isLegacy ? decodeLegacyAt : decodeAt)(holder, storedIn, faults);
	const base = typeIs(value, "number") ? readBase(values.get(baseKeyOf(key)), value) : undefined;
	return { name, storedIn, value, base, problem, isNewer, faults };
}

export function readEntry<Node>(holder: Holder<Node>, name: string, storedIn: string): Content {
	const faults = new Array<Fault>();
	const decoding = decodeAt(holder, storedIn, faults);
	const { key, value } = unpackEntry(prefixOf(name), storedIn, decoding.value);
	const problem = decoding.problem ?? (key === undefined ? "its name does not match a key" : undefined);
	return { name, key: key ?? storedIn, storedIn, value, problem, isNewer: decoding.isNewer, faults };
}

/** Its attributes by their users' names, and then its maps' entries. */
export function readContents<Node>(holder: Holder<Node>): Content[] {
	const [names, entries] = [new Set<string>(), new Array<Content>()];
	for (const key of holder.keys) {
		const [name, map] = [nameOf(key), mapNameOf(key)];
		if (name !== undefined) names.add(name);
		else if (map !== undefined) entries.push(readEntry(holder, map, key));
	}
	entries.sort((a, b) => (a.name === b.name ? a.key! < b.key! : a.name < b.name));
	return [...sortedKeys(names).mapFiltered((name) => readAttribute(holder, name)), ...entries];
}
