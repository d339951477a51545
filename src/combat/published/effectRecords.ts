//!native
//!optimize 2
import { decodeMarked, isMarked } from "../../encoding/stored";
import { decimalToken, encode } from "../../encoding/text/encode";
import { memoizeWeak, memoize } from "../../support/memoize";
import { idOf } from "../definitions/ids";
import type { EffectSpec } from "../types/effects";
import { KEYS } from "./keys";

/** An effect as a client sees it. */
export interface ShownEffect {
	readonly Id: string;
	readonly Stacks: number;
	/** In server time, or a manual clock's. Nil if it lasts until removed. */
	readonly EndsAt?: number;
	/** The time that was left when `EndsAt` last moved, which is a full bar. */
	readonly Duration?: number;
	/** The id of the cue that plays while it is on. */
	readonly Cue?: string;
}

/** The text on either side of the stacks and the end, which is the same for every record of an effect. */
const frameOf = memoizeWeak(({ Id, Cue }: EffectSpec) => {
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

/** A game has few durations and counts of stacks, and writing a number is slow. */
const spanToken = memoize((span: number) => decimalToken(math.round(math.min(span, 1e300) * 1000) / 1000));
const stacksToken = memoize(decimalToken);

/** @internal The record is a list, which is shorter to replicate than a table with keys. */
export function writeEffectRecord(
	effect: EffectSpec,
	stacks: number,
	endsAt: number | undefined,
	span: number,
): string {
	const { before, beforeTimed, after } = frameOf(effect);
	if (endsAt === undefined) return before + stacksToken(stacks) + "F" + after;
	return beforeTimed + stacksToken(stacks) + decimalToken(endsAt) + after + spanToken(span);
}

/** @internal */
export function readEffectRecord(stored: unknown): ShownEffect | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [Id, Stacks, endsAt, cue, span] = list as unknown[];
	if (!typeIs(Id, "string") || !typeIs(Stacks, "number")) return undefined;
	return {
		Id,
		Stacks,
		EndsAt: typeIs(endsAt, "number") ? endsAt : undefined,
		Duration: typeIs(span, "number") ? span : undefined,
		Cue: typeIs(cue, "string") ? cue : undefined,
	};
}

/** @internal The texts of a unit's effects, in byte order. They are quicker to compare than to read. */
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

/** @internal By id, then by when they end, and then the most stacks first. */
export function effectsFrom(records: readonly string[]): ShownEffect[] {
	return records.mapFiltered(readEffectRecord).sort(isShownBefore);
}
