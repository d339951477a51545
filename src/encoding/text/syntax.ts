export const MAX_DEPTH = 64;
export const MAX_BYTES = 2 ** 20;

export const VERSION = "1";
export const MARKER = `~AK${VERSION}:`;
/** What the marker of every version, present or future, looks like. */
const ANY_MARKER = "^~AK(%d+):";

export const ID_LENGTH = 32;
const ID_ENTRY = `^&(${"%x".rep(ID_LENGTH)})`;

/** The byte that ends a token. Most follow a decimal count. */
export const enum Tag {
	String = 34, // "
	Float = 35, // #
	Buffer = 36, // $
	BinaryString = 37, // %
	Map = 40, // (
	Whole = 44, // ,
	Reference = 64, // @
	False = 70, // F
	True = 84, // T
	List = 91, // [
	RepeatedString = 94, // ^
	NewRecord = 123, // {
	RepeatedRecord = 125, // }
}

/** The format version of a marked text, or nothing for an ordinary string. */
export function versionOf(text: string): string | undefined {
	return text.match(ANY_MARKER)[0] as string | undefined;
}

/** Whether this is text of our version that refers to any Instance. */
export function hasIds(stored: unknown): stored is string {
	return typeIs(stored, "string") && stored.sub(1, MARKER.size() + 1) === `${MARKER}&`;
}

export function headerSize(idCount: number): number {
	return MARKER.size() + idCount * (ID_LENGTH + 1);
}

/** The ids that follow the marker. They sit up front so that they can be found and changed without decoding. */
export function idsOf(text: string): string[] {
	const ids = new Array<string>();
	let [id] = text.match(ID_ENTRY, headerSize(0) + 1);
	while (id !== undefined) {
		ids.push(id as string);
		[id] = text.match(ID_ENTRY, headerSize(ids.size()) + 1);
	}
	return ids;
}

export function joinText(ids: readonly string[], body: string): string {
	return ids.isEmpty() ? MARKER + body : `${MARKER}&${ids.join("&")}${body}`;
}

export function replaceIds(text: string, ids: readonly string[]): string {
	return joinText(ids, text.sub(headerSize(ids.size()) + 1));
}
