// Validates that amounts and conditions read only the event values that exist at the point where they are evaluated.
// For example, an amount can scale with `Dealt` only after a hit.
import { joinPath } from "../../support/errors";
import type { Table } from "../../support/tables";
import type { EventFigure } from "../types/amounts";
import type { Action } from "../types/skills";

/** The event values that amounts and conditions can read at one point in a definition. */
export type AvailableValues = Set<EventFigure | "Hit" | "Cause">;

/** The event values that a hit makes available. */
export const HIT_VALUES = ["Hit", "Dealt", "Absorbed"] as const;
/** Fields that are not searched, because they hold another definition or the game's own data. */
const SKIPPED_FIELDS = new Set<unknown>(["Effect", "Remove", "Skill", "Cue", "Data"]);
const UNAVAILABLE_MESSAGES = {
	Hit: "there is no hit here",
	Dealt: "there is no hit here",
	Absorbed: "there is no hit here",
	Healed: "there is no healing here",
	Held: "nothing has been held here",
	Stacks: "there are no stacks here",
	Cause: "only a trigger's event has a cause",
};

/**
 * Searches `value` recursively, and adds a fault for each `EventScaling` or condition that reads an event value that is
 * not in `available`.
 */
export function checkEventValues(
	value: unknown,
	available: AvailableValues,
	path: string,
	faults: string[],
	isCondition = false,
): void {
	if (!typeIs(value, "table")) return;
	const check = (name: keyof typeof UNAVAILABLE_MESSAGES, parentPath: string): void => {
		if (!available.has(name)) faults.push(`${joinPath(parentPath, name)}: ${UNAVAILABLE_MESSAGES[name]}`);
	};
	if (isCondition) for (const name of ["Hit", "Stacks", "Cause"] as const) if (name in value) check(name, path);
	for (const [key, item] of value as Table) {
		const itemPath = joinPath(path, key);
		if (key === "EventScaling") for (const [name] of item as Map<EventFigure, unknown>) check(name, itemPath);
		const holdsCondition =
			key === "If" || (isCondition && (key === "Not" || key === "Any" || typeIs(key, "number")));
		if (!SKIPPED_FIELDS.has(key)) checkEventValues(item, available, itemPath, faults, holdsCondition);
	}
}

/**
 * Validates a list of actions in order. Each action adds the event values that it produces to `available`, so that
 * later actions can read them.
 */
export function checkActions(
	actions: readonly Action<never>[],
	available: AvailableValues,
	path: string,
	faults: string[],
): void {
	for (const position of $range(1, actions.size())) {
		const action = actions[position - 1];
		checkEventValues(action, available, joinPath(joinPath(path, "Actions"), position), faults);
		if ("Damage" in action) for (const name of HIT_VALUES) available.add(name);
		else if ("Heal" in action) available.add("Healed");
		else if ("Effect" in action || "Remove" in action) available.add("Stacks");
	}
}
