import { fail } from "../support/errors";
import type { Timer } from "../support/TimerQueue";
import { sortedKeys } from "../support/tables";
import { requireColon } from "../support/requireColon";
import { markStale, onUndo, recompute, transact } from "./changes";
import { baseOf, boundOf, countedOf } from "./evaluate";
import { specsIn } from "./shapes";
import type { Stat } from "./Stat";
import { type ActiveModifier, type SheetState, statOf, subjectOf } from "./state";
import type { Explanation, Modifier, ModifierSet, ModifierSpec } from "./types";

/** Gives the position that the item had. Empty lists go, so that an index holds no source for longer than it must. */
function unlist<Key>(index: Map<Key, ActiveModifier[]>, key: Key, modifier: ActiveModifier): number {
	const list = index.get(key)!;
	const position = list[list.size() - 1] === modifier ? list.size() - 1 : list.indexOf(modifier);
	list.remove(position);
	if (list.isEmpty()) index.delete(key);
	return position;
}

function list<Key>(index: Map<Key, ActiveModifier[]>, key: Key, modifier: ActiveModifier, position?: number): void {
	const modifiers = index.get(key) ?? [];
	index.set(key, modifiers);
	modifiers.insert(position ?? modifiers.size(), modifier);
}

function expire(modifier: SheetModifier): void {
	transact(modifier.sheet, () => modifier.remove(), true);
}

export class SheetModifier implements ActiveModifier, Modifier {
	public readonly endsAt?: number;
	public timer?: Timer;
	public isActive = false;

	/** Puts the modifier on, inside a change. */
	public constructor(
		public readonly sheet: SheetState,
		public readonly stat: Stat,
		public readonly spec: ModifierSpec,
	) {
		if (stat.isProgress) fail(`${subjectOf(sheet, "stat", stat.name)}: it takes no modifiers`);
		if (spec.Duration !== undefined) this.endsAt = sheet.clock.Now() + spec.Duration;
		markStale(sheet, stat);
		this.attach();
		onUndo(sheet, () => this.detach());
	}

	public Destroy(): void {
		if (this.isActive && this.sheet.connections) transact(this.sheet, () => this.remove());
	}

	/** Takes the modifier off, inside a change. */
	public remove(): void {
		if (!this.isActive) return;
		markStale(this.sheet, this.stat);
		const position = this.detach();
		onUndo(this.sheet, () => this.attach(position));
	}

	private attach(position?: number): void {
		const { sheet, spec } = this;
		this.isActive = true;
		list((sheet.modifiers ??= new Map()), this.stat.name, this, position);
		if (spec.Source !== undefined) list((sheet.modifiersBySource ??= new Map()), spec.Source, this);
		if (this.endsAt !== undefined && sheet.connections)
			this.timer = sheet.clock.schedule(this.endsAt, expire, this);
	}

	private detach(): number {
		const { sheet, spec } = this;
		this.isActive = false;
		if (this.timer) sheet.clock.cancel(this.timer);
		if (spec.Source !== undefined) unlist(sheet.modifiersBySource!, spec.Source, this);
		return unlist(sheet.modifiers!, this.stat.name, this);
	}
}

requireColon(SheetModifier);

/** Puts a checked set on, inside a change. `source` is for those that name none. */
export function addModifierSet(sheet: SheetState, set: ModifierSet, source?: unknown): void {
	for (const name of sortedKeys(set)) {
		for (const spec of specsIn(set[name]))
			new SheetModifier(sheet, statOf(sheet, name), { Source: source, ...spec });
	}
}

/** Inside a change. Gives how many there were. */
export function removeBySource(sheet: SheetState, source: unknown): number {
	const modifiers = table.clone(sheet.modifiersBySource?.get(source) ?? []) as SheetModifier[];
	for (const index of $range(modifiers.size() - 1, 0, -1)) modifiers[index].remove();
	return modifiers.size();
}

export function explain(sheet: SheetState, stat: Stat): Explanation {
	recompute(sheet);
	const [base, modifiers] = [baseOf(sheet, stat), sheet.modifiers?.get(stat.name) ?? []];
	const counted = new Set(countedOf(modifiers, base));
	return {
		Base: base,
		Modifiers: modifiers.map((modifier) => ({
			...modifier.spec,
			Duration: undefined,
			TimeLeft: modifier.endsAt === undefined ? undefined : math.max(0, modifier.endsAt - sheet.clock.Now()),
			IsApplied: counted.has(modifier),
		})),
		Min: boundOf(sheet, stat.spec.Min),
		Max: boundOf(sheet, stat.spec.Max),
		Value: sheet.values.get(stat.name)!,
	};
}
