//!native
//!optimize 2
import { reserveFields } from "../support/adapter";
import { fail } from "../support/errors";
import { requireColon } from "../support/requireColon";
import type { Timer } from "../support/TimerQueue";
import { statStateOf, markStale, recompute } from "./statStates";
import type { Transaction } from "./Transaction";
import { winningOverride, keepStrongestPerGroup } from "./competingModifiers";
import { baseOf, boundOf } from "./evaluate";
import { addTo, type ListedModifier, membersOf, type ModifierList, removeFrom } from "./ModifierList";
import type { ModifierOrigin } from "./ownership";
import { entriesOf } from "./shapes";
import type { Stat } from "./Stat";
import { type StatState, type SheetState, statOf, subjectOf } from "./state";
import { transact } from "./transactions";
import type { Explanation, Modifier, ModifierSet, ModifierSpec } from "./types";

function expire(modifier: SheetModifier): void {
	transact(modifier.sheet, (change) => modifier.remove(change), true);
}

function startTimer(modifier: SheetModifier): void {
	const sheet = modifier.sheet;
	if (sheet.connections) modifier.timer = sheet.clock.schedule(modifier.timer!.time, expire, modifier);
}

export function stopTimer({ sheet, timer }: SheetModifier): void {
	sheet.clock.cancel(timer);
}

export class SheetModifier implements Modifier, ListedModifier<SheetModifier> {
	public readonly sheet: SheetState;
	public block: ListedModifier<SheetModifier>["block"] = false;
	public timer?: Timer;
	private readonly cell: StatState;

	/** Puts the modifier on. */
	public constructor(
		change: Transaction,
		stat: Stat,
		public readonly spec: ModifierSpec,
		public readonly source: unknown,
		public readonly origin?: ModifierOrigin,
	) {
		const sheet = change.sheet!;
		if (stat.isProgress) fail(`${subjectOf(sheet, "stat", stat.name)}: it takes no modifiers`);
		const cell = statStateOf(sheet, stat.name);
		this.sheet = sheet;
		this.cell = cell;
		markStale(change, cell);
		addTo<SheetModifier>(change, (cell.modifiers ||= []), this);

		if (source !== undefined) {
			const bySource = (sheet.modifiersBySource ??= new Map<unknown, SheetModifier[]>());
			const siblings = bySource.get(source);
			if (siblings) change.insert(siblings, this);
			else change.set(bySource, source, [this]);
		}
		if (spec.Duration !== undefined) {
			this.timer = sheet.clock.schedule(sheet.clock.Now() + spec.Duration, expire, this);
			change.onUndo(stopTimer, this);
		}
	}

	public Destroy(): void {
		if (this.block && this.sheet.connections) transact(this.sheet, (change) => this.remove(change));
	}

	public remove(change: Transaction): void {
		const { sheet, cell, block, source } = this;
		if (!block) return;
		markStale(change, cell);
		removeFrom(change, cell.modifiers as ModifierList<SheetModifier>, this, block);

		const siblings = source === undefined ? undefined : sheet.modifiersBySource!.get(source);
		// An empty list goes, so that no source is held for longer than it must be.
		if (siblings?.size() === 1) change.set(sheet.modifiersBySource!, source, undefined);
		else if (siblings) change.remove(siblings, this);
		if (this.timer) {
			stopTimer(this);
			change.onUndo(startTimer, this);
		}
	}
}

reserveFields(SheetModifier, 8);
requireColon(SheetModifier);

/** Puts a checked set on. `source` is for those that name none. */
export function addModifierSet(change: Transaction, set: ModifierSet, source?: unknown): void {
	for (const { stat, spec } of entriesOf(set)) {
		new SheetModifier(change, statOf(change.sheet!, stat), table.clone(spec), spec.Source ?? source);
	}
}

/** Gives how many there were. */
export function removeBySource(change: Transaction, source: unknown): number {
	const modifiers = change.sheet!.modifiersBySource?.get(source);
	const count = modifiers?.size() ?? 0;
	for (const index of $range(count - 1, 0, -1)) modifiers![index].remove(change);
	return count;
}

export function explain(sheet: SheetState, stat: Stat): Explanation {
	recompute(sheet);
	const [base, modifiers] = [baseOf(sheet, stat), membersOf(sheet.statStates.get(stat.name)?.modifiers)];
	const override = winningOverride(modifiers);
	const counted = override ? new Set([override]) : keepStrongestPerGroup(modifiers, base);
	return {
		Base: base,
		Modifiers: modifiers.map((modifier) => {
			const endsAt = modifier.timer?.time ?? modifier.origin?.EndsAt;
			return {
				...modifier.spec,
				Source: modifier.source,
				Duration: undefined,
				TimeLeft: endsAt === undefined ? undefined : math.max(0, endsAt - sheet.clock.Now()),
				IsApplied: counted.has(modifier),
			};
		}),
		Min: boundOf(sheet, stat.spec.Min),
		Max: boundOf(sheet, stat.spec.Max),
		Value: sheet.values[stat.name]!,
	};
}
