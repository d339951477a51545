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

let takesTweenInfo: boolean | undefined;

/** Roblox does not document that an attribute can hold one, so the engine is asked. */
function isTweenInfoNative(): boolean {
	// eslint-disable-next-line storage/no-engine-attributes -- this asks about a type, and stores nothing
	takesTweenInfo ??= pcall(() => new Instance("Folder").SetAttribute("Probe", new TweenInfo() as never))[0];
	return takesTweenInfo;
}

export interface TextDecoding extends Decoding {
	/** A later release wrote it, so it is not damaged and must be kept. */
	readonly isNewer?: boolean;
}

/** Whether the value is stored as itself. Strings that are not UTF-8 are not, as they may not replicate. */
export function isNative(value: unknown): boolean {
	if (!typeIs(value, "string"))
		return NATIVE_TYPES.has(typeOf(value)) || (typeIs(value, "TweenInfo") && isTweenInfoNative());
	return !isMarked(value) && typeIs(utf8.len(value)[0], "number");
}

export function isMarked(stored: unknown): boolean {
	return typeIs(stored, "string") && versionOf(stored) !== undefined;
}

/** Reads marked text of any version. */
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

/** Whether a value can be stored, with everything inside it and within the limits. */
export function isSupportedType(value: unknown): boolean {
	return isNative(value) || encode(value).problem === undefined;
}
