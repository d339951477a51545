import { decodeMarked, isMarked } from "../../encoding/stored";
import { encode } from "../../encoding/text/encode";
import type { SkillUse } from "../types/skills";

/** Answers take their attributes in turn, as Roblox sends only an attribute's latest value. */
export const ANSWER_SLOTS = 16;
export const LARGEST_KEY = 2 ** 31;

/** What a use that was paid for has left in the unit's other attributes, which may arrive later than this. */
export interface UseOutcome {
	readonly readyAt: number;
	readonly isCasting: boolean;
	readonly pools: Readonly<Record<string, number | string>>;
}

/** What the server says of a use that came with a key. */
export interface Answer {
	readonly key: number;
	readonly reason: SkillUse["Reason"];
	readonly aftermath?: UseOutcome;
}

/** @internal */
export function writeAnswerRecord({ key, reason, aftermath }: Answer): string {
	const list: defined[] = [key, reason ?? false];
	if (aftermath) list.push(aftermath.readyAt, aftermath.isCasting, aftermath.pools);
	return (encode(list) as { text: string }).text;
}

/** @internal */
export function readAnswerRecord(stored: unknown): Answer | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [key, reason, readyAt, isCasting, pools] = list as unknown[];
	if (!typeIs(key, "number")) return undefined;
	const hasAftermath = typeIs(readyAt, "number") && typeIs(pools, "table");
	return {
		key,
		reason: typeIs(reason, "string") ? (reason as Answer["reason"]) : undefined,
		aftermath: hasAftermath
			? { readyAt, isCasting: isCasting === true, pools: pools as UseOutcome["pools"] }
			: undefined,
	};
}
