import type { Table } from "../../../src/support/tables";

/** A value in the tree that is shown but cannot be edited, such as a damaged attribute or a countdown. */
export class ReadOnlyValue {
	public constructor(
		public readonly text: string,
		public readonly details: {
			/** Why the value cannot be changed. */
			readonly reason?: string;
			readonly isDamaged?: boolean;
			/** The raw content of the value's attribute, if that content is a string. */
			readonly stored?: string;
			/** How full the row's bar is, from 0 to 1. */
			readonly fraction?: number;
		} = {},
	) {}
}

/** Returns true for a plain table, and false for a class instance such as a `ReadOnlyValue`. */
export function isTable(value: unknown): value is Table {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}
