// What a client may have sent, which is refused rather than thrown.
import { isFinite, isFinitePosition } from "../../support/checks";
import type { Table } from "../../support/tables";
import type { UseOptions } from "../types/skills";

const DEEPEST = 32;

/** NaN passes every comparison that a game makes against a limit. An object cannot come through a remote. */
function isSound(value: unknown, depth: number, seen: Set<object>): boolean {
	if (typeIs(value, "number")) return isFinite(value);
	if (typeIs(value, "Vector3")) return isFinitePosition(value);
	if (typeIs(value, "Vector2")) return isFinite(value.X + value.Y);
	if (typeIs(value, "CFrame")) return [...value.GetComponents()].every(isFinite);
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
