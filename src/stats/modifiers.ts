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
import { addToList, type ListedModifier, modifiersOf, type ModifierList, removeFromList } from "./ModifierList";
import type { ModifierOrigin } from "./ownership";
import { entriesOf } from "./shapes";
import type { Stat } from "./Stat";
import { type StatState, type SheetState, statOf, subjectOf } from "./state";
import { transact } from "./transactions";
import type { Explanation, Modifier, ModifierSet, ModifierSpec } from "./types";

/** Removes a modifier whose duration has ended. The transaction is lenient, because an expiry cannot be refused. */
function expire(modifier: SheetModifier): void {
	transact(modifier.sheet, (transaction) => modifier.remove(transaction), true);
}

/** Schedules a cancelled timer again for its original time, when the modifier's removal is rolled back. */
function restartTimer(modifier: SheetModifier): void {
	const sheet = modifier.sheet;
	if (sheet.connections) modifier.timer = sheet.clock.schedule(modifier.timer!.time, expire, modifier);
}

export function stopTimer({ sheet, timer }: SheetModifier): void {
	sheet.clock.cancel(timer);
}

/** A modifier on one stat of a sheet. This object is also the handle that `AddModifier` returns. */
export class SheetModifier implements Modifier, ListedModifier<SheetModifier> {
	public readonly sheet: SheetState;
	public block: ListedModifier<SheetModifier>["block"] = false;
	public timer?: Timer;
	private readonly state: StatState;

	/** Adds the modifier to the stat as part of the transaction. */
	public constructor(
		transaction: Transaction,
		stat: Stat,
		public readonly spec: ModifierSpec,
		public readonly source: unknown,
		public readonly origin?: ModifierOrigin,
	) {
		const sheet = transaction.sheet!;
		if (stat.isLevelStat) fail(`${subjectOf(sheet, "stat", stat.name)}: it takes no modifiers`);
		const state = statStateOf(sheet, stat.name);
		this.sheet = sheet;
		this.state = state;
		markStale(transaction, state);
		addToList<SheetModifier>(transaction, (state.modifiers ||= []), this);

		if (source !== undefined) {
			const bySource = (sheet.modifiersBySource ??= new Map<unknown, SheetModifier[]>());
			const siblings = bySource.get(source);
			if (siblings) transaction.insert(siblings, this);
			else transaction.set(bySource, source, [this]);
		}
		if (spec.Duration !== undefined) {
			this.timer = sheet.clock.schedule(sheet.clock.Now() + spec.Duration, expire, this);
			transaction.onUndo(stopTimer, this);
		}
	}

	public Destroy(): void {
		if (this.block && this.sheet.connections) transact(this.sheet, (transaction) => this.remove(transaction));
	}

	public remove(transaction: Transaction): void {
		const { sheet, state, block, source } = this;
		if (!block) return;
		markStale(transaction, state);
		removeFromList(transaction, state.modifiers as ModifierList<SheetModifier>, this, block);

		const siblings = source === undefined ? undefined : sheet.modifiersBySource!.get(source);
		// Delete the entry along with its last modifier, so that the map does not keep the source alive.
		if (siblings?.size() === 1) transaction.set(sheet.modifiersBySource!, source, undefined);
		else if (siblings) transaction.remove(siblings, this);
		if (this.timer) {
			stopTimer(this);
			transaction.onUndo(restartTimer, this);
		}
	}
}

reserveFields(SheetModifier, 8);
requireColon(SheetModifier);

/** Adds every modifier in a validated set. `source` is used for the modifiers that have no `Source` of their own. */
export function addModifierSet(transaction: Transaction, set: ModifierSet, source?: unknown): void {
	for (const { stat, spec } of entriesOf(set)) {
		new SheetModifier(transaction, statOf(transaction.sheet!, stat), table.clone(spec), spec.Source ?? source);
	}
}

/** Removes every modifier that has this source, and returns the number of modifiers removed. */
export function removeBySource(transaction: Transaction, source: unknown): number {
	const modifiers = transaction.sheet!.modifiersBySource?.get(source);
	const count = modifiers?.size() ?? 0;
	for (const index of $range(count - 1, 0, -1)) modifiers![index].remove(transaction);
	return count;
}

/** Implements `StatSheet.Explain`. */
export function explain(sheet: SheetState, stat: Stat): Explanation {
	recompute(sheet);
	const [base, modifiers] = [baseOf(sheet, stat), modifiersOf(sheet.statStates.get(stat.name)?.modifiers)];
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
