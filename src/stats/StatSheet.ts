//!native
//!optimize 2
import { restoration } from "../attributes/snapshots";
import {
	anyInstance,
	callable,
	type Check,
	enforce,
	finite,
	flag,
	mapOf,
	nonNegative,
	record,
} from "../support/checks";
import { anyClock, type Clock, defaultClock } from "../support/Clock";
import { fail, quote } from "../support/errors";
import type { Connection, Observer } from "../support/Subscription";
import { deepCopy, weak } from "../support/tables";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { failForDot, requireColon } from "../support/requireColon";
import { bindStat, putOwnBase, setBase, whyNotABase } from "./bases";
import { onUndo, recompute, transact } from "./changes";
import { anyDefinition, type Layout } from "./definitions";
import { adoptEditOf, adoptRestored, applyEdits } from "./edits";
import { baseOf } from "./evaluate";
import { costOf, gainExperience, putProgress, requireLevels } from "./levels";
import { addModifierSet, explain, removeBySource, SheetModifier } from "./modifiers";
import { addPool, findPool, newPoolMap, removePool } from "./pools/membership";
import { poolShape, toPoolRule } from "./pools/rules";
import type { SheetPool } from "./pools/SheetPool";
import type { PoolSpec } from "./pools/types";
import { claim, load, restorePool, save } from "./saves";
import { conflictIn, modifierSetShape, modifierShape, nameShape, statShape } from "./shapes";
import { type Stat, toStat } from "./Stat";
import {
	type ActiveModifier,
	type Change,
	type Edit,
	type SheetOwner,
	type SheetState,
	statOf,
	subjectOf,
} from "./state";
import type * as types from "./types";

/** @internal */
export const OPTION_FIELDS: Record<string, Check> = { Bases: mapOf(finite), Modifiers: modifierSetShape };

const optionsShape = record({ ...OPTION_FIELDS, Clock: anyClock });
const experienceOptionsShape = record({ Heal: flag });

/** Two sheets with one stat would each take the other's writes for a designer's. */
const sheetsByInstance = weak(new Map<Instance, Sheet[]>(), "k");
const WEAK_VALUES = { __mode: "v" } as const;

function sheetsOn(instance: Instance): Sheet[] {
	const live = new Array<Sheet>();
	for (const [, sheet] of (sheetsByInstance.get(instance) ?? []) as unknown as Map<number, Sheet>) {
		if (sheet.connections) live.push(sheet);
	}
	return live;
}

/** @internal */
export class Sheet implements SheetState {
	public readonly Instance: Instance;
	public readonly clock: Clock;
	public readonly layout: Layout;
	public stats: ReadonlyMap<string, Stat>;
	public readonly values = new Map<string, number>();
	public readonly Pools = newPoolMap<SheetPool>();
	public poolList: readonly SheetPool[] = [];
	public change: Change | false = false;
	public connections: RBXScriptConnection[] | false = [];
	public publishing = 0;
	public LevelChanged?: ValueSignal<number>;
	public bases?: Map<string, number>;
	public modifiers?: Map<string, ActiveModifier[]>;
	public signals?: Map<string, ValueSignal<number>>;
	public unclaimed?: types.SavedSheet;
	public owner?: SheetOwner;

	/** `equip` adds more modifiers before the pools fill. */
	public constructor(
		instance: Instance,
		layout: Layout,
		options: types.SheetOptions = {},
		equip?: (sheet: Sheet) => void,
	) {
		enforce("StatSheet.new", anyInstance, instance, "instance");
		enforce("StatSheet.new", anyDefinition, layout, "definition");
		enforce("StatSheet.new", optionsShape, options, "options");
		[this.Instance, this.layout, this.stats] = [instance, layout, layout.stats];
		this.clock = options.Clock ?? defaultClock;

		for (const [name, base] of pairs(options.Bases ?? {})) this.checkBase(statOf(this, name as string), base);
		for (const { name } of layout.order) this.checkUnclaimed(name);
		for (const { name } of layout.pools) this.checkUnclaimed(name);
		transact(this, () => {
			for (const stat of layout.order) bindStat(this, stat, options.Bases?.[stat.name]);
			for (const set of layout.modifierSets) addModifierSet(this, set, layout);
			if (options.Modifiers) addModifierSet(this, options.Modifiers);
			equip?.(this);
			for (const rule of layout.pools) addPool(this, rule);
		});

		if (layout.levels) this.LevelChanged = this.GetChangedSignal("Level");
		(this.connections as RBXScriptConnection[]).push(listen(instance.Destroying, () => this.Destroy()));
		sheetsByInstance.set(instance, setmetatable([...sheetsOn(this.Instance), this], WEAK_VALUES));
	}

	public Get(name: string): number {
		if (this.change !== false) recompute(this.values !== undefined ? this : failForDot("Get"));
		return (
			this.values.get(name) ?? fail(`${subjectOf(this, "stat", statOf(this, name).name)}: it has no value yet`)
		);
	}

	public Has(name: string): boolean {
		return this.stats.has(name);
	}

	public GetBase(name: string): number {
		recompute(this);
		return baseOf(this, statOf(this, name));
	}

	public SetBase(name: string, base: number): boolean {
		const stat = statOf(this, name);
		if (stat.isProgress) fail(`${subjectOf(this, "stat", name)}: change it with SetLevel or AddExperience`);
		return setBase(this, stat, base);
	}

	public AddModifier(name: string, spec: types.ModifierSpec): types.Modifier {
		const stat = statOf(this, name);
		enforce(() => subjectOf(this, "stat", name), modifierShape, spec, "modifier");
		if (spec.Source !== spec.Source) fail(`${subjectOf(this, "stat", name)}: modifier.Source cannot be NaN`);
		return transact(this, () => new SheetModifier(this, stat, table.clone(spec)));
	}

	public RemoveModifiers(source: unknown): number {
		if (source === undefined) fail(`${this.Instance.GetFullName()}, RemoveModifiers: expected a source, got nil`);
		return transact(this, () => removeBySource(this, source));
	}

	public Explain(name: string): types.Explanation {
		return explain(this, statOf(this, name));
	}

	public Batch(callback: () => void): void {
		enforce("Batch", callable, callback, "callback");
		transact(this, callback);
	}

	public GetChangedSignal(name: string): ValueSignal<number> {
		statOf(this, name);
		const signal = this.signals?.get(name) ?? new ValueSignal({ read: () => this.shownValue(name) });
		(this.signals ??= new Map()).set(name, signal);
		if (!this.connections) signal.destroy();
		return signal;
	}

	public Observe(name: string, observer: Observer<[value: number]>): Connection {
		return this.GetChangedSignal(name).observe(observer);
	}

	public AddStat(name: string, written: number | types.StatSpec): this {
		this.checkNewName("stat", name, statShape, written);
		const spec = typeIs(written, "number") ? { Base: written } : deepCopy(written);
		const conflict = conflictIn(spec);
		if (conflict !== undefined) fail(`${subjectOf(this, "stat", name)}: ${conflict}`);
		const stat = toStat(name, spec);
		const inputs = stat.inputs.map((input) => statOf(this, input));

		transact(this, () => {
			if (this.stats === this.layout.stats) this.stats = table.clone(this.stats);
			const stats = this.stats as Map<string, Stat>;
			for (const input of inputs) {
				stats.set(input.name, { ...input, dependents: [...input.dependents, name] });
				stat.rank = math.max(stat.rank, input.rank + 1);
			}
			stats.set(name, stat);
			onUndo(this, () => {
				stats.delete(name);
				for (const input of inputs) stats.set(input.name, input);
			});
			bindStat(this, stat, undefined);
			const saved = spec.Formula ? undefined : claim(this, "Bases", name);
			if (saved !== undefined) putOwnBase(this, stat, saved);
		});
		return this;
	}

	public AddPool(name: string, spec: PoolSpec): SheetPool {
		this.checkNewName("pool", name, poolShape, spec);
		const rule = toPoolRule(name, deepCopy(spec));
		for (const input of rule.inputs) statOf(this, input);
		return transact(this, () => {
			const [pool, saved] = [addPool(this, rule), claim(this, "Pools", name)];
			if (saved) restorePool(pool, saved);
			return pool;
		});
	}

	public RemovePool(name: string): void {
		const pool = this.Pools.get(name)!;
		if (this.layout.pools.includes(pool.rule))
			fail(`${subjectOf(this, "pool", name)}: it is part of the definition`);
		transact(this, () => removePool(this, pool));
	}

	public AddExperience(amount: number, options: { Heal?: boolean } = {}): number {
		requireLevels(this);
		enforce(() => subjectOf(this, "stat", "Experience"), nonNegative, amount, "amount");
		enforce("AddExperience", experienceOptionsShape, options, "options");
		return transact(this, () => {
			const gained = gainExperience(this, amount);
			if (gained > 0 && options.Heal) for (const pool of this.poolList) pool.Fill();
			return gained;
		});
	}

	public SetLevel(level: number): void {
		requireLevels(this);
		this.checkBase(statOf(this, "Level"), level);
		transact(this, () => putProgress(this, level, 0));
	}

	public GetExperienceNeeded(): number {
		requireLevels(this);
		return costOf(this, this.Get("Level"));
	}

	public GetExperienceToNext(): number {
		return math.max(0, this.GetExperienceNeeded() - this.Get("Experience"));
	}

	public Save(): types.SavedSheet {
		return save(this);
	}

	public Load(saved: types.SavedSheet): void {
		transact(this, () => load(this, saved));
	}

	public Destroy(): void {
		const connections = this.connections;
		if (!connections) return;
		// First, while the unit can still take its effects off.
		const owner = this.owner;
		this.owner = undefined;
		owner?.Destroy();

		this.connections = false;
		for (const connection of connections) connection.Disconnect();
		for (const [, modifiers] of this.modifiers ?? new Map<string, ActiveModifier[]>()) {
			for (const { timer } of modifiers) this.clock.cancel(timer);
		}
		for (const pool of this.poolList) pool.dispose();
		for (const [, signal] of this.signals ?? new Map<string, ValueSignal<number>>()) signal.destroy();
		if (sheetsOn(this.Instance).isEmpty()) sheetsByInstance.delete(this.Instance);
	}

	public hasStatOrPool(name: string): boolean {
		return this.Has(name) || findPool(this, name) !== undefined;
	}

	public adoptEditOf(name: string): void {
		adoptEditOf(this, name);
	}

	public applyEdits(edits: Edit[]): void {
		applyEdits(this, edits);
	}

	/** What listeners may know: inside a batch, the value from before it. */
	private shownValue(name: string): number {
		const before = this.change && this.change.touched.find((entry) => entry.name === name);
		return (before ? before.value : undefined) ?? this.Get(name);
	}

	private checkUnclaimed(name: string): void {
		if (sheetsByInstance.has(this.Instance) && sheetsOn(this.Instance).some((sheet) => sheet.hasStatOrPool(name))) {
			fail(`${this.Instance.GetFullName()}: it already has a stat or pool named ${quote(name)}`);
		}
	}

	private checkNewName(kind: string, name: string, shape: Check, spec: unknown): void {
		enforce(() => `${this.Instance.GetFullName()}, a new ${kind}`, nameShape, name, "name");
		enforce(() => subjectOf(this, kind, name), shape, spec, "spec");
		this.checkUnclaimed(name);
	}

	private checkBase(stat: Stat, base: unknown): void {
		const problem = whyNotABase(this, stat, base);
		if (problem !== undefined) fail(`${subjectOf(this, "stat", stat.name)}: ${problem}`);
	}
}

requireColon(Sheet, ["Get"]);
restoration.onDone = (instance) => sheetsOn(instance).forEach(adoptRestored);

export type StatSheet<Stat extends string = string, Pools = types.PoolValues> = types.StatSheet<Stat, Pools>;

/**
 * One instance's stats and pools. Each is published as an attribute of the same name.
 * @example
 * const sheet = new StatSheet(model, Hero);
 * sheet.AddModifier("Attack", { Percent: 0.5, Source: sword, Duration: 10 });
 * sheet.Pools.Health.Add(-30);
 */
export const StatSheet = Sheet as unknown as new <Stat extends string, Pools>(
	instance: Instance,
	definition: types.StatDefinition<Stat, Pools>,
	options?: types.SheetOptions<NoInfer<Stat>>,
) => StatSheet<Stat, Pools>;
