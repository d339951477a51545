import type { Clock } from "../support/Clock";
import { fail, quote, report } from "../support/errors";
import { unknownName } from "../support/spelling";
import type { Timer } from "../support/TimerQueue";
import type { ValueSignal } from "../support/ValueSignal";
import type { Layout } from "./definitions";
import type { SheetPool } from "./pools/SheetPool";
import type { Stat } from "./Stat";
import type { ModifierSpec, SavedSheet } from "./types";

export interface ActiveModifier {
	readonly stat: Stat;
	readonly spec: ModifierSpec;
	readonly endsAt?: number;
	timer?: Timer;
	isActive: boolean;
}

/** What someone else wrote in a stat's two attributes. */
export interface Edit {
	readonly stat: Stat;
	readonly value: unknown;
	readonly record: unknown;
}

/** A change in progress. Nothing outside the sheet sees it until it is whole. */
export interface Change {
	/** A failing formula is reported instead of thrown, since what time has ended cannot be refused. */
	readonly isLenient: boolean;
	readonly undo: Array<() => void>;
	/** Every stat that may have changed, with what it published before. */
	readonly touched: Array<{
		readonly name: string;
		readonly value?: number;
		readonly base: number;
		readonly record?: string;
	}>;
	/** For each touched stat, whether it is still to be recomputed. */
	readonly isStale: Map<string, boolean>;
	/** Those stats, highest rank first. */
	readonly queue: Stat[];
	readonly pools: SheetPool[];
	isComputing: boolean;
	/** It takes up outside edits itself, so the attributes that it overwrites hide none. */
	hasEdits?: boolean;
	/** Under server authority, the other attributes that it will write. */
	others?: Map<string, unknown>;
	/** Run once the change is published, and never if it is undone. */
	after?: Array<() => void>;
}

/** The unit that a sheet belongs to. It is told before any signal fires, as game rules do not wait on one. */
export interface SheetOwner {
	/** While this is set it wants to hear of every change of a pool, and otherwise only of one that is empty. */
	readonly humanoid: { pull(): void } | false;
	readonly isDead: boolean;
	onStatsPublished(): void;
	onPoolPublished(pool: SheetPool): void;
	/** After the pool's own signals. */
	onPoolEmptied(pool: SheetPool): void;
	Destroy(): void;
}

/** A sheet's data, which the files of this folder share. Whatever most sheets never need is made on first use. */
export interface SheetState {
	readonly Instance: Instance;
	readonly clock: Clock;
	readonly layout: Layout;
	/** The layout's, until a stat is added. */
	stats: ReadonlyMap<string, Stat>;
	readonly values: Map<string, number>;
	/** Without scaling and growth. Only those that differ from the definition's, and the results of formulas. */
	bases?: Map<string, number>;
	modifiers?: Map<string, ActiveModifier[]>;
	modifiersBySource?: Map<unknown, ActiveModifier[]>;
	signals?: Map<string, ValueSignal<number>>;
	readonly Pools: Map<string, SheetPool>;
	/** In the order added. It is replaced rather than changed, so that a loop over it is safe. */
	poolList: readonly SheetPool[];
	change: Change | false;
	/** False once the sheet is destroyed. */
	connections: RBXScriptConnection[] | false;
	/** What the last loaded save held for stats and pools that this sheet lacks. */
	unclaimed?: SavedSheet;
	owner?: SheetOwner;
	/** Above 0 while attributes are being written, and so may lag behind `values`. */
	publishing: number;
	adoptEditOf(name: string): void;
	applyEdits(edits: Edit[]): void;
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
	return sheet.bases?.get(stat.name) ?? stat.spec.Base ?? 0;
}

/** Throws, unless the change must go on regardless. */
export function complain(change: Change | false, message: string): void {
	if (change && change.isLenient) report(message);
	else fail(message);
}
