import { entryAttributeOf, isHashed, packEntry, prefixOf, unpackEntry } from "../encoding/mapEntries";
import { startsWith } from "../encoding/names";
import { getAllStored, getStored } from "../storage";
import { isEqual } from "../support/equality";
import { describe, fail, quote, report } from "../support/errors";
import { CachedValue } from "./CachedValue";
import { type ReadResult, readStored } from "./reading";
import { validateStored, type AttributeOptions, toStoredForm } from "./validation";
import { toWrite, type Write } from "./writing";

/** An entry as it is now. Its value is in its stored form, and is nil if it is missing or not usable. */
export interface Entry extends ReadResult {
	/** Unknown only if the attribute is damaged, or gone and was hashed. */
	readonly key?: string;
}

/** A map's attributes: which they are, what each means, and how one is written. */
export class MapEntries {
	private readonly prefix: string;
	private readonly known = new Map<string, { readonly key?: string; readonly memo: CachedValue }>();

	public constructor(
		private readonly instance: Instance,
		private readonly name: string,
		private readonly options: AttributeOptions<unknown>,
	) {
		this.prefix = prefixOf(name);
	}

	/** How messages name the map, or one entry. */
	public subjectOf(key?: string): string {
		const map = `${this.instance.GetFullName()}, map ${quote(this.name)}`;
		return key === undefined ? map : `${map}, key ${quote(key)}`;
	}

	public owns(attribute: string): boolean {
		return startsWith(attribute, this.prefix);
	}

	public attributeOf(key: unknown): string {
		if (typeIs(key, "string") && key !== "") return entryAttributeOf(this.prefix, key);
		fail(`${this.subjectOf()}: expected a non-empty string as the key, got ${describe(key)}`);
	}

	public attributes(): string[] {
		const present = getAllStored(this.instance);
		for (const [attribute] of this.known) if (!present.has(attribute)) this.known.delete(attribute);
		const attributes = new Array<string>();
		for (const [attribute] of present) if (this.owns(attribute)) attributes.push(attribute);
		return attributes;
	}

	/** It decodes, validates and warns once for each stored value. */
	public read(attribute: string): Entry {
		const stored = getStored(this.instance, attribute);
		const known = this.known.get(attribute);
		const recalled = known?.memo.getIfCurrent(stored, false);
		if (recalled !== undefined) return { stored, key: known!.key, value: recalled, ids: known!.memo.ids };
		if (stored === undefined) {
			this.known.delete(attribute);
			return { stored };
		}

		const reading = readStored(this.instance, attribute, stored, true);
		const { key, value } = unpackEntry(this.prefix, attribute, reading.value);
		const problem = reading.problem ?? (key === undefined ? "its name does not match a key" : undefined);
		const verdict = validateStored({ stored: reading.stored, value, problem }, this.options.Type, this.options);
		const wasReported = known?.memo.problem !== undefined && isEqual(known.memo.stored, reading.stored);
		this.known.set(attribute, { key, memo: new CachedValue(reading, verdict) });
		if (verdict.problem !== undefined && !wasReported) {
			report(`${this.subjectOf(key ?? attribute)}: ${verdict.problem}; reading nil instead`);
		}
		return { ...reading, key, value: verdict.value, problem: verdict.problem };
	}

	/** The entry of a key. Two long keys could share a hash. */
	public find(key: string): Entry {
		const entry = this.read(this.attributeOf(key));
		return entry.key === undefined || entry.key === key ? entry : { stored: undefined };
	}

	/** Checks a user's value and gives its write. With `willBeRead`, the next read need not decode it. */
	public prepare(key: string, value: unknown, willBeRead = false): Write {
		const attribute = this.attributeOf(key);
		const holder = isHashed(this.prefix, attribute) ? this.read(attribute).key : undefined;
		if (holder !== undefined && holder !== key) {
			fail(`${this.subjectOf(key)}: it would take the attribute of the key ${quote(holder)}`);
		}
		const verdict = value === undefined ? {} : toStoredForm(value, this.options.Type, this.options);
		if (verdict.problem !== undefined) fail(`${this.subjectOf(key)}: ${verdict.problem}`);

		const write = toWrite(attribute, packEntry(this.prefix, attribute, key, verdict.value));
		if (typeIs(write, "string")) {
			// The path should start at the user's value, and not at the list that a long key is stored in.
			const alone = toWrite(attribute, verdict.value);
			fail(`${this.subjectOf(key)}: ${typeIs(alone, "string") ? alone : write}`);
		}
		const memo = willBeRead
			? CachedValue.ofWrite(write, verdict.value, this.known.get(attribute)?.memo)
			: undefined;
		if (memo) this.known.set(attribute, { key, memo });
		else if (value === undefined) this.known.delete(attribute);
		return write;
	}
}
