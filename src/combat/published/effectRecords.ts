//!native
//!optimize 2
import { decodeMarked, isMarked } from "../../encoding/stored";
import { decimalToken, encode } from "../../encoding/text/encode";
import { memoizeWeak, memoize } from "../../support/memoize";
import { idOf } from "../definitions/ids";
import type { EffectSpec } from "../types/effects";
import { KEYS } from "./keys";

/** An effect on a unit, as a client sees it. `UnitView:GetEffects` returns a list of these. */
export interface ShownEffect {
	/** The `Id` from the effect's definition. */
	readonly Id: string;
	/** How many stacks the effect has. */
	readonly Stacks: number;
	/**
	 * When the effect ends, in server time (`workspace:GetServerTimeNow()`), or in the clock's time if the world has a
	 * manual clock. Nil if the effect lasts until it is removed.
	 */
	readonly EndsAt?: number;
	/**
	 * How many seconds were left when `EndsAt` last changed. Use this as the full length of a countdown bar. Nil if the
	 * effect lasts until it is removed.
	 */
	readonly Duration?: number;
	/** The id of the cue that plays while the effect is active. Nil if the effect has no cue. */
	readonly Cue?: string;
}

/**
 * Returns the encoded text that comes before and after the stack count and the end time. This text is the same in every
 * record of an effect, so it is encoded once and cached.
 */
const constantTextOf = memoizeWeak(({ Id, Cue }: EffectSpec) => {
	const fields = [Id, true, true, Cue === undefined ? false : idOf(Cue)];
	const [short, long, head] = [fields, [...fields, true], [Id]].map(
		(list) => (encode(list) as { text: string }).text,
	);
	return {
		before: short.sub(1, head.size()),
		beforeTimed: long.sub(1, head.size()),
		after: short.sub(head.size() + 3),
	};
});

/** Encoding a number is slow, and a game has few distinct durations and stack counts, so their tokens are cached. */
const durationToken = memoize((duration: number) => decimalToken(math.round(math.min(duration, 1e300) * 1000) / 1000));
const stacksToken = memoize(decimalToken);

/** @internal Encodes an effect. The record is a list, which is shorter to replicate than a table with keys. */
export function writeEffectRecord(
	effect: EffectSpec,
	stacks: number,
	endsAt: number | undefined,
	duration: number,
): string {
	const { before, beforeTimed, after } = constantTextOf(effect);
	if (endsAt === undefined) return before + stacksToken(stacks) + "F" + after;
	return beforeTimed + stacksToken(stacks) + decimalToken(endsAt) + after + durationToken(duration);
}

/** @internal */
export function readEffectRecord(stored: unknown): ShownEffect | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [Id, Stacks, endsAt, cue, duration] = list as unknown[];
	if (!typeIs(Id, "string") || !typeIs(Stacks, "number")) return undefined;
	return {
		Id,
		Stacks,
		EndsAt: typeIs(endsAt, "number") ? endsAt : undefined,
		Duration: typeIs(duration, "number") ? duration : undefined,
		Cue: typeIs(cue, "string") ? cue : undefined,
	};
}

/** @internal Returns a unit's encoded effect records in byte order. Comparing them is faster than decoding them. */
export function recordsIn(attributes: ReadonlyMap<string, unknown>): string[] {
	const records = new Array<string>();
	for (const [key, stored] of attributes) if (typeIs(stored, "string") && KEYS.Effect.has(key)) records.push(stored);
	table.sort(records);
	return records;
}

function isShownBefore(a: ShownEffect, b: ShownEffect): boolean {
	if (a.Id !== b.Id) return a.Id < b.Id;
	return a.EndsAt === b.EndsAt ? a.Stacks > b.Stacks : (a.EndsAt ?? math.huge) < (b.EndsAt ?? math.huge);
}

/** @internal Decodes effect records, and sorts them by id, then by end time, then with the most stacks first. */
export function effectsFrom(records: readonly string[]): ShownEffect[] {
	return records.mapFiltered(readEffectRecord).sort(isShownBefore);
}
