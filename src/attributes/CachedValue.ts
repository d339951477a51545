//!native
//!optimize 2
import { legacyKeyOf } from "../encoding/names";
import { references } from "../references";
import { getStored, getStoredIfIndexed } from "../storage";
import { deepCopy, holdsMutable, weak } from "../support/tables";
import type { ReadResult } from "./reading";
import type { ValidationResult } from "./validation";
import type { Write } from "./writing";

/** What was last made of a stored value, so that each is decoded, validated and warned of once. */
export class CachedValue {
	public readonly stored: unknown;
	public readonly isLegacy?: boolean;
	public readonly ids?: readonly string[];
	public readonly tag?: string;
	public readonly problem?: string;

	/** Weak if the value holds Instances, so that it keeps no abandoned target alive. */
	private readonly box: { value?: unknown };
	private readonly hasValue: boolean;
	private readonly targets?: ReadonlyArray<Instance | undefined>;
	private readonly isReusable: boolean;

	public constructor(reading: ReadResult, { value, problem }: ValidationResult) {
		this.stored = reading.stored;
		this.isLegacy = reading.isLegacy;
		this.ids = reading.ids;
		this.tag = reading.tag;
		this.problem = problem;
		this.hasValue = value !== undefined;
		const isMutable = reading.isMutable || typeIs(reading.stored, "Font");
		this.isReusable = !isMutable && reading.tag === undefined && !typeIs(reading.stored, "InstanceHandle");
		this.targets = reading.targets && weak(reading.targets, "v");
		this.box = reading.ids || !this.isReusable ? weak({ value }, "v") : { value };
	}

	/** For a table that is about to be written, as copying it is cheaper than decoding it again. */
	public static ofWrite(
		{ stored, targets }: Write,
		value: unknown,
		current: CachedValue | undefined,
	): CachedValue | undefined {
		if (targets || !typeIs(value, "table") || current?.stored === stored) return undefined;
		const frozen = deepCopy(value, true);
		return new CachedValue({ stored, isMutable: holdsMutable(frozen) }, { value: frozen });
	}

	/** `recall`, for whatever `read` would find under a name. */
	public getIfCurrentForName(instance: Instance, name: string, key: string): unknown {
		const legacy = getStoredIfIndexed(instance, legacyKeyOf(name));
		return this.getIfCurrent(legacy ?? getStored(instance, key), legacy !== undefined);
	}

	/** The value, if it still stands for what is stored. */
	public getIfCurrent(stored: unknown, isLegacy: boolean): unknown {
		if (stored !== this.stored || !this.isReusable || isLegacy !== (this.isLegacy === true)) return undefined;
		const ids = this.ids;
		if (ids) {
			for (const index of $range(0, ids.size() - 1)) {
				if (references.resolve(ids[index]) !== this.targets![index]) return undefined;
			}
		}
		// 0 and -0 are equal, but not the same.
		return stored === 0 && this.hasValue ? stored : this.box.value;
	}
}
