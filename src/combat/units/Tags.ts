import { onUndo, transact } from "../../stats/changes";
import type { Modifier } from "../../stats/types";
import { publishLater, setUndoably, unitKey, type UnitState } from "./Fighter";

export const STUNNED = "Stunned";

/** An immunity is a counted tag too. */
export function immunityTo(tag: string): string {
	return `Immune.${tag}`;
}

export function hasTag(unit: UnitState, tag: string): boolean {
	return unit.tags !== false && unit.tags.has(tag);
}

export function isImmuneTo(unit: UnitState, { Id, Tags }: { Id: string; Tags?: readonly string[] }): boolean {
	return unit.tags !== false && [Id, ...(Tags ?? [])].some((tag) => hasTag(unit, immunityTo(tag)));
}

/** Inside a change. */
export function countTag(unit: UnitState, tag: string, step: 1 | -1): void {
	const tags = (unit.tags ||= new Map());
	const count = (tags.get(tag) ?? 0) + step;
	setUndoably(unit, tags, tag, count > 0 ? count : undefined);
	publishLater(unit, unitKey("Tag", tag), () => (tags.has(tag) ? true : undefined));
}

/** One count of a tag, which follows a batch that is taken back. */
export function holdTag(unit: UnitState, tag: string): Modifier {
	let isHeld = false;
	const hold = (wanted: boolean): void => {
		if (isHeld === wanted || unit.isDestroyed) return;
		transact(unit.Stats, () => {
			onUndo(unit.Stats, () => (isHeld = !wanted));
			isHeld = wanted;
			countTag(unit, tag, wanted ? 1 : -1);
		});
	};
	hold(true);
	return {
		Destroy() {
			hold(false);
		},
	};
}
