//!native
//!optimize 2
import { decodeMarked, isMarked } from "../../encoding/stored";
import { decimalToken, encode } from "../../encoding/text/encode";
import { oncePer } from "../../support/remembering";
import { idOf } from "../definitions";
import type { EffectSpec } from "../types/effects";

/** An effect as a client sees it. */
export interface ShownEffect {
	readonly Id: string;
	readonly Stacks: number;
	/** In server time, or a manual clock's. Nil if it lasts until removed. */
	readonly EndsAt?: number;
	/** The id of the cue that plays while it is on. */
	readonly Cue?: string;
}

/** The text on either side of the stacks and the end, which is the same for every record of an effect. */
const frameOf = oncePer(({ Id, Cue }: EffectSpec) => {
	const { text } = encode([Id, true, true, Cue === undefined ? false : idOf(Cue)]) as { text: string };
	const head = (encode([Id]) as { text: string }).text.size();
	return { before: text.sub(1, head), after: text.sub(head + 3) };
});

/** @internal A list rather than a record, to fit in the 50 characters that server authority allows. */
export function writeEffectRecord(effect: EffectSpec, stacks: number, endsAt: number | undefined): string {
	const { before, after } = frameOf(effect);
	return before + decimalToken(stacks) + (endsAt === undefined ? "F" : decimalToken(endsAt)) + after;
}

/** @internal */
export function readEffectRecord(stored: unknown): ShownEffect | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [Id, Stacks, endsAt, cue] = list as unknown[];
	if (!typeIs(Id, "string") || !typeIs(Stacks, "number")) return undefined;
	return {
		Id,
		Stacks,
		EndsAt: typeIs(endsAt, "number") ? endsAt : undefined,
		Cue: typeIs(cue, "string") ? cue : undefined,
	};
}
