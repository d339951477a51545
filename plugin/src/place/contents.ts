// Decodes one instance's stored values into the attributes and maps that the panel shows.
import { type DecodedAttribute, readAttribute, readEntry } from "../../../src/editing/contents";
import { mapNameOf } from "../../../src/encoding/mapEntries";
import { isEngineOwned, nameOf, startsWith } from "../../../src/encoding/names";
import { baseKeyOf } from "../../../src/encoding/statRecords";
import { hasIds } from "../../../src/encoding/text/syntax";
import type { Table } from "../../../src/support/tables";
import { ReadOnlyValue } from "../values/ReadOnlyValue";
import { textOf } from "../values/text";
import { readStored } from "./stored";
import type { Targets } from "./Targets";

/**
 * An immutable snapshot of one instance's values. Each snapshot shares its unchanged tables with the previous snapshot,
 * so that nothing is decoded or sorted twice.
 */
export interface Contents {
	readonly instance: Instance;
	/** The raw values, keyed by the attribute names that they are stored under. */
	readonly stored: ReadonlyMap<string, unknown>;
	/** The decoded values, keyed by the names that users gave them, which may differ from the stored names. */
	readonly attributes: Table;
	readonly maps: ReadonlyMap<string, Table>;
	/** The full result of decoding each attribute, including its base and faults. Has the same keys as `attributes`. */
	readonly decodedAttributes: ReadonlyMap<string, DecodedAttribute>;
	/** The full result of decoding each map entry, keyed by the name of the attribute that stores the entry. */
	readonly decodedEntries: ReadonlyMap<string, DecodedAttribute>;
}

const BASE_PREFIX = baseKeyOf("");

export function emptyContents(instance: Instance): Contents {
	const none = new Map<never, never>();
	return { instance, stored: none, attributes: none, maps: none, decodedAttributes: none, decodedEntries: none };
}

/** Returns the decoded value, or a `ReadOnlyValue` if the value is unreadable or belongs to Roblox. */
function shownValueOf({ storedIn, value, problem, isNewer }: DecodedAttribute, stored: unknown): unknown {
	if (problem !== undefined) {
		const reason = isNewer ? `${problem}; update the plugin to edit it` : `it cannot be read: ${problem}`;
		const details = { reason, isDamaged: !isNewer, stored: typeIs(stored, "string") ? stored : undefined };
		return new ReadOnlyValue(isNewer ? "From a newer AttributeKit" : "Damaged value", details);
	}
	if (!isEngineOwned(storedIn)) return value;
	return new ReadOnlyValue(textOf(value as defined), {
		reason: "only Roblox may change an attribute that starts with RBX",
	});
}

function changedKeys(previous: Contents, stored: ReadonlyMap<string, unknown>, haveTargetsMoved: boolean): string[] {
	const keys = new Array<string>();
	for (const [key, value] of stored) {
		const isStale = haveTargetsMoved && (hasIds(value) || startsWith(key, "AM_"));
		if (isStale || value !== previous.stored.get(key)) keys.push(key);
	}
	for (const [key] of previous.stored) if (!stored.has(key)) keys.push(key);
	return keys;
}

/**
 * Returns an up-to-date snapshot, decoding only the values that have changed since `previous`. If `haveTargetsMoved` is
 * true, values that may contain references are decoded again too.
 */
export function reread(previous: Contents, targets: Targets, haveTargetsMoved: boolean): Contents {
	const { instance } = previous;
	const stored = readStored(instance).values;
	const keys = changedKeys(previous, stored, haveTargetsMoved);
	if (keys.isEmpty()) return previous;

	const holder = targets.holderOf(instance, stored, keys);
	const [attributes, maps] = [table.clone(previous.attributes), new Map([...previous.maps])];
	const [decodedAttributes, decodedEntries] = [previous.decodedAttributes, previous.decodedEntries].map(
		(all) => table.clone(all) as Map<string, DecodedAttribute>,
	);
	const editable = (name: string): Table => {
		const entries = maps.get(name);
		if (!entries || entries === previous.maps.get(name)) maps.set(name, entries ? table.clone(entries) : new Map());
		return maps.get(name)!;
	};

	for (const key of keys) {
		const name = nameOf(startsWith(key, BASE_PREFIX) ? key.sub(BASE_PREFIX.size() + 1) : key);
		const map = mapNameOf(key);
		if (name !== undefined) {
			const content = readAttribute(holder, name);
			attributes.set(name, content && shownValueOf(content, stored.get(content.storedIn)));
			if (content) decodedAttributes.set(name, content);
			else decodedAttributes.delete(name);
		} else if (map !== undefined) {
			const [entries, former] = [editable(map), decodedEntries.get(key)];
			if (former) entries.delete(former.key!);
			decodedEntries.delete(key);
			if (!stored.has(key)) continue;
			const content = readEntry(holder, map, key);
			entries.set(content.key!, shownValueOf(content, stored.get(key)));
			decodedEntries.set(key, content);
		}
	}
	for (const [name, entries] of maps) if (entries.isEmpty()) maps.delete(name);
	return { instance, stored, attributes, maps, decodedAttributes, decodedEntries };
}
