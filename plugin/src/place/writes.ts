// Works out which attributes must be written so that an instance stores an edited value.
import { spellingsOf } from "../../../src/editing/contents";
import { refuse } from "../../../src/editing/refusals";
import { entryAttributeOf, packEntry, prefixOf, whyNotAMapName } from "../../../src/encoding/mapEntries";
import { keyOf, whyNotAName } from "../../../src/encoding/names";
import { REFERENCE_TAG } from "../../../src/encoding/references/marks";
import { baseKeyOf } from "../../../src/encoding/statRecords";
import { isNative } from "../../../src/encoding/stored";
import { encode } from "../../../src/encoding/text/encode";
import { withIds } from "../../../src/encoding/text/syntax";
import { setDirectly } from "../../../src/storage/direct";
import { isEqual } from "../../../src/support/equality";
import type { Table } from "../../../src/support/tables";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import type { Contents } from "./contents";
import { Section } from "./sections";
import type { Targets } from "./Targets";

/**
 * One pending attribute write. If `targets` is set, `stored` is encoded text that does not yet contain the targets'
 * ids. `performWrite` adds the ids, because assigning an id may change the place.
 */
export interface Write {
	readonly instance: Instance;
	readonly key: string;
	readonly stored: unknown;
	readonly targets?: readonly Instance[];
}

const EMPTY_TABLE: Table = new Map();

function refuseIfProblem(problem: string | undefined): void {
	if (problem !== undefined) refuse(problem);
}

function writeOf(instance: Instance, key: string, value: unknown): Write {
	if (isNative(value)) return { instance, key, stored: value };
	const encoding = encode(value);
	if (encoding.problem !== undefined) refuse(`it cannot be stored: ${encoding.problem}`);
	return { instance, key, stored: encoding.text, targets: encoding.targets };
}

/** Returns the keys that were changed, removed or added. Throws if a read-only value was changed or removed. */
function changedKeys(before: Table, after: Table): defined[] {
	const keys = new Array<defined>();
	for (const [key, value] of before) {
		if (isEqual(value, after.get(key))) continue;
		if (value instanceof ReadOnlyValue) refuse(`${key} must be left alone, as ${value.details.reason}`);
		keys.push(key);
	}
	for (const [key] of after) if (!before.has(key)) keys.push(key);
	return keys;
}

function addAttributeWrites({ instance, stored, attributes }: Contents, after: Table, writes: Write[]): void {
	const names = changedKeys(attributes, after) as string[];
	for (const name of names) {
		const value = after.get(name);
		if (value !== undefined) refuseIfProblem(whyNotAName(name));
		for (const key of spellingsOf(name)) {
			if (key === keyOf(name) && value !== undefined) writes.push(writeOf(instance, key, value));
			else if (stored.has(key)) writes.push({ instance, key, stored: undefined });
		}
	}

	// Only a rename removes one name and adds another. A stat's base record must move to the new name too, or the
	// stat's current buffs would become part of its base.
	const [from, to] = names;
	const record = names.size() === 2 && !after.has(from) ? stored.get(baseKeyOf(keyOf(from))) : undefined;
	if (record !== undefined) writes.push({ instance, key: baseKeyOf(keyOf(to)), stored: record });
}

function addMapWrites({ instance, stored, maps }: Contents, name: string, after: unknown, writes: Write[]): void {
	refuseIfProblem(whyNotAMapName(name));
	if (!isTable(after)) refuse(`a map's entries are a table, not a ${typeOf(after)}`);
	const [prefix, before] = [prefixOf(name), maps.get(name) ?? EMPTY_TABLE];
	for (const key of before === after ? [] : changedKeys(before, after)) {
		if (!typeIs(key, "string") || key === "") refuse("a map's keys are strings that are not empty");
		const attribute = entryAttributeOf(prefix, key);
		if (stored.has(attribute) && !before.has(key)) refuse("this key would take the attribute of another long key");
		writes.push(writeOf(instance, attribute, packEntry(prefix, attribute, key, after.get(key))));
	}
}

/**
 * Appends to `writes` the writes that would turn `contents` into `edited`, without changing the place. Throws if any
 * edited value cannot be stored.
 */
export function addWrites(contents: Contents, edited: Table, writes: Write[]): void {
	const maps = edited.get(Section.Maps) as ReadonlyMap<string, unknown>;
	addAttributeWrites(contents, edited.get(Section.Attributes) as Table, writes);
	for (const [name] of contents.maps) if (!maps.has(name)) addMapWrites(contents, name, EMPTY_TABLE, writes);
	for (const [name, entries] of maps) addMapWrites(contents, name, entries, writes);
}

/** Makes one write. Call it inside an undo recording. */
export function performWrite({ instance, key, stored, targets }: Write, placeTargets: Targets): void {
	const ids = targets?.map((target) => placeTargets.ensureId(target, instance));
	if (ids) instance.AddTag(REFERENCE_TAG);
	setDirectly(instance, key, ids ? withIds(stored as string, ids, 0) : stored);
}
