import { decodeMarked, isMarked } from "../../encoding/stored";
import { encode } from "../../encoding/text/encode";

/** An effect as a client sees it. */
export interface ShownEffect {
	readonly Id: string;
	readonly Stacks: number;
	/** In server time, or a manual clock's. Nil if it lasts until removed. */
	readonly EndsAt?: number;
	/** The id of the cue that plays while it is on. */
	readonly Cue?: string;
}

/** @internal A list rather than a record, to fit in the 50 characters that server authority allows. */
export function writeEffectRecord({ Id, Stacks, EndsAt, Cue }: ShownEffect): string {
	return (encode([Id, Stacks, EndsAt ?? false, Cue ?? false]) as { text: string }).text;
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
