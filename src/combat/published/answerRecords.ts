import { decodeMarked, isMarked } from "../../encoding/stored";
import { encode } from "../../encoding/text/encode";
import type { SkillUse } from "../types/skills";

/**
 * How many attributes hold answers. Answers rotate through these attributes, because Roblox replicates only an
 * attribute's latest value.
 */
export const ANSWER_SLOTS = 16;
/** The upper limit of a prediction key. */
export const LARGEST_KEY = 2 ** 31;

/**
 * The state of a unit just after it paid for a skill use. The unit's other attributes hold the same state, but they may
 * reach a client later than the answer does.
 */
export interface UseOutcome {
	readonly readyAt: number;
	readonly isCasting: boolean;
	readonly pools: Readonly<Record<string, number | string>>;
}

/** The server's answer to a skill use that came with a prediction key. */
export interface Answer {
	readonly key: number;
	/** Why the use failed. Undefined if the use succeeded. */
	readonly reason: SkillUse["Reason"];
	/** Undefined if the use was refused, and so nothing was paid. */
	readonly outcome?: UseOutcome;
}

/** @internal */
export function writeAnswerRecord({ key, reason, outcome }: Answer): string {
	const list: defined[] = [key, reason ?? false];
	if (outcome) list.push(outcome.readyAt, outcome.isCasting, outcome.pools);
	return (encode(list) as { text: string }).text;
}

/** @internal */
export function readAnswerRecord(stored: unknown): Answer | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [key, reason, readyAt, isCasting, pools] = list as unknown[];
	if (!typeIs(key, "number")) return undefined;
	const hasOutcome = typeIs(readyAt, "number") && typeIs(pools, "table");
	return {
		key,
		reason: typeIs(reason, "string") ? (reason as Answer["reason"]) : undefined,
		outcome: hasOutcome
			? { readyAt, isCasting: isCasting === true, pools: pools as UseOutcome["pools"] }
			: undefined,
	};
}
