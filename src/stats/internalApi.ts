// The internal API of a live sheet. The combat layer reaches a sheet's internals only through this file.
import type { Layout } from "./definitions";
import type { OpenTransaction, SheetInternals } from "./ownership";
import { Sheet } from "./StatSheet";
import type { SheetOptions, StatSheet } from "./types";

export type { ExternalCopy, ModifierOrigin, OpenTransaction, InternalPool, PoolOwner, SheetOwner } from "./ownership";

export type InternalSheet = StatSheet & SheetInternals;

/**
 * Creates a sheet and passes the sheet to `setUp`. `setUp` runs inside the sheet's first transaction, before the pools
 * are created and filled, so the modifiers that `setUp` adds affect the pools' starting values.
 */
export function createInternalSheet(
	instance: Instance,
	layout: Layout,
	options: SheetOptions,
	setUp: (sheet: InternalSheet, transaction: OpenTransaction) => void,
): void {
	// The cast is needed because only a definition's type says which pools are exact, and so hold strings.
	new Sheet(instance, layout, options, (sheet, transaction) => setUp(sheet as unknown as InternalSheet, transaction));
}
