//!native
//!optimize 2
import { legacyKeyOf } from "../encoding/names";
import { references } from "../references";
import { getStored, getStoredIfIndexed } from "../storage";
import { deepCopy, containsMutable, weak } from "../support/tables";
import type { ReadResult } from "./reading";
import type { ValidationResult } from "./validation";
import type { Write } from "./writing";

/**
 * Caches the result of reading an attribute, so that the same stored value is not decoded, validated or reported again
 * on every read.
 */
export class CachedValue {
	public readonly stored: unknown;
	public readonly isLegacy?: boolean;
	public readonly ids?: readonly string[];
	public readonly tag?: string;
	public readonly problem?: string;

	/**
	 * Holds the decoded value. The table is weak if the value may hold Instances, so that the cache does not keep an
	 * otherwise unused Instance alive.
	 */
	private readonly box: { value?: unknown };
	private readonly hasValue: boolean;
	private readonly targets?: ReadonlyArray<Instance | undefined>;
	/** False if every read must decode again, because the value cannot be frozen or its target is not found by id. */
	private readonly isReusable: boolean;

	public constructor(readResult: ReadResult, { value, problem }: ValidationResult) {
		this.stored = readResult.stored;
		this.isLegacy = readResult.isLegacy;
		this.ids = readResult.ids;
		this.tag = readResult.tag;
		this.problem = problem;
		this.hasValue = value !== undefined;
		const isMutable = readResult.isMutable || typeIs(readResult.stored, "Font");
		this.isReusable = !isMutable && readResult.tag === undefined && !typeIs(readResult.stored, "InstanceHandle");
		this.targets = readResult.targets && weak(readResult.targets, "v");
		this.box = readResult.ids || !this.isReusable ? weak({ value }, "v") : { value };
	}

	/**
	 * Creates the cache entry for a table that is about to be written, because copying the table is cheaper than
	 * decoding it later. Returns undefined if the value is not a table, refers to Instances or is already cached.
	 */
	public static fromWrite(
		{ stored, targets }: Write,
		value: unknown,
		current: CachedValue | undefined,
	): CachedValue | undefined {
		if (targets || !typeIs(value, "table") || current?.stored === stored) return undefined;
		const frozen = deepCopy(value, true);
		return new CachedValue({ stored, isMutable: containsMutable(frozen) }, { value: frozen });
	}

	/** Calls `getIfCurrent` with the value that is stored for a user's name. A legacy attribute takes priority. */
	public getIfCurrentForName(instance: Instance, name: string, key: string): unknown {
		const legacy = getStoredIfIndexed(instance, legacyKeyOf(name));
		return this.getIfCurrent(legacy ?? getStored(instance, key), legacy !== undefined);
	}

	/** Returns the cached value, or undefined if `stored` has changed or a reference now resolves differently. */
	public getIfCurrent(stored: unknown, isLegacy: boolean): unknown {
		if (stored !== this.stored || !this.isReusable || isLegacy !== (this.isLegacy === true)) return undefined;
		const ids = this.ids;
		if (ids) {
			for (const index of $range(0, ids.size() - 1)) {
				if (references.resolve(ids[index]) !== this.targets![index]) return undefined;
			}
		}
		// 0 and -0 compare as equal, so the cached zero may have the wrong sign. Return the stored zero instead.
		return stored === 0 && this.hasValue ? stored : this.box.value;
	}
}
