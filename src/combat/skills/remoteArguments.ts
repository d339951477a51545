// Validates the options of a use. The options may come from a client, so bad values refuse the use instead of throwing.
import { isFinite } from "../../support/checks";
import type { Table } from "../../support/tables";
import { LARGEST_KEY } from "../published/answerRecords";
import type { UseOptions } from "../types/skills";

const MAX_DEPTH = 32;
/** The Roblox types whose `tostring` contains only numbers, so the text can be searched for NaN and infinity. */
const NUMERIC_TYPES = new Set<string>([
	...["Vector2", "Vector3", "CFrame", "Ray", "Rect", "Region3", "UDim", "UDim2", "Color3"],
	...["NumberRange", "NumberSequence", "ColorSequence"],
]);

/**
 * Returns false if the value contains NaN or infinity, or is nested too deeply. NaN would slip past a game's checks
 * such as `value > limit`. A table with a metatable is not inspected, because it cannot have come through a remote.
 */
function isValidData(value: unknown, depth: number, seen: Set<object>): boolean {
	if (typeIs(value, "number")) return isFinite(value);
	if (NUMERIC_TYPES.has(typeOf(value)))
		return ["nan", "inf"].every((word) => tostring(value).lower().find(word)[0] === undefined);
	if (!typeIs(value, "table") || getmetatable(value) !== undefined || seen.has(value)) return true;
	seen.add(value);
	if (depth > MAX_DEPTH) return false;
	for (const [, item] of value as Table) if (!isValidData(item, depth + 1, seen)) return false;
	return true;
}

/** Returns the prediction key in a use's options, or undefined if the key is not one that a `UnitView` could create. */
export function predictionKeyIn(options: unknown): number | undefined {
	const key = typeIs(options, "table") ? rawget(options, "Key") : undefined;
	return typeIs(key, "number") && key % 1 === 0 && key >= 0 && key <= LARGEST_KEY ? key : undefined;
}

/** Returns true if `options` is a plain table that holds nothing but valid `Data` and a valid `Key`. */
export function validateRemoteArguments(options: unknown): options is UseOptions {
	if (!typeIs(options, "table") || getmetatable(options) !== undefined) return false;
	for (const [name] of options as Table)
		if (name !== "Data" && (name !== "Key" || predictionKeyIn(options) === undefined)) return false;
	return isValidData(options, 0, new Set());
}
