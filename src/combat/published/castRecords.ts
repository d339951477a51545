import { decodeMarked, isMarked } from "../../encoding/stored";
import { encode } from "../../encoding/text/encode";
import type { Cast } from "../types/skills";

/** @internal The record holds the length rather than the end, as that is shorter to replicate. */
export function writeCastRecord(id: string, startedAt: number, seconds: number): string {
	return (encode([id, startedAt, seconds]) as { text: string }).text;
}

/** @internal */
export function readCastRecord(stored: unknown): Cast | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [Id, StartedAt, seconds] = list as unknown[];
	const isWhole = typeIs(Id, "string") && typeIs(StartedAt, "number") && typeIs(seconds, "number");
	return isWhole ? { Id, StartedAt, EndsAt: StartedAt + seconds } : undefined;
}
