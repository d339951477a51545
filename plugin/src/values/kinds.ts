// The types that the user can choose for a value, with their default values and the conversions between them.
import { toJson } from "../../../src/editing/json";
import { jsonFaultOf } from "../../../src/editing/jsonFaults";
import { refuse } from "../../../src/editing/refusals";
import { typeNameOf } from "../../../src/editing/typed";
import { isEqual } from "../../../src/support/equality";
import { sortedKeys } from "../../../src/support/tables";
import { isTable } from "./ReadOnlyValue";
import { isReference, targetOf } from "./standIns";
import { readValue, referenceToLuau, textOf } from "./text";

/** A reference and an enum have no default value: the user must first pick a target or choose an enum. */
export const REFERENCE = "Reference";
export const ENUM = "Enum";
/** Offered only at the top level of an instance, because a map cannot be nested in another value. */
export const MAP = "Map";

const PLAIN: Record<string, defined> = { boolean: false, number: 0, string: "", table: {} };

const DATATYPES: Record<string, defined> = {
	Axes: new Axes(),
	BrickColor: new BrickColor("Medium stone grey"),
	buffer: buffer.create(0),
	CFrame: new CFrame(),
	Color3: new Color3(1, 1, 1),
	ColorSequence: new ColorSequence(new Color3(1, 1, 1)),
	DateTime: DateTime.fromUnixTimestamp(0),
	Faces: new Faces(),
	Font: new Font("rbxasset://fonts/families/SourceSansPro.json"),
	NumberRange: new NumberRange(0, 1),
	NumberSequence: new NumberSequence(0),
	PhysicalProperties: new PhysicalProperties(0.7, 0.3, 0.5),
	Ray: new Ray(Vector3.zero, Vector3.zero),
	Rect: new Rect(0, 0, 0, 0),
	Region3: new Region3(Vector3.zero, Vector3.zero),
	Region3int16: new Region3int16(new Vector3int16(0, 0, 0), new Vector3int16(0, 0, 0)),
	TweenInfo: new TweenInfo(),
	UDim: new UDim(0, 0),
	UDim2: new UDim2(0, 0, 0, 0),
	Vector2: Vector2.zero,
	Vector2int16: new Vector2int16(0, 0),
	Vector3: Vector3.zero,
	Vector3int16: new Vector3int16(0, 0, 0),
};

export function listKinds(...extra: string[]): string[] {
	return ["string", "number", "boolean", "table", ...extra, REFERENCE, ENUM, ...sortedKeys(DATATYPES)];
}

export function kindOf(value: defined): string {
	return isReference(value) ? REFERENCE : typeIs(value, "EnumItem") ? ENUM : typeOf(value);
}

export function defaultValueOf(kind: string): defined {
	return kind === MAP ? {} : (PLAIN[kind] ?? DATATYPES[kind]);
}

function asText(value: defined): string {
	if (isReference(value)) return targetOf(value)?.GetFullName() ?? "";
	if (!isTable(value)) return typeIs(value, "string") ? value : textOf(value);
	const json = toJson(value, referenceToLuau);
	const [, readBack] = pcall(readValue, json);
	return isEqual(readBack, value) ? json : textOf(value);
}

/**
 * Converts `value` to the type of `defaultValue`, for "Change type". If the value's text parses as the new type, the
 * parsed value is returned. Otherwise, converting to a table wraps the value in a list, and converting to another type
 * returns `defaultValue`. Throws instead of wrapping a string that looks like broken JSON.
 */
export function converted(value: defined, defaultValue: defined): defined {
	if (typeNameOf(value) === typeNameOf(defaultValue)) return value;
	const text = asText(value);
	if (typeIs(defaultValue, "string")) return text;
	const [isRead, read] = pcall(readValue, text, defaultValue);
	if (isRead && typeNameOf(read) === typeNameOf(defaultValue)) return read;
	if (typeIs(value, "BrickColor") && typeIs(defaultValue, "Color3")) return value.Color;
	if (typeIs(value, "Color3") && typeIs(defaultValue, "BrickColor")) return new BrickColor(value);
	if (!isTable(defaultValue) || text === "") return defaultValue;
	const fault = typeIs(value, "string") ? jsonFaultOf(value) : undefined;
	return fault === undefined ? [value] : refuse(`it looks like JSON, but is not valid: ${fault}`);
}
