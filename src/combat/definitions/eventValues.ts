// Whether what an amount or a condition asks about can be known where it stands.
import { joinPath } from "../../support/errors";
import type { Table } from "../../support/tables";
import type { EventFigure } from "../types/amounts";
import type { Action } from "../types/skills";

/** What amounts and conditions can ask about at some point. */
export type AvailableValues = Set<EventFigure | "Hit" | "Cause">;

export const OF_A_HIT = ["Hit", "Dealt", "Absorbed"] as const;
const OTHER_DEFINITIONS = new Set<unknown>(["Effect", "Remove", "Skill", "Cue", "Data"]);
const UNKNOWN = {
	Hit: "there is no hit here",
	Dealt: "there is no hit here",
	Absorbed: "there is no hit here",
	Healed: "there is no healing here",
	Held: "nothing has been held here",
	Stacks: "there are no stacks here",
	Cause: "only a trigger's event has a cause",
};

/** Finds each `EventScaling` and condition within a value that asks for what is not known. */
export function checkAsked(
	value: unknown,
	known: AvailableValues,
	path: string,
	faults: string[],
	isCondition = false,
): void {
	if (!typeIs(value, "table")) return;
	const check = (name: keyof typeof UNKNOWN, within: string): void => {
		if (!known.has(name)) faults.push(`${joinPath(within, name)}: ${UNKNOWN[name]}`);
	};
	if (isCondition) for (const name of ["Hit", "Stacks", "Cause"] as const) if (name in value) check(name, path);
	for (const [key, item] of value as Table) {
		const place = joinPath(path, key);
		if (key === "EventScaling") for (const [figure] of item as Map<EventFigure, unknown>) check(figure, place);
		const holdsCondition =
			key === "If" || (isCondition && (key === "Not" || key === "Any" || typeIs(key, "number")));
		if (!OTHER_DEFINITIONS.has(key)) checkAsked(item, known, place, faults, holdsCondition);
	}
}

export function checkActions(
	actions: readonly Action<never>[],
	known: AvailableValues,
	path: string,
	faults: string[],
): void {
	for (const at of $range(1, actions.size())) {
		const action = actions[at - 1];
		checkAsked(action, known, joinPath(joinPath(path, "Actions"), at), faults);
		if ("Damage" in action) for (const name of OF_A_HIT) known.add(name);
		else if ("Heal" in action) known.add("Healed");
		else if ("Effect" in action || "Remove" in action) known.add("Stacks");
	}
}
