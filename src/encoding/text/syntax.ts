//!native
//!optimize 2
/** How deeply tables may be nested in encoded text. docs/format.md specifies the text format. */
export const MAX_DEPTH = 64;
export const MAX_BYTES = 2 ** 20;
/** The largest number that can be written as a `Whole` token. */
export const LARGEST_WHOLE = 1e15 - 1;

/** Format 2 is format 1 with extra tokens. A text that uses none of the extra tokens is marked as format 1. */
export const LATEST_VERSION = 2;
export const FIRST_MARKER = "~AK1:";
export const MARKER_SIZE = FIRST_MARKER.size();
/** Matches the marker of any format version, including future versions. */
const ANY_MARKER = "^~AK(%d+):";

export const ID_LENGTH = 32;
const ID_ENTRY = `^&(${"%x".rep(ID_LENGTH)})`;

/** The byte that identifies the kind of a token. Most tags follow a decimal count. */
export const enum Tag {
	Double = 33, // !
	String = 34, // "
	Float = 35, // #
	Buffer = 36, // $
	BinaryString = 37, // %
	EscapedString = 39, // '
	Map = 40, // (
	Whole = 44, // ,
	AlignedCFrame = 61, // =
	Reference = 64, // @
	CFrame = 67, // C
	False = 70, // F
	Color3 = 75, // K
	True = 84, // T
	Vector3 = 86, // V
	Vector2 = 87, // W
	List = 91, // [
	RepeatedString = 94, // ^
	NewRecord = 123, // {
	RepeatedRecord = 125, // }
}

/** Returns the format version in a text's marker, or undefined for an ordinary string. */
export function versionOf(text: string): string | undefined {
	const start = text.sub(1, MARKER_SIZE);
	if (start === FIRST_MARKER) return "1";
	return start === "~AK2:" ? "2" : (text.match(ANY_MARKER)[0] as string | undefined);
}

/** Returns whether a stored value is text in a supported format that refers to at least one Instance. */
export function hasIds(stored: unknown): stored is string {
	if (!typeIs(stored, "string")) return false;
	const start = stored.sub(1, MARKER_SIZE + 1);
	return start === "~AK1:&" || start === "~AK2:&";
}

/** Returns the size in bytes of the marker and the ids, which come before the encoded value. */
export function headerSize(idCount: number): number {
	return MARKER_SIZE + idCount * (ID_LENGTH + 1);
}

/**
 * Returns the ids of the Instances that a text refers to. The ids come straight after the marker, so that they can be
 * found and changed without decoding the value.
 */
export function idsOf(text: string): string[] {
	const ids = new Array<string>();
	let [id] = text.match(ID_ENTRY, headerSize(0) + 1);
	while (id !== undefined) {
		ids.push(id as string);
		[id] = text.match(ID_ENTRY, headerSize(ids.size()) + 1);
	}
	return ids;
}

/** Returns the text with its `formerCount` ids replaced by `ids`. If `ids` is empty, the text is returned unchanged. */
export function withIds(text: string, ids: readonly string[], formerCount: number): string {
	if (ids.isEmpty()) return text;
	return `${text.sub(1, MARKER_SIZE)}&${ids.join("&")}${text.sub(headerSize(formerCount) + 1)}`;
}
