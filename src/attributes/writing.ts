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

export interface WriteOptions {
	/** Removes the attribute after this long, unless it is written again first. */
	readonly Lifetime?: number;
}

/** A value that has passed every check. If it has `targets`, `stored` is a text that lacks their ids. */
export interface Write {
	readonly key: string;
	readonly stored: unknown;
	readonly targets?: readonly Instance[];
}

const ANY_ID = "0".rep(ID_LENGTH);
/** @internal */
export const writeOptionsShape = record({ Lifetime: positive });

/** How messages name an attribute. */
export function subjectOf(instance: Instance, name: string): string {
	return `${instance.GetFullName()}, attribute ${quote(name)}`;
}

export function checkedKey(instance: Instance, name: string): string {
	const problem = whyNotAName(name);
	return problem === undefined ? keyOf(name) : fail(`${instance.GetFullName()}: ${problem}`);
}

export function checkedLifetime(instance: Instance, name: string, options?: WriteOptions): number | undefined {
	if (options === undefined) return undefined;
	enforce(() => subjectOf(instance, name), writeOptionsShape, options, "options");
	return options.Lifetime;
}

/** The write that stores a value in one attribute, or why it cannot be stored. */
export function toWrite(key: string, value: unknown): Write | string {
	if (isNative(value)) return { key, stored: value };
	const encoding = encode(value);
	return encoding.problem ?? { key, stored: encoding.text, targets: encoding.targets };
}

/** The writes that give a name a value: its own, and the removal of its `AM_` attribute if there is one. */
export function prepare(instance: Instance, name: string, key: string, value: unknown): Write[] {
	const write = toWrite(key, value);
	if (typeIs(write, "string")) fail(`${subjectOf(instance, name)}: ${write}`);
	const legacyKey = legacyKeyOf(name);
	const hasLegacy = getStoredIfIndexed(instance, legacyKey) !== undefined;
	return hasLegacy ? [write, { key: legacyKey, stored: undefined }] : [write];
}

/** Throws if one of the values is too large for the place. */
export function checkWrites(instance: Instance, writes: readonly Write[]): void {
	for (const { key, stored, targets } of writes) {
		const complete = targets ? withIds(stored as string, table.create(targets.size(), ANY_ID), 0) : stored;
		const problem = whyNotStorable(instance, complete);
		if (problem !== undefined) fail(`${subjectOf(instance, nameOf(key) ?? key)}: ${problem}`);
	}
}

/** Overflow storage cannot hold an InstanceHandle, so one that has no room as an attribute becomes a reference. */
function withoutHandle(instance: Instance, write: Write): Write {
	const { key, stored } = write;
	if (!typeIs(stored, "InstanceHandle") || wouldBeAttribute(instance, key, stored)) return write;
	return prepare(instance, key, key, stored.Get())[0];
}

/** What a write puts in its attribute. This gives its targets their ids. */
export function finish({ stored, targets }: Write): unknown {
	if (!targets) return stored;
	const ids = targets.map((target) => references.identify(target));
	return withIds(stored as string, ids, 0);
}

/** Whether the attribute already holds what a write would put there. */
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

/** Makes all of the writes, or throws before the first. */
export function commit(instance: Instance, writes: readonly Write[], lifetime?: number, clock?: Clock): void {
	checkWrites(instance, writes);
	for (const write of writes) {
		const [key, stored] = [write.key, finish(withoutHandle(instance, write))];
		if (hasIds(stored)) references.link(instance, key, idsOf(stored));
		else if (stored === undefined && hasIds(getStored(instance, key))) references.link(instance, key, []);
		cancelLifetime(instance, key);
		if (lifetime !== undefined && stored !== undefined) startLifetime(instance, key, stored, lifetime, clock!);
		setStored(instance, key, stored);
	}
}
