//!native
//!optimize 2
import { decode, type Decoding } from "./text/decode";
import { encode } from "./text/encode";
import { LATEST_VERSION, versionOf } from "./text/syntax";

const NATIVE_TYPES = new Set<string>([
	"nil",
	"boolean",
	"number",
	"BrickColor",
	"CFrame",
	"Color3",
	"ColorSequence",
	"EnumItem",
	"Font",
	"InstanceHandle",
	"NumberRange",
	"NumberSequence",
	"Rect",
	"UDim",
	"UDim2",
	"Vector2",
	"Vector3",
]);

let acceptsTweenInfo: boolean | undefined;

/** Roblox does not document whether an attribute can hold a TweenInfo, so this function tries it once. */
function isTweenInfoNative(): boolean {
	// eslint-disable-next-line storage/no-engine-attributes -- this asks about a type, and stores nothing
	acceptsTweenInfo ??= pcall(() => new Instance("Folder").SetAttribute("Probe", new TweenInfo() as never))[0];
	return acceptsTweenInfo;
}

export interface TextDecoding extends Decoding {
	/** True if a later release of the library wrote the text. Such text is not damaged, and must be kept. */
	readonly isNewer?: boolean;
}

/**
 * Returns whether a value is stored in an attribute as it is, without encoding. A string must be encoded if it starts
 * with a format marker, or if it is not UTF-8, because such a string may not replicate.
 */
export function isNative(value: unknown): boolean {
	if (!typeIs(value, "string"))
		return NATIVE_TYPES.has(typeOf(value)) || (typeIs(value, "TweenInfo") && isTweenInfoNative());
	return !isMarked(value) && typeIs(utf8.len(value)[0], "number");
}

/** Returns whether a stored value is encoded text, which starts with a format marker such as `~AK1:`. */
export function isMarked(stored: unknown): boolean {
	return typeIs(stored, "string") && versionOf(stored) !== undefined;
}

/** Decodes text that starts with a format marker of any version. See `decode` for the parameters. */
export function decodeMarked(
	text: string,
	idCount: number,
	targets: ReadonlyArray<Instance | undefined> | undefined,
	shouldFreeze: boolean,
): TextDecoding {
	const version = versionOf(text)!;
	if (version === "1" || version === "2") return decode(text, version === "2", idCount, targets, shouldFreeze);
	if (tonumber(version)! <= LATEST_VERSION) return { problem: "the text has an invalid marker" };
	return { problem: `the text is in format ${version.sub(1, 9)}, from a newer AttributeKit`, isNewer: true };
}

/**
 * Checks whether AttributeKit can store a value in an attribute. For a table, everything inside is checked too.
 * Functions, threads, tables with a metatable and tables that contain themselves cannot be stored. Nor can a table that
 * is nested more than 64 levels deep, or that takes more than 1,048,576 bytes when encoded.
 *
 * This function does not check the smaller size limit of a place that has attribute limits.
 * @param value The value to check.
 * @returns True if the value can be stored.
 */
export function isSupportedType(value: unknown): boolean {
	return isNative(value) || encode(value).problem === undefined;
}
