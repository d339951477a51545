import type { Clock } from "../support/Clock";
import { fail, quote, report } from "../support/errors";
import { unknownName } from "../support/spelling";
import type { ValueSignal } from "../support/ValueSignal";
import type { Transaction } from "./Transaction";
import type { Layout } from "./definitions";
import type { ModifierList } from "./ModifierList";
import type { SheetModifier } from "./modifiers";
import type { SheetOwner } from "./ownership";
import type { PoolState } from "./pools/PoolState";
import type { SheetPool } from "./pools/SheetPool";
import type { Stat } from "./Stat";
import type { SavedSheet } from "./types";

/** A stat's status in the open transaction: not affected, waiting to be recomputed, or already recomputed. */
export const enum Staleness {
	Untouched,
	Stale,
	Fresh,
}

/** The mutable state of one stat on one sheet. A stat with its default base and no modifiers needs no state. */
export interface StatState {
	readonly stat: Stat;
	/** The stat's own base, without scaling and growth. For a stat with a formula, this is the formula's result. */
	readonly base: number;
	modifiers: ModifierList<SheetModifier> | false;
	staleness: Staleness;
	/** The stat's final value from before the open transaction. */
	previousValue: number | undefined;
	/** Whether the open transaction has set the base, even if the new base equals the old base. */
	isRebased: boolean;
	/** The value that the sheet last wrote to the stat's attribute. False forces the next publish to write. */
	publishedValue: number | false;
	/** The base record that the sheet last wrote, or "" for no record. False forces the next publish to write. */
	publishedRecord: string | false;
}

/**
 * The contents of a stat's value attribute and base record attribute, after something other than the sheet wrote them.
 */
export interface ExternalEdit {
	readonly stat: Stat;
	readonly value: unknown;
	readonly record: unknown;
}

/** A sheet's data, as the files in this folder see it. The optional fields are created on first use, to save memory. */
export interface SheetState {
	readonly Instance: Instance;
	readonly clock: Clock;
	readonly layout: Layout;
	/** The stats by name. This is the layout's shared map until `replaceStat` first makes a copy for this sheet. */
	stats: ReadonlyMap<string, Stat>;
	/** Final values by stat name. */
	readonly values: Record<string, number | undefined>;
	readonly statStates: Map<string, StatState>;
	modifiersBySource?: Map<unknown, SheetModifier[]>;
	signals?: Map<string, ValueSignal<number>>;
	readonly Pools: Record<string, SheetPool>;
	/** The sheet's pools, in the order in which they were added. */
	readonly pools: PoolState[];
	transaction: Transaction | false;
	/** False once the sheet is destroyed. */
	connections: Array<{ Disconnect(): void }> | false;
	/**
	 * Entries of the last loaded save that the next save needs: the stats and pools that this sheet does not have, and
	 * the bases that a player earned but that now equal the default.
	 */
	unloadedData?: SavedSheet;
	owner: SheetOwner | false;
	isRegenerating: boolean;
	/** Attribute writes that `Transaction.publish` has queued. A value of false removes the attribute. */
	unpublished?: Map<string, AttributeValue>;
	findPool(name: string): PoolState | undefined;
	applyEditOf(name: string): void;
	applyEdits(edits: ExternalEdit[]): void;
}

/** Returns the start of an error message about a stat or pool, such as `Workspace.Hero, stat "Attack"`. */
export function subjectOf(sheet: Pick<SheetState, "Instance">, kind: string, name: string): string {
	return `${sheet.Instance.GetFullName()}, ${kind} ${quote(name)}`;
}

/** Returns the stat with this name, or throws an error that helps the user to correct the name. */
export function statOf(sheet: Pick<SheetState, "Instance" | "stats"> & { Pools: object }, name: string): Stat {
	const stat = sheet.stats.get(name);
	if (stat) return stat;
	const isPool = typeIs(name, "string") && rawget(sheet.Pools, name) !== undefined;
	const problem = isPool
		? `${quote(name)} is not a stat but a pool: use Pools.${name}`
		: unknownName("stat", name, sheet.stats);
	fail(`${sheet.Instance.GetFullName()}: ${problem}`);
}

/** Returns a stat's own base, which excludes scaling and growth. */
export function ownBaseOf(sheet: SheetState, stat: Stat): number {
	return sheet.statStates.get(stat.name)?.base ?? stat.spec.Base ?? 0;
}

/** Throws the message as an error. In a lenient transaction, reports the message and returns instead. */
export function failOrWarn(transaction: Transaction | false, message: string): void {
	if (transaction && transaction.isLenient) report(message);
	else fail(message);
}
