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

/** Where a stat stands in the open change. */
export const enum Staleness {
	Untouched,
	Stale,
	Fresh,
}

/** One stat of one sheet. A stat that is as its definition has it needs none. */
export interface StatState {
	readonly stat: Stat;
	/** Without scaling and growth. For a formula, its result. */
	readonly base: number;
	modifiers: ModifierList<SheetModifier> | false;
	mark: Staleness;
	/** From before the open change. */
	formerValue: number | undefined;
	/** The open change has set its base, if only to what it was. */
	isRebased: boolean;
	/** What we last wrote in its two attributes, "" being no record. False if they must be written whatever they hold. */
	shown: number | false;
	shownRecord: string | false;
}

/** What someone else wrote in a stat's two attributes. */
export interface ExternalEdit {
	readonly stat: Stat;
	readonly value: unknown;
	readonly record: unknown;
}

/** A sheet's data, for the files of this folder. Whatever most sheets never need is made on first use. */
export interface SheetState {
	readonly Instance: Instance;
	readonly clock: Clock;
	readonly layout: Layout;
	/** The layout's, until a stat is added. */
	stats: ReadonlyMap<string, Stat>;
	readonly values: Record<string, number | undefined>;
	readonly statStates: Map<string, StatState>;
	modifiersBySource?: Map<unknown, SheetModifier[]>;
	signals?: Map<string, ValueSignal<number>>;
	readonly Pools: Record<string, SheetPool>;
	/** In the order added. */
	readonly pools: PoolState[];
	transaction: Transaction | false;
	/** False once the sheet is destroyed. */
	connections: Array<{ Disconnect(): void }> | false;
	/** What the last loaded save held for stats and pools that this sheet lacks, and earned bases that look like defaults. */
	unclaimed?: SavedSheet;
	owner: SheetOwner | false;
	isRegenerating: boolean;
	/** Other attributes that changes have yet to write; false to remove one. */
	unpublished?: Map<string, AttributeValue>;
	findPool(name: string): PoolState | undefined;
	adoptEditOf(name: string): void;
	applyEdits(edits: ExternalEdit[]): void;
}

export function subjectOf(sheet: Pick<SheetState, "Instance">, kind: string, name: string): string {
	return `${sheet.Instance.GetFullName()}, ${kind} ${quote(name)}`;
}

export function statOf(sheet: Pick<SheetState, "Instance" | "stats"> & { Pools: object }, name: string): Stat {
	const stat = sheet.stats.get(name);
	if (stat) return stat;
	const isPool = typeIs(name, "string") && rawget(sheet.Pools, name) !== undefined;
	const problem = isPool
		? `${quote(name)} is not a stat but a pool: use Pools.${name}`
		: unknownName("stat", name, sheet.stats);
	fail(`${sheet.Instance.GetFullName()}: ${problem}`);
}

export function ownBaseOf(sheet: SheetState, stat: Stat): number {
	return sheet.statStates.get(stat.name)?.base ?? stat.spec.Base ?? 0;
}

/** Throws, unless the change must go on regardless. */
export function failOrWarn(change: Transaction | false, message: string): void {
	if (change && change.isLenient) report(message);
	else fail(message);
}
