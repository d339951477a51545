//!native
//!optimize 2
import { bookkeepingKey } from "./names";

/**
 * A stat's attribute shows its final value. While that differs from its base, a second attribute holds both, so a
 * copy or a saved file can tell a buff, which it must drop, from a designer's edit, which it must keep.
 */
export function baseKeyOf(statKey: string): string {
	return bookkeepingKey(`Base.${statKey}`);
}

export function writeBaseRecord(base: number, shown: number): string {
	return `${base} ${shown}`;
}

/** The base behind the number in a stat's attribute, or nothing if someone else wrote that number. */
export function readBase(record: unknown, shown: number): number | undefined {
	if (!typeIs(record, "string")) return undefined;
	const [base, recorded] = record.match("^(%S+) (%S+)$");
	const parsed = base !== undefined && tonumber(recorded) === shown ? tonumber(base) : undefined;
	return parsed !== undefined && parsed - parsed === 0 ? parsed : undefined;
}
