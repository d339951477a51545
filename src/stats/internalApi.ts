// The one way into a running sheet from the layer above.
import type { Layout } from "./definitions";
import type { OpenTransaction, SheetInternals } from "./ownership";
import { Sheet } from "./StatSheet";
import type { SheetOptions, StatSheet } from "./types";

export type { ExternalCopy, ModifierOrigin, OpenTransaction, InternalPool, PoolOwner, SheetOwner } from "./ownership";

export type InternalSheet = StatSheet & SheetInternals;

/** `equip` is part of the sheet's first change, and comes before the pools fill. */
export function openSheet(
	instance: Instance,
	layout: Layout,
	options: SheetOptions,
	equip: (sheet: InternalSheet, change: OpenTransaction) => void,
): void {
	// A sheet cannot know which of its pools are exact, and hold strings. Its definition's type does.
	new Sheet(instance, layout, options, (sheet, change) => equip(sheet as unknown as InternalSheet, change));
}
