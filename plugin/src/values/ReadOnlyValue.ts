import type { Table } from "../../../src/support/tables";

/** In the place of a value that is shown and never edited. */
export class ReadOnlyValue {
	public constructor(
		public readonly text: string,
		public readonly details: {
			/** Why it cannot be changed. */
			readonly reason?: string;
			readonly isDamaged?: boolean;
			/** What its attribute holds, if that is text. */
			readonly stored?: string;
			/** How full its bar is. */
			readonly fraction?: number;
		} = {},
	) {}
}

export function isTable(value: unknown): value is Table {
	return typeIs(value, "table") && getmetatable(value) === undefined;
}
