//!native
//!optimize 2
import { bookkeepingKey } from "./names";

/**
 * Returns the key of a stat's base record. A stat's own attribute shows the final value. While the final value differs
 * from the base, the base record holds both numbers. A clone or a saved file uses the record to tell a buff, which must
 * be dropped, from a designer's edit, which must be kept.
 */
export function baseKeyOf(statKey: string): string {
	return bookkeepingKey(`Base.${statKey}`);
}

export function writeBaseRecord(base: number, shown: number): string {
	return `${base} ${shown}`;
}

/**
 * Returns the base from a stat's base record. Returns undefined if the record is invalid, or if it was written for a
 * number other than `shown`, which means that someone else has edited the stat's attribute.
 */
export function readBase(record: unknown, shown: number): number | undefined {
	if (!typeIs(record, "string")) return undefined;
	const [base, recorded] = record.match("^(%S+) (%S+)$");
	const parsed = base !== undefined && tonumber(recorded) === shown ? tonumber(base) : undefined;
	return parsed !== undefined && parsed - parsed === 0 ? parsed : undefined;
}
