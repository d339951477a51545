import { entryAttributeOf, isHashed, packEntry, prefixOf, unpackEntry } from "../encoding/mapEntries";
import { startsWith } from "../encoding/names";
import { getAllStored, getStored } from "../storage";
import { isEqual } from "../support/equality";
import { describe, fail, quote, report } from "../support/errors";
import { CachedValue } from "./CachedValue";
import { type ReadResult, decodeStored } from "./reading";
import { validateStored, type AttributeOptions, toStoredForm } from "./validation";
import { toWrite, type Write } from "./writing";

/** The result of reading a map entry. `value` is in its stored form, and is nil if the entry is missing or invalid. */
export interface Entry extends ReadResult {
	/** The entry's key. It is undefined if the attribute is missing, or is too damaged to give a key. */
	readonly key?: string;
}

/** Translates between a map's entries and the attributes that store them, and caches the decoded entries. */
export class MapEntries {
	private readonly prefix: string;
	/** The last decoded value of each entry, by attribute name. */
	private readonly cache = new Map<string, { readonly key?: string; readonly memo: CachedValue }>();

	public constructor(
		private readonly instance: Instance,
		private readonly name: string,
		private readonly options: AttributeOptions<unknown>,
	) {
		this.prefix = prefixOf(name);
	}

	/** Returns the text that names the map, or one of its entries, in errors and warnings. */
	public subjectOf(key?: string): string {
		const map = `${this.instance.GetFullName()}, map ${quote(this.name)}`;
		return key === undefined ? map : `${map}, key ${quote(key)}`;
	}

	/** Returns whether the attribute stores an entry of this map. */
	public owns(attribute: string): boolean {
		return startsWith(attribute, this.prefix);
	}

	/** Returns the name of the attribute that stores a key. Throws if the key is not a non-empty string. */
	public attributeOf(key: unknown): string {
		if (typeIs(key, "string") && key !== "") return entryAttributeOf(this.prefix, key);
		fail(`${this.subjectOf()}: expected a non-empty string as the key, got ${describe(key)}`);
	}

	/** Returns the names of this map's attributes, and drops cached entries whose attributes no longer exist. */
	public attributes(): string[] {
		const present = getAllStored(this.instance);
		for (const [attribute] of this.cache) if (!present.has(attribute)) this.cache.delete(attribute);
		const attributes = new Array<string>();
		for (const [attribute] of present) if (this.owns(attribute)) attributes.push(attribute);
		return attributes;
	}

	/** Reads the entry in an attribute. The result is cached, and an invalid value causes only one warning. */
	public read(attribute: string): Entry {
		const stored = getStored(this.instance, attribute);
		const cached = this.cache.get(attribute);
		const cachedValue = cached?.memo.getIfCurrent(stored, false);
		if (cachedValue !== undefined) return { stored, key: cached!.key, value: cachedValue, ids: cached!.memo.ids };
		if (stored === undefined) {
			this.cache.delete(attribute);
			return { stored };
		}

		const result = decodeStored(this.instance, attribute, stored, true);
		const { key, value } = unpackEntry(this.prefix, attribute, result.value);
		const problem = result.problem ?? (key === undefined ? "its name does not match a key" : undefined);
		const validated = validateStored({ stored: result.stored, value, problem }, this.options.Type, this.options);
		const wasReported = cached?.memo.problem !== undefined && isEqual(cached.memo.stored, result.stored);
		this.cache.set(attribute, { key, memo: new CachedValue(result, validated) });
		if (validated.problem !== undefined && !wasReported) {
			report(`${this.subjectOf(key ?? attribute)}: ${validated.problem}; reading nil instead`);
		}
		return { ...result, key, value: validated.value, problem: validated.problem };
	}

	/** Reads the entry for a key. Two long keys can share a hash, so an entry with another key counts as missing. */
	public find(key: string): Entry {
		const entry = this.read(this.attributeOf(key));
		return entry.key === undefined || entry.key === key ? entry : { stored: undefined };
	}

	/**
	 * Validates a user's value and returns the write that stores it. If `willBeRead` is true, a table is also cached,
	 * so that the next read need not decode it.
	 */
	public prepare(key: string, value: unknown, willBeRead = false): Write {
		const attribute = this.attributeOf(key);
		const existingKey = isHashed(this.prefix, attribute) ? this.read(attribute).key : undefined;
		if (existingKey !== undefined && existingKey !== key) {
			fail(`${this.subjectOf(key)}: it would take the attribute of the key ${quote(existingKey)}`);
		}
		const validated = value === undefined ? {} : toStoredForm(value, this.options.Type, this.options);
		if (validated.problem !== undefined) fail(`${this.subjectOf(key)}: ${validated.problem}`);

		const write = toWrite(attribute, packEntry(this.prefix, attribute, key, validated.value));
		if (typeIs(write, "string")) {
			// Encode the value alone, so that the path in the error starts at the user's value rather than at the
			// `[key, value]` list that stores a long key.
			const unpackedWrite = toWrite(attribute, validated.value);
			fail(`${this.subjectOf(key)}: ${typeIs(unpackedWrite, "string") ? unpackedWrite : write}`);
		}
		const memo = willBeRead
			? CachedValue.fromWrite(write, validated.value, this.cache.get(attribute)?.memo)
			: undefined;
		if (memo) this.cache.set(attribute, { key, memo });
		else if (value === undefined) this.cache.delete(attribute);
		return write;
	}
}
