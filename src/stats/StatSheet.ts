//!native
//!optimize 2
import { restoreState } from "../attributes/snapshots";
import { attempt } from "../support/attempt";
import { anyInstance, callable, type Check, enforce, flag, nonNegative, oneOf, record } from "../support/checks";
import { anyClock, type Clock, defaultClock } from "../support/Clock";
import { fail, quote } from "../support/errors";
import { failForDot, requireColon } from "../support/requireColon";
import { strictRecords } from "../support/spelling";
import type { Connection, Observer } from "../support/Subscription";
import { deepCopy, weak } from "../support/tables";
import { listen } from "../support/threads";
import { ValueSignal } from "../support/ValueSignal";
import { bindStat, replaceStat, setBase, whyNotABase } from "./bases";
import { isDefaultState, setOwnBase, recompute } from "./statStates";
import type { Transaction } from "./Transaction";
import { type Layout, layoutOf } from "./definitions";
import { applyEditOf, applyRestoredSnapshot, applyEdits } from "./edits";
import { baseOf } from "./evaluate";
import { experienceCostOf, gainExperience, setProgress, requireLevels, applyPendingLevels } from "./levels";
import { modifiersOf } from "./ModifierList";
import { addModifierSet, explain, removeBySource, SheetModifier, stopTimer } from "./modifiers";
import type { ModifierOrigin, PoolOwner, SheetInternals, SheetOwner } from "./ownership";
import type { PoolNumber } from "./pools/arithmetic";
import { addPool, removePool } from "./pools/membership";
import type { PoolState } from "./pools/PoolState";
import { poolShape, resolvePoolSpec } from "./pools/rules";
import type { SheetPool } from "./pools/SheetPool";
import type { PoolSpec } from "./pools/types";
import { takeUnloaded, restoreUnloadedBase, load, loadOptionsIn, refill, restorePool, save } from "./saves";
import { conflictIn, modifierShape, nameShape, SHEET_OPTION_FIELDS, statShape } from "./shapes";
import { type Stat, toStat } from "./Stat";
import { type StatState, type ExternalEdit, Staleness, type SheetState, statOf, subjectOf } from "./state";
import { runFollowUp, transact } from "./transactions";
import type * as types from "./types";

/**
 * `AddStat` and `AddPool` are omitted because their return types depend on argument types that only the caller knows.
 */
type PublicSheet = Omit<types.StatSheet<string, Record<string, PoolNumber>>, "AddStat" | "AddPool">;

const newPools = strictRecords("pool");
const optionsShape = record({ ...SHEET_OPTION_FIELDS, Clock: anyClock });
const experienceOptionsShape = record({ Heal: flag });
const loadOptionsShape = record({ Pools: oneOf("Fill") });

/**
 * The sheets on each instance. Two sheets on an instance must not share a stat or pool name, because each sheet would
 * mistake the other sheet's writes for external edits.
 */
const sheetsByInstance = weak(new Map<Instance, Sheet[]>(), "k");
const WEAK_VALUES = { __mode: "v" } as const;

/** Returns the sheets on an instance that have not been destroyed. */
function sheetsOn(instance: Instance): Sheet[] {
	const live = new Array<Sheet>();
	for (const [, sheet] of (sheetsByInstance.get(instance) ?? []) as unknown as Map<number, Sheet>) {
		if (sheet.connections) live.push(sheet);
	}
	return live;
}

/** @internal */
export class Sheet implements PublicSheet, SheetInternals, SheetState {
	public readonly Instance: Instance;
	public readonly clock: Clock;
	public readonly layout: Layout;
	public stats: ReadonlyMap<string, Stat>;
	public readonly values: Record<string, number | undefined> = {};
	public statStates = new Map<string, StatState>();
	public readonly Pools = newPools<SheetPool>();
	public readonly pools = new Array<PoolState>();
	public transaction: Transaction | false = false;
	public connections: SheetState["connections"] = [];
	public owner: SheetOwner | false = false;
	public isRegenerating = true;
	/** Set only if the definition has `Levels`. */
	public readonly LevelChanged!: ValueSignal<number>;
	public signals?: Map<string, ValueSignal<number>>;
	public unpublished?: Map<string, AttributeValue>;

	/** `setUp` runs in the first transaction, and can add more modifiers before the pools are created and filled. */
	public constructor(
		instance: Instance,
		definition: unknown,
		options: types.SheetOptions = {},
		setUp?: (sheet: Sheet, transaction: Transaction) => void,
	) {
		enforce("StatSheet.new", anyInstance, instance, "instance");
		const layout = layoutOf("StatSheet.new", definition);
		enforce("StatSheet.new", optionsShape, options, "options");
		[this.Instance, this.layout, this.stats] = [instance, layout, layout.stats];
		this.clock = options.Clock ?? defaultClock;

		for (const [name, base] of pairs(options.Bases ?? {})) this.checkBase(statOf(this, name as string), base);
		for (const { name } of layout.order) this.checkNameIsFree(name);
		for (const { name } of layout.pools) this.checkNameIsFree(name);
		transact(this, (transaction) => {
			for (const stat of layout.order) bindStat(transaction, stat, options.Bases?.[stat.name]);
			applyPendingLevels(transaction);
			for (const set of layout.modifierSets) addModifierSet(transaction, set, layout);
			if (options.Modifiers) addModifierSet(transaction, options.Modifiers);
			setUp?.(this, transaction);
			for (const rule of layout.pools) addPool(transaction, rule);
		});
		// Most stats never change again, so save memory by discarding the states that can be recreated on demand.
		const kept = new Map<string, StatState>();
		for (const [name, state] of this.statStates) if (!isDefaultState(state)) kept.set(name, state);
		this.statStates = kept;

		if (layout.levels) this.LevelChanged = this.GetChangedSignal("Level");
		if (this.connections) this.connections.push(listen(instance.Destroying, () => this.Destroy()));
		sheetsByInstance.set(instance, setmetatable([...sheetsOn(this.Instance), this], WEAK_VALUES));
	}

	public Get(name: string): number {
		if (this.transaction !== false) recompute(this.values !== undefined ? this : failForDot("Get"));
		return this.values[name] ?? fail(`${subjectOf(this, "stat", statOf(this, name).name)}: it has no value yet`);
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
		if (stat.isLevelStat) fail(`${subjectOf(this, "stat", name)}: change it with SetLevel or AddExperience`);
		return setBase(this, stat, base);
	}

	public AddModifier(name: string, spec: types.ModifierSpec): types.Modifier {
		const stat = statOf(this, name);
		enforce(() => subjectOf(this, "stat", name), modifierShape, spec, "modifier");
		if (spec.Source !== spec.Source) fail(`${subjectOf(this, "stat", name)}: modifier.Source cannot be NaN`);
		return transact(this, (transaction) => new SheetModifier(transaction, stat, table.clone(spec), spec.Source));
	}

	public RemoveModifiers(source: unknown): number {
		if (source === undefined) fail(`${this.Instance.GetFullName()}, RemoveModifiers: expected a source, got nil`);
		return transact(this, (transaction) => removeBySource(transaction, source));
	}

	public Explain(name: string): types.Explanation {
		return explain(this, statOf(this, name));
	}

	public Batch(callback: () => void): void {
		enforce("Batch", callable, callback, "callback");
		transact(this, () => {
			const [didRun, problem] = attempt(callback);
			if (!didRun) error(problem, 0);
		});
	}

	public GetChangedSignal(name: string): ValueSignal<number> {
		statOf(this, name);
		const signal = this.signals?.get(name) ?? new ValueSignal({ read: () => this.committedValue(name) });
		(this.signals ??= new Map()).set(name, signal);
		if (!this.connections) signal.destroy();
		return signal;
	}

	public Observe(name: string, observer: Observer<[value: number]>): Connection {
		return this.GetChangedSignal(name).observe(observer);
	}

	public AddStat(name: string, specOrBase: number | types.StatSpec): this {
		this.checkNewName("stat", name, statShape, specOrBase);
		const spec = typeIs(specOrBase, "number") ? { Base: specOrBase } : deepCopy(specOrBase);
		const conflict = conflictIn(spec);
		if (conflict !== undefined) fail(`${subjectOf(this, "stat", name)}: ${conflict}`);
		const stat = toStat(name, spec);
		for (const input of stat.inputs) statOf(this, input);
		transact(this, (transaction) => this.addStat(transaction, stat));
		return this;
	}

	public AddPool(name: string, spec: PoolSpec): SheetPool {
		this.checkNewName("pool", name, poolShape, spec);
		const rule = resolvePoolSpec(name, deepCopy(spec));
		const inputs = rule.inputs.map((input) => statOf(this, input));
		return transact(this, (transaction) => {
			for (const input of inputs) replaceStat(transaction, { ...input, isUsedByPool: true });
			const [pool, saved] = [addPool(transaction, rule), takeUnloaded(transaction, "Pools", name)];
			if (saved) restorePool(pool, saved);
			return pool;
		});
	}

	public RemovePool(name: string): void {
		const pool = this.Pools[name];
		if (this.layout.pools.includes(pool.state.rule)) pool.fail("it is part of the definition");
		transact(this, (transaction) => removePool(transaction, pool));
	}

	public AddExperience(amount: number, options: { Heal?: boolean } = {}): number {
		requireLevels(this);
		enforce(() => subjectOf(this, "stat", "Experience"), nonNegative, amount, "amount");
		enforce("AddExperience", experienceOptionsShape, options, "options");
		return transact(this, (transaction) => {
			const gained = gainExperience(transaction, amount);
			if (gained > 0 && options.Heal) for (const pool of this.pools) pool.update(({ max }) => max);
			return gained;
		});
	}

	public SetLevel(level: number): void {
		requireLevels(this);
		this.checkBase(statOf(this, "Level"), level);
		transact(this, (transaction) => setProgress(transaction, level, 0));
	}

	public GetExperienceNeeded(): number {
		requireLevels(this);
		return experienceCostOf(this, this.Get("Level"));
	}

	public GetExperienceToNext(): number {
		return math.max(0, this.GetExperienceNeeded() - this.Get("Experience"));
	}

	public Save(): types.SavedSheet {
		return save(this);
	}

	public Load(saved: types.SavedSheet, rawOptions?: { readonly Pools?: "Fill" }): void {
		const options = loadOptionsIn(rawOptions);
		enforce("Load", loadOptionsShape, options, "options");
		transact(this, (transaction) => {
			load(transaction, saved);
			if (options.Pools === "Fill") refill(this);
		});
	}

	public Destroy(): void {
		const connections = this.connections;
		if (!connections) return;
		const owner = this.owner;
		this.owner = false;
		if (owner) owner.onSheetDestroyed();

		this.connections = false;
		this.isRegenerating = false;
		this.unpublished = undefined;
		for (const connection of connections) connection.Disconnect();
		for (const [, { modifiers }] of this.statStates) modifiersOf(modifiers).forEach(stopTimer);
		for (const pool of table.clone(this.pools)) pool.dispose();
		for (const [, signal] of this.signals ?? new Map<string, ValueSignal<number>>()) signal.destroy();
		if (sheetsOn(this.Instance).isEmpty()) sheetsByInstance.delete(this.Instance);
	}

	public isDestroyed(): boolean {
		return !this.connections;
	}

	public findPool(name: string): PoolState | undefined {
		return (rawget(this.Pools, name) as SheetPool | undefined)?.state;
	}

	public hasStatOrPool(name: string): boolean {
		return this.stats.has(name) || this.findPool(name) !== undefined;
	}

	public transact<T>(work: (transaction: Transaction) => T, isLenient?: boolean): T {
		return transact(this, work, isLenient);
	}

	public afterTransaction(callback: () => void): void {
		if (this.transaction) this.transaction.afterCommit(callback);
		else runFollowUp(this, callback);
	}

	public pauseRegeneration(isPaused: boolean): void {
		this.isRegenerating = !isPaused && !this.isDestroyed();
		for (const { regeneration } of this.pools) if (regeneration) regeneration.update(0);
	}

	public addModifier(name: string, spec: types.ModifierSpec, source: object, origin?: ModifierOrigin): void {
		new SheetModifier(this.transaction as Transaction, this.stats.get(name)!, spec, source, origin);
	}

	public removeModifiers(source: object): void {
		removeBySource(this.transaction as Transaction, source);
	}

	public implyStat(name: string, base: number): void {
		const [transaction, existing] = [this.transaction as Transaction, this.stats.get(name)];
		if (existing) {
			replaceStat(transaction, { ...existing, spec: { Base: base } });
			return setOwnBase(transaction, name, base);
		}
		this.checkNameIsFree(name);
		this.addStat(transaction, { ...toStat(name, { Base: base }), isImplied: true });
	}

	public addTemporaryPool(name: string, spec: PoolSpec, owner: PoolOwner): PoolState {
		const pool = this.AddPool(name, spec).state;
		pool.rule.isTemporary = true;
		pool.owner = owner;
		return pool;
	}

	public applyEditOf(name: string): void {
		applyEditOf(this, name);
	}

	public applyEdits(edits: ExternalEdit[]): void {
		applyEdits(this, edits);
	}

	/**
	 * Returns the value that listeners may see. Inside a transaction, this is the value from before the transaction.
	 */
	private committedValue(name: string): number {
		const state = this.statStates.get(name);
		return (state && state.staleness !== Staleness.Untouched ? state.previousValue : undefined) ?? this.Get(name);
	}

	private addStat(transaction: Transaction, stat: Stat): void {
		for (const name of stat.inputs) {
			const input = this.stats.get(name)!;
			replaceStat(transaction, { ...input, dependents: [...input.dependents, stat.name] });
			stat.rank = math.max(stat.rank, input.rank + 1);
		}
		replaceStat(transaction, stat);
		bindStat(transaction, stat, undefined);
		if (!stat.hasFormula) restoreUnloadedBase(transaction, stat.name);
		if (this.owner) this.owner.onStatAdded(stat.name);
	}

	/** Throws if any sheet on this instance already has a stat or a pool with this name. */
	private checkNameIsFree(name: string): void {
		if (sheetsByInstance.has(this.Instance) && sheetsOn(this.Instance).some((sheet) => sheet.hasStatOrPool(name))) {
			fail(`${this.Instance.GetFullName()}: it already has a stat or pool named ${quote(name)}`);
		}
	}

	private checkNewName(kind: string, name: string, shape: Check, spec: unknown): void {
		enforce(() => `${this.Instance.GetFullName()}, a new ${kind}`, nameShape, name, "name");
		enforce(() => subjectOf(this, kind, name), shape, spec, "spec");
		this.checkNameIsFree(name);
	}

	private checkBase(stat: Stat, base: unknown): void {
		const problem = whyNotABase(this, stat, base);
		if (problem !== undefined) fail(`${subjectOf(this, "stat", stat.name)}: ${problem}`);
	}
}

requireColon(Sheet, ["Get"]);
restoreState.onDone = (instance) => sheetsOn(instance).forEach(applyRestoredSnapshot);

/** The stats and pools of one instance. Create a sheet with `StatSheet.new`. */
export type StatSheet<Stat extends string = string, Pools = types.PoolValues> = types.StatSheet<Stat, Pools>;

/**
 * Holds the stats and pools of one instance, such as a character. The sheet publishes each stat and pool as an
 * attribute of the same name, so clients can read the values with a `StatView`. The sheet is destroyed automatically
 * when the instance is destroyed.
 * @param instance - The instance that gets the attributes. If the instance already has a number attribute with a stat's
 * name, that number sets the stat's base, unless the stat has a formula.
 * @param definition - The stats, pools and levels that the sheet has, from `defineStats`.
 * @param options - Optional settings for this sheet only: `Clock`, `Bases` and `Modifiers`.
 * @returns The new sheet.
 * @throws If an argument is invalid, if `options` names an unknown stat, if another sheet or pool on the instance
 * already uses one of the names, or if a starting value cannot be computed, for example because a formula throws.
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
