// What a client may have sent, which is refused rather than thrown.
import type { Table } from "../../support/tables";
import type { UseOptions } from "../types/skills";

const DEEPEST = 32;
/** The types whose text is only their numbers. */
const NUMERIC = new Set<string>([
	...["number", "Vector2", "Vector3", "CFrame", "Ray", "Rect", "Region3", "UDim", "UDim2", "Color3"],
	...["NumberRange", "NumberSequence", "ColorSequence"],
]);

/** NaN passes every comparison that a game makes against a limit. An object cannot come through a remote. */
function isSound(value: unknown, depth: number, seen: Set<object>): boolean {
	if (NUMERIC.has(typeOf(value)))
		return ["nan", "inf"].every((word) => tostring(value).lower().find(word)[0] === undefined);
	if (!typeIs(value, "table") || getmetatable(value) !== undefined || seen.has(value)) return true;
	seen.add(value);
	if (depth > DEEPEST) return false;
	for (const [, item] of value as Table) if (!isSound(item, depth + 1, seen)) return false;
	return true;
}

export function areUseOptions(options: unknown): options is UseOptions {
	if (!typeIs(options, "table") || getmetatable(options) !== undefined) return false;
	for (const [key] of options as Table) if (key !== "Data") return false;
	return isSound(options, 0, new Set());
}
