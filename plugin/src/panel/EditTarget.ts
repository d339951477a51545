import { refuse } from "../../../src/editing/refusals";
import { isEqual } from "../../../src/support/equality";
import type { Table } from "../../../src/support/tables";
import type { Path } from "../values/transforms";
import { childrenOf } from "../values/parts";

/** A value on some instances. An edit is aimed when it begins, as the selection may move before it ends. */
export interface EditTarget {
	readonly instances: readonly Instance[];
	readonly path: Path;
	/** Each instance's sections at that moment. */
	readonly seen: readonly Table[];
}

function childOf(value: unknown, key: defined): unknown {
	return value === undefined ? undefined : childrenOf(value as defined)?.get(key);
}

/** A place in a list may be another item's by now, after an undo or a teammate's edit. A name still means the same. */
export function checkStillMeant({ path, seen }: EditTarget, instanceIndex: number, sections: defined): void {
	let [before, now]: unknown[] = [seen[instanceIndex], sections];
	path.forEach((key, depth) => {
		[before, now] = [childOf(before, key), childOf(now, key)];
		if (depth > 0 && typeIs(key, "number") && !isEqual(before, now))
			refuse("the item has changed or moved meanwhile");
	});
}
