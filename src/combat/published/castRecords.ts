import { decodeMarked, isMarked } from "../../encoding/stored";
import { encode } from "../../encoding/text/encode";
import type { Cast } from "../types/skills";

/** @internal Encodes a cast. The record holds the duration, which is shorter to replicate than the end time. */
export function writeCastRecord(id: string, startedAt: number, seconds: number): string {
	return (encode([id, startedAt, seconds]) as { text: string }).text;
}

/** @internal */
export function readCastRecord(stored: unknown): Cast | undefined {
	const list = isMarked(stored) ? decodeMarked(stored as string, 0, [], false).value : undefined;
	if (!typeIs(list, "table")) return undefined;
	const [Id, StartedAt, seconds] = list as unknown[];
	const isValid = typeIs(Id, "string") && typeIs(StartedAt, "number") && typeIs(seconds, "number");
	return isValid ? { Id, StartedAt, EndsAt: StartedAt + seconds } : undefined;
}
