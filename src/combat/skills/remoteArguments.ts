// What a client may have sent, which is refused rather than thrown.
import { isFinite } from "../../support/checks";
import type { Table } from "../../support/tables";
import { LARGEST_KEY } from "../published/answerRecords";
import type { UseOptions } from "../types/skills";

const DEEPEST = 32;
/** The types whose text is only their numbers. */
const NUMERIC = new Set<string>([
	...["Vector2", "Vector3", "CFrame", "Ray", "Rect", "Region3", "UDim", "UDim2", "Color3"],
	...["NumberRange", "NumberSequence", "ColorSequence"],
]);

/** NaN passes every comparison that a game makes against a limit. An object cannot come through a remote. */
function isSound(value: unknown, depth: number, seen: Set<object>): boolean {
	if (typeIs(value, "number")) return isFinite(value);
	if (NUMERIC.has(typeOf(value)))
		return ["nan", "inf"].every((word) => tostring(value).lower().find(word)[0] === undefined);
	if (!typeIs(value, "table") || getmetatable(value) !== undefined || seen.has(value)) return true;
	seen.add(value);
	if (depth > DEEPEST) return false;
	for (const [, item] of value as Table) if (!isSound(item, depth + 1, seen)) return false;
	return true;
}

/** The key in a use's options, if it is one that a view could have made. */
export function predictionKeyIn(options: unknown): number | undefined {
	const key = typeIs(options, "table") ? rawget(options, "Key") : undefined;
	return typeIs(key, "number") && key % 1 === 0 && key >= 0 && key <= LARGEST_KEY ? key : undefined;
}

export function validateRemoteArguments(options: unknown): options is UseOptions {
	if (!typeIs(options, "table") || getmetatable(options) !== undefined) return false;
	for (const [name] of options as Table)
		if (name !== "Data" && (name !== "Key" || predictionKeyIn(options) === undefined)) return false;
	return isSound(options, 0, new Set());
}
