// Decodes an instance's attributes for the editing tools, as an AttributeManager would read them once the place runs.
// Nothing in this module writes to the instance.
import { decodeLegacy } from "../encoding/legacy";
import { mapNameOf, prefixOf, unpackEntry } from "../encoding/mapEntries";
import { keyOf, legacyKeyOf, nameOf } from "../encoding/names";
import type { Nearest } from "../encoding/references/nearest";
import { baseKeyOf, readBase } from "../encoding/statRecords";
import { decodeMarked, isMarked, type TextDecoding } from "../encoding/stored";
import { idsOf } from "../encoding/text/syntax";
import { sortedKeys } from "../support/tables";

/** An instance in a file or in Studio: its stored attributes, and the means to resolve its references. */
export interface Holder<Node> {
	/** The keys under which the instance's attributes are stored. */
	readonly keys: readonly string[];
	readonly values: ReadonlyMap<string, unknown>;
	/** For each attribute that is missing from `values`, the reason that it cannot be read. */
	readonly invalid?: ReadonlyMap<string, string>;
	readonly nearestWithId: (id: string) => Nearest<Node> | undefined;
	readonly nearestWithTag: (tag: string) => Nearest<Node> | undefined;
	readonly pathOf: (node: Node) => string;
	/** Returns the Instance that represents a reference in a decoded value. A legacy `AM_` reference has no id. */
	readonly referenceTo: (id: string | undefined, nearest: Nearest<Node> | undefined) => Instance;
}

/** A problem with a stored value. `text` is the message for the user. */
export interface Fault {
	readonly text: string;
	/** The id of a target that was not found. */
	readonly missingId?: string;
}

/**
 * A decoded attribute, or a decoded entry of the map called `name` if `key` is set. If an entry's key cannot be
 * recovered, `key` is the same as `storedIn`.
 */
export interface DecodedAttribute {
	readonly name: string;
	readonly key?: string;
	/** The name of the engine attribute that holds the value. */
	readonly storedIn: string;
	readonly value?: unknown;
	/** The stat's own base, if the attribute is a stat that has a base record. */
	readonly base?: number;
	/** Why the value cannot be read. */
	readonly problem?: string;
	/** True if a later release of the library wrote the value. */
	readonly isNewer?: boolean;
	/** The value's dangling and ambiguous references. */
	readonly faults: readonly Fault[];
}

/**
 * Returns every key that a write to this name replaces: the name's own key, its base record, its legacy key, and the
 * unescaped name if that differs from the key.
 */
export function spellingsOf(name: string): string[] {
	const key = keyOf(name);
	return [key, baseKeyOf(key), `AM_${name}`, ...(name !== key && nameOf(name) === name ? [name] : [])];
}

function resolveReference<Node>(holder: Holder<Node>, idOrTag: string, isTag: boolean, faults: Fault[]): Instance {
	const id = isTag ? undefined : idOrTag;
	const nearest = isTag ? holder.nearestWithTag(idOrTag) : holder.nearestWithId(idOrTag);
	if (!nearest) {
		faults.push({ text: `dangling reference: nothing has the ${isTag ? "tag" : "id"} ${idOrTag}`, missingId: id });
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
	const targets = idsOf(stored).map((id) => resolveReference(holder, id, false, faults));
	return decodeMarked(stored, targets.size(), targets, false);
}

function decodeLegacyAt<Node>(holder: Holder<Node>, key: string, faults: Fault[]): TextDecoding {
	const decoding = decodeLegacy(holder.values.get(key));
	return decoding.tag === undefined ? decoding : { value: resolveReference(holder, decoding.tag, true, faults) };
}

/** Decodes the attribute that has this user-facing name. Returns undefined if there is no such attribute. */
export function readAttribute<Node>(holder: Holder<Node>, name: string): DecodedAttribute | undefined {
	const [{ values, invalid }, key, legacyKey, faults] = [holder, keyOf(name), legacyKeyOf(name), new Array<Fault>()];
	// The library does not read a key that scripts cannot write, unless the engine owns the key. The tools still show
	// it.
	const storedIn = [legacyKey, key, name, `AM_${name}`].find(
		(candidateKey) =>
			nameOf(candidateKey) === name && (values.has(candidateKey) || invalid?.has(candidateKey) === true),
	);
	if (storedIn === undefined) return undefined;
	const isLegacy = storedIn === legacyKey && values.has(legacyKey);
	const { value, problem, isNewer } = (isLegacy ? decodeLegacyAt : decodeAt)(holder, storedIn, faults);
	const base = typeIs(value, "number") ? readBase(values.get(baseKeyOf(key)), value) : undefined;
	return { name, storedIn, value, base, problem, isNewer, faults };
}

/** Decodes the entry of the map called `name` that is stored under the key `storedIn`. */
export function readEntry<Node>(holder: Holder<Node>, name: string, storedIn: string): DecodedAttribute {
	const faults = new Array<Fault>();
	const decoding = decodeAt(holder, storedIn, faults);
	const { key, value } = unpackEntry(prefixOf(name), storedIn, decoding.value);
	const problem = decoding.problem ?? (key === undefined ? "its name does not match a key" : undefined);
	return { name, key: key ?? storedIn, storedIn, value, problem, isNewer: decoding.isNewer, faults };
}

/** Decodes all of an instance's attributes, sorted by their user-facing names, followed by the entries of its maps. */
export function readContents<Node>(holder: Holder<Node>): DecodedAttribute[] {
	const [names, entries] = [new Set<string>(), new Array<DecodedAttribute>()];
	for (const key of holder.keys) {
		const [name, map] = [nameOf(key), mapNameOf(key)];
		if (name !== undefined) names.add(name);
		else if (map !== undefined) entries.push(readEntry(holder, map, key));
	}
	entries.sort((a, b) => (a.name === b.name ? a.key! < b.key! : a.name < b.name));
	return [...sortedKeys(names).mapFiltered((name) => readAttribute(holder, name)), ...entries];
}
