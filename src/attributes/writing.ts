//!native
//!optimize 2
import { keyOf, legacyKeyOf, nameOf, whyNotAName } from "../encoding/names";
import { references } from "../references";
import { isNative } from "../encoding/stored";
import { encode } from "../encoding/text/encode";
import { hasIds, ID_LENGTH, idsOf, withIds } from "../encoding/text/syntax";
import { getStored, getStoredIfIndexed, setStored, whyNotStorable, wouldBeAttribute } from "../storage";
import { enforce, positive, record } from "../support/checks";
import type { Clock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { fail, quote } from "../support/errors";
import { cancelLifetime, startLifetime } from "./lifetimes";

/** Options for one write, which methods such as `Set`, `Update` and `SetAttribute` take as their last argument. */
export interface WriteOptions {
	/**
	 * Removes the attribute after this many seconds, which must be more than 0. An `Attribute` then reads as its
	 * default. Writing the attribute again before then cancels the removal. A clone of the instance keeps the value for
	 * good.
	 * @defaultValue No lifetime: the value stays until something changes it.
	 */
	readonly Lifetime?: number;
}

/**
 * A validated and encoded value, ready to be stored under an attribute key. If the value refers to Instances, `targets`
 * lists them, and `stored` is encoded text that does not contain their ids yet.
 */
export interface Write {
	readonly key: string;
	readonly stored: unknown;
	readonly targets?: readonly Instance[];
}

/** A placeholder id, used to measure a text before its targets have ids. */
const ANY_ID = "0".rep(ID_LENGTH);
/** @internal */
export const writeOptionsShape = record({ Lifetime: positive });

/** Returns the text that names an attribute in errors and warnings. */
export function subjectOf(instance: Instance, name: string): string {
	return `${instance.GetFullName()}, attribute ${quote(name)}`;
}

/** Returns the attribute key under which a user's name is stored. Throws if the name is invalid. */
export function checkedKey(instance: Instance, name: string): string {
	const problem = whyNotAName(name);
	return problem === undefined ? keyOf(name) : fail(`${instance.GetFullName()}: ${problem}`);
}

/** Validates write options and returns their `Lifetime`, if any. */
export function checkedLifetime(instance: Instance, name: string, options?: WriteOptions): number | undefined {
	if (options === undefined) return undefined;
	enforce(() => subjectOf(instance, name), writeOptionsShape, options, "options");
	return options.Lifetime;
}

/** Returns the write that stores a value in one attribute, or a message that says why the value cannot be stored. */
export function toWrite(key: string, value: unknown): Write | string {
	if (isNative(value)) return { key, stored: value };
	const encoding = encode(value);
	return encoding.problem ?? { key, stored: encoding.text, targets: encoding.targets };
}

/**
 * Returns the writes that store a value under a user's name: the write of the value, and the removal of the name's
 * legacy `AM_` attribute if the instance has one. Throws if the value cannot be stored.
 */
export function prepareWrites(instance: Instance, name: string, key: string, value: unknown): Write[] {
	const write = toWrite(key, value);
	if (typeIs(write, "string")) fail(`${subjectOf(instance, name)}: ${write}`);
	const legacyKey = legacyKeyOf(name);
	const hasLegacy = getStoredIfIndexed(instance, legacyKey) !== undefined;
	return hasLegacy ? [write, { key: legacyKey, stored: undefined }] : [write];
}

/** Throws if any of the values is too large to store under this place's attribute limits. */
export function checkWrites(instance: Instance, writes: readonly Write[]): void {
	for (const { key, stored, targets } of writes) {
		const complete = targets ? withIds(stored as string, table.create(targets.size(), ANY_ID), 0) : stored;
		const problem = whyNotStorable(instance, complete);
		if (problem !== undefined) fail(`${subjectOf(instance, nameOf(key) ?? key)}: ${problem}`);
	}
}

/**
 * Converts an InstanceHandle to an encoded reference if there is no room to store it as a real attribute, because
 * overflow storage cannot hold an InstanceHandle. Any other write is returned unchanged.
 */
function withoutHandle(instance: Instance, write: Write): Write {
	const { key, stored } = write;
	if (!typeIs(stored, "InstanceHandle") || wouldBeAttribute(instance, key, stored)) return write;
	return prepareWrites(instance, key, key, stored.Get())[0];
}

/** Returns the final value that a write stores. This assigns an id to each of the write's targets that has none. */
export function toFinalValue({ stored, targets }: Write): unknown {
	if (!targets) return stored;
	const ids = targets.map((target) => references.identify(target));
	return withIds(stored as string, ids, 0);
}

/** Returns whether the attribute already holds the value that the write would store. */
export function isStored(instance: Instance, { key, stored, targets }: Write): boolean {
	const current = getStored(instance, key);
	if (!targets) return isEqual(current, stored);
	if (!hasIds(current)) return false;
	const ids = idsOf(current);
	return (
		current === withIds(stored as string, ids, 0) &&
		ids.every((id, index) => references.resolve(id) === targets[index])
	);
}

/** Applies all of the writes, or throws before applying any. `clock` is required if `lifetime` is given. */
export function commitWrites(instance: Instance, writes: readonly Write[], lifetime?: number, clock?: Clock): void {
	checkWrites(instance, writes);
	for (const write of writes) {
		const [key, stored] = [write.key, toFinalValue(withoutHandle(instance, write))];
		if (hasIds(stored)) references.link(instance, key, idsOf(stored));
		else if (stored === undefined && hasIds(getStored(instance, key))) references.link(instance, key, []);
		cancelLifetime(instance, key);
		if (lifetime !== undefined && stored !== undefined) startLifetime(instance, key, stored, lifetime, clock!);
		setStored(instance, key, stored);
	}
}
