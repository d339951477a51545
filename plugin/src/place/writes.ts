// The attributes to write so that an instance holds an edited value.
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

/** If it has `targets`, `stored` is a text that lacks their ids. */
export interface Write {
	readonly instance: Instance;
	readonly key: string;
	readonly stored: unknown;
	readonly targets?: readonly Instance[];
}

const NOTHING: Table = new Map();

function check(problem: string | undefined): void {
	if (problem !== undefined) refuse(problem);
}

function writeOf(instance: Instance, key: string, value: unknown): Write {
	if (isNative(value)) return { instance, key, stored: value };
	const encoding = encode(value);
	if (encoding.problem !== undefined) refuse(`it cannot be stored: ${encoding.problem}`);
	return { instance, key, stored: encoding.text, targets: encoding.targets };
}

/** The keys whose values differ. What could not be read must be among neither. */
function differences(before: Table, after: Table): defined[] {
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
	const names = differences(attributes, after) as string[];
	for (const name of names) {
		const value = after.get(name);
		if (value !== undefined) check(whyNotAName(name));
		for (const key of spellingsOf(name)) {
			if (key === keyOf(name) && value !== undefined) writes.push(writeOf(instance, key, value));
			else if (stored.has(key)) writes.push({ instance, key, stored: undefined });
		}
	}

	// Only a renaming takes one name away and adds another. A stat's base goes along, or its buffs would become part of it.
	const [from, to] = names;
	const record = names.size() === 2 && !after.has(from) ? stored.get(baseKeyOf(keyOf(from))) : undefined;
	if (record !== undefined) writes.push({ instance, key: baseKeyOf(keyOf(to)), stored: record });
}

function addMapWrites({ instance, stored, maps }: Contents, name: string, after: unknown, writes: Write[]): void {
	check(whyNotAMapName(name));
	if (!isTable(after)) refuse(`a map's entries are a table, not a ${typeOf(after)}`);
	const [prefix, before] = [prefixOf(name), maps.get(name) ?? NOTHING];
	for (const key of before === after ? [] : differences(before, after)) {
		if (!typeIs(key, "string") || key === "") refuse("a map's keys are strings that are not empty");
		const attribute = entryAttributeOf(prefix, key);
		if (stored.has(attribute) && !before.has(key)) refuse("this key would take the attribute of another long key");
		writes.push(writeOf(instance, attribute, packEntry(prefix, attribute, key, after.get(key))));
	}
}

/** Changes nothing, and throws if any of it cannot be stored. */
export function addWrites(contents: Contents, edited: Table, writes: Write[]): void {
	const maps = edited.get(Section.Maps) as ReadonlyMap<string, unknown>;
	addAttributeWrites(contents, edited.get(Section.Attributes) as Table, writes);
	for (const [name] of contents.maps) if (!maps.has(name)) addMapWrites(contents, name, NOTHING, writes);
	for (const [name, entries] of maps) addMapWrites(contents, name, entries, writes);
}

export function perform({ instance, key, stored, targets }: Write, known: Targets): void {
	const ids = targets?.map((target) => known.identify(target, instance));
	if (ids) instance.AddTag(REFERENCE_TAG);
	setDirectly(instance, key, ids ? withIds(stored as string, ids, 0) : stored);
}
