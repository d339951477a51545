import { refuse } from "../../../src/editing/refusals";
import { isEqual } from "../../../src/support/equality";
import type { Table } from "../../../src/support/tables";
import type { Path } from "../values/transforms";
import { childrenOf } from "../values/parts";

/**
 * Identifies the value that an edit applies to. The target is captured when the edit begins, because the selection may
 * change before the edit ends.
 */
export interface EditTarget {
	readonly instances: readonly Instance[];
	readonly path: Path;
	/** A snapshot of each instance's sections, taken when the edit began. */
	readonly sectionsAtStart: readonly Table[];
}

function childOf(value: unknown, key: defined): unknown {
	return value === undefined ? undefined : childrenOf(value as defined)?.get(key);
}

/**
 * Throws if a list item on the target's path has changed since the edit began. After an undo or a teammate's edit, the
 * same index may hold a different item. String keys are not checked, because a name still means the same entry.
 */
export function checkListItemsUnchanged(
	{ path, sectionsAtStart }: EditTarget,
	instanceIndex: number,
	sections: defined,
): void {
	let [before, now]: unknown[] = [sectionsAtStart[instanceIndex], sections];
	path.forEach((key, depth) => {
		[before, now] = [childOf(before, key), childOf(now, key)];
		if (depth > 0 && typeIs(key, "number") && !isEqual(before, now))
			refuse("the item has changed or moved meanwhile");
	});
}
