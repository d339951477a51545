//!native
//!optimize 2
import { keyOf, legacyKeyOf, whyNotAName } from "../encoding/names";
import { references } from "../encoding/references";
import { ID_KEY } from "../encoding/references/marks";
import { isNative } from "../encoding/stored";
import { encode } from "../encoding/text/encode";
import { hasIds, ID_LENGTH, idsOf, withIds } from "../encoding/text/syntax";
import { enforce, positive, record } from "../support/checks";
import type { Clock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { fail, quote } from "../support/errors";
import { cancelLifetime, startLifetime } from "./lifetimes";
import { checkReplication, mode } from "./serverAuthority";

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
	return instance.GetAttribute(legacyKey) === undefined ? [write] : [write, { key: legacyKey, stored: undefined }];
}

export function checkWrites(instance: Instance, writes: readonly Write[]): void {
	if (!mode.isServerAuthority) return;
	const written = new Map<string, unknown>();
	const removed = new Array<string>();
	for (const { key, stored, targets } of writes) {
		if (stored === undefined) removed.push(key);
		else written.set(key, targets ? withIds(stored as string, table.create(targets.size(), ANY_ID), 0) : stored);
		for (const target of targets ?? []) {
			if (target === instance) written.set(ID_KEY, ANY_ID);
			else checkReplication(target, new Map([[ID_KEY, ANY_ID]]));
		}
	}
	checkReplication(instance, written, removed);
}

/** What a write puts in its attribute. This gives its targets their ids. */
export function finish({ stored, targets }: Write): unknown {
	if (!targets) return stored;
	const ids = targets.map((target) => references.identify(target));
	return withIds(stored as string, ids, 0);
}

/** Whether the attribute already holds what a write would put there. */
export function isStored(instance: Instance, { key, stored, targets }: Write): boolean {
	const current = instance.GetAttribute(key);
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
		const [key, stored] = [write.key, finish(write)];
		if (hasIds(stored)) references.link(instance, key, idsOf(stored));
		else if (stored === undefined && hasIds(instance.GetAttribute(key))) references.link(instance, key, []);
		cancelLifetime(instance, key);
		if (lifetime !== undefined && stored !== undefined) startLifetime(instance, key, stored, lifetime, clock!);
		instance.SetAttribute(key, stored as AttributeValue);
	}
}
