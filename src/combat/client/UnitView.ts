import { isUnitKey, startsWith } from "../../encoding/names";
import { anyDefinition, poolKeys } from "../../stats/shared";
import { View } from "../../stats/StatView";
import type { PoolValues, PoolView, StatDefinition, StatView } from "../../stats/types";
import { getAllStored, getStored } from "../../storage";
import { anyInstance, callable, enforce, positive, record } from "../../support/checks";
import { anyClock, type Clock, defaultClock } from "../../support/Clock";
import { fail } from "../../support/errors";
import { LazySignal, type ReadonlySignal } from "../../support/LazySignal";
import type { Connection, Observer } from "../../support/Subscription";
import { ValueSignal } from "../../support/ValueSignal";
import { requireColon } from "../../support/requireColon";
import { idOf } from "../definitions/ids";
import { idShape, IN_CODE } from "../definitions/references";
import { readCastRecord } from "../published/castRecords";
import { effectsFrom, recordsIn, type ShownEffect } from "../published/effectRecords";
import type { Cast, Guess, Item, Refusal, Skill } from "../types/skills";
import { CAST_KEY, KEYS, TEAM_KEY } from "../published/keys";
import { IMMUNITY_PREFIX } from "../published/tags";
import { estimate } from "./estimates";
import { WatchedValue } from "./WatchedValue";
import { Predictions } from "./Predictions";
import { whyNotUse } from "./refusals";

const DEFAULT_TIMEOUT = 2;

const optionsShape = record({ Clock: anyClock, Timeout: positive });

/**
 * A unit as its attributes show it, for clients and UI. It never writes.
 * @example
 * const view = new UnitView(character, Hero);
 * view.ObserveEffects((effects) => print(effects.size()));
 */
export class UnitView<Stat extends string = string, Pools = PoolValues> {
	public readonly Instance: Instance;
	public readonly Stats: StatView<Stat, Pools>;
	/** Fires when its effects, tags, team, cooldowns, cast, equipment or items change. */
	public readonly Changed: ReadonlySignal<[]>;
	private readonly view: View;
	private readonly clock: Clock;
	private readonly signals = new Map<
		string,
		Pick<WatchedValue<unknown>, "refresh"> & { signal: { destroy(): void } }
	>();
	private readonly timeout: number;
	private predictions?: Predictions;
	private readonly changed: LazySignal<[]>;
	private readonly effects: ValueSignal<string[]>;

	/** `Clock` is what cooldowns count down by: server time by default. `Timeout` is for a guess: 2 s by default. */
	public constructor(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options: { readonly Clock?: Clock; readonly Timeout?: number } = {},
	) {
		enforce("UnitView.new", anyInstance, instance, "instance");
		enforce("UnitView.new", anyDefinition, definition, "definition");
		enforce("UnitView.new", optionsShape, options, "options");
		const view = new View(instance, definition);
		this.Instance = instance;
		this.view = view;
		this.Stats = view as unknown as StatView<Stat, Pools>;
		this.clock = options.Clock ?? defaultClock;
		this.timeout = options.Timeout ?? DEFAULT_TIMEOUT;
		this.changed = new LazySignal(() =>
			view.followAll(
				(key) => {
					if (this.changed.hasListeners() && isUnitKey(key) && !KEYS.Cue.has(key) && !KEYS.Answer.has(key))
						this.changed.fire();
				},
				() => this.changed.hasListeners(),
			),
		);
		this.Changed = this.changed;
		// One reading takes in all of a frame's changes, and the signals of the others then find nothing new.
		let lastRead: ReadonlyMap<string, unknown> = new Map();
		this.effects = new ValueSignal({
			read: () => recordsIn((lastRead = getAllStored(instance))),
			watch: (refresh) =>
				view.followAll(
					(key) => {
						if (KEYS.Effect.has(key) && getStored(instance, key) !== lastRead.get(key)) refresh();
					},
					() => this.effects.hasListeners(),
				),
		});
		view.onDestroyed = () => {
			this.predictions?.destroy();
			this.changed.destroy();
			this.effects.destroy();
			for (const [, { signal }] of this.signals) signal.destroy();
		};
	}

	public IsDead(): boolean {
		return this.Stats.GetPool("Health").IsEmpty();
	}

	public GetTeam(): string | undefined {
		return getStored(this.Instance, TEAM_KEY) as string | undefined;
	}

	public HasTag(tag: string): boolean {
		return getStored(this.Instance, KEYS.Tag.of(tag)) === true;
	}

	/** In byte order, and without its immunities. */
	public GetTags(): string[] {
		return KEYS.Tag.namesIn(getAllStored(this.Instance)).filter((tag) => !startsWith(tag, IMMUNITY_PREFIX));
	}

	/** Calls back now, and whenever the unit gains or loses the tag. */
	public ObserveTag(tag: string, callback: Observer<[hasTag: boolean]>): Connection {
		enforce("ObserveTag", idShape, tag, "tag");
		enforce("ObserveTag", callable, callback, "callback");
		return this.signalOf(KEYS.Tag.of(tag), () => this.HasTag(tag)).observe(callback);
	}

	/** Its pools that absorb damage, by name: those of its definition, and the shields that it has now. */
	public GetShields(): PoolView[] {
		const { view, Instance: instance } = this;
		const lasting = view.layout.pools
			.filter(({ absorbs, name }) => absorbs && name !== "Health")
			.map(({ name }) => name);
		const passing = KEYS.Passing.namesIn(getAllStored(instance)).filter(
			(name) => getStored(instance, poolKeys(name).maxKey) !== undefined,
		);
		return [...lasting, ...passing].sort().map((name) => view.GetPool(name) as PoolView);
	}

	/** By id, then by when they end, and then the most stacks first. */
	public GetEffects(): ShownEffect[] {
		return effectsFrom(recordsIn(getAllStored(this.Instance)));
	}

	public ObserveEffects(callback: Observer<[effects: readonly ShownEffect[]]>): Connection {
		enforce("Observe", callable, callback, "callback");
		return this.effects.observe((records) => callback(effectsFrom(records)));
	}

	public HasSkill(skill: Skill | string): boolean {
		return getStored(this.Instance, KEYS.Skill.of(idOf(skill))) !== undefined;
	}

	/** Their ids, in byte order. */
	public GetSkills(): string[] {
		return KEYS.Skill.namesIn(getAllStored(this.Instance));
	}

	/** When a skill's cooldown ends, or ended. */
	public GetReadyAt(skill: Skill | string): number {
		const readyAt = (getStored(this.Instance, KEYS.Skill.of(idOf(skill))) as number | undefined) ?? 0;
		return this.predictions?.readyAtOf(idOf(skill), readyAt) ?? readyAt;
	}

	/** The time left of a skill's cooldown. */
	public GetCooldown(skill: Skill | string): number {
		return math.max(0, this.GetReadyAt(skill) - this.clock.Now());
	}

	/** Calls back with the time left: now, whenever the cooldown's end moves, and with 0 when it comes. */
	public ObserveCooldown(skill: Skill | string, callback: Observer<[secondsLeft: number]>): Connection {
		enforce("ObserveCooldown", IN_CODE.skillId, skill, "skill");
		enforce("ObserveCooldown", callable, callback, "callback");
		const read = (): number => (this.GetCooldown(skill) > 0 ? this.GetReadyAt(skill) : 0);
		return this.signalOf(KEYS.Skill.of(idOf(skill)), read, read).observe(() => callback(this.GetCooldown(skill)));
	}

	/** The cast, channel, hold or wait that it is in. */
	public GetCast(): Cast | undefined {
		return this.withGuesses(readCastRecord(getStored(this.Instance, CAST_KEY)));
	}

	/** Calls back now, at the start of each cast, channel, hold or wait, and with nil when the unit is free. */
	public ObserveCast(callback: Observer<[cast: Cast | undefined]>): Connection {
		// One table for each text, or what an observer writes in it would look like another cast.
		let known: { stored?: unknown; cast?: Cast } = {};
		const read = (): Cast | undefined => {
			const stored = getStored(this.Instance, CAST_KEY);
			if (stored !== known.stored) known = { stored, cast: readCastRecord(stored) };
			return this.withGuesses(known.cast);
		};
		return this.signalOf(CAST_KEY, read).observe(callback);
	}

	/** The ids of what it wears, by slot. */
	public GetEquipment(): Record<string, string> {
		const worn: Record<string, string> = {};
		for (const slot of KEYS.Slot.namesIn(getAllStored(this.Instance))) worn[slot] = this.GetEquipped(slot)!;
		return worn;
	}

	/** The id of the item in a slot. */
	public GetEquipped(slot: string): string | undefined {
		return getStored(this.Instance, KEYS.Slot.of(slot)) as string | undefined;
	}

	public GetItemCount(item: Item | string): number {
		return (getStored(this.Instance, KEYS.Item.of(idOf(item))) as number | undefined) ?? 0;
	}

	/** The ids of what it carries, in byte order. */
	public GetItems(): string[] {
		return KEYS.Item.namesIn(getAllStored(this.Instance));
	}

	/** Shows a use's cost, cooldown and cast until the server answers. It gives a reason instead if it can already tell. */
	public Predict(skill: Skill): LuaTuple<[guess: Guess, reason: undefined] | [guess: undefined, reason: Refusal]> {
		enforce("Predict", IN_CODE.skill, skill, "skill");
		if (this.view.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot call Predict after Destroy`);
		const predictions = (this.predictions ??= new Predictions(this.view, this.clock, () => this.onPredicted()));
		const terms = estimate(this.view, skill);
		const reason = whyNotUse(this, skill, terms, predictions.pending.size(), this.clock.Now());
		if (reason !== undefined) return $tuple(undefined, reason);
		return $tuple(predictions.add(skill.Id, terms, this.timeout), undefined);
	}

	public Destroy(): void {
		this.Stats.Destroy();
	}

	private withGuesses(cast: Cast | undefined): Cast | undefined {
		return this.predictions ? this.predictions.castOf(cast) : cast;
	}

	private onPredicted(): void {
		for (const [, followed] of this.signals) followed.refresh();
		if (this.changed.hasListeners()) this.changed.fire();
	}

	/** The one signal of what an attribute shows. `dueAt` says when time alone will change that, or gives 0. */
	private signalOf<T>(key: string, read: () => T, dueAt?: () => number): ValueSignal<T> {
		const known = this.signals.get(key) as WatchedValue<T> | undefined;
		const followed = known ?? new WatchedValue(this.view, this.clock, key, read, dueAt);
		this.signals.set(key, followed);
		if (this.view.isDestroyed) followed.signal.destroy();
		return followed.signal;
	}
}

requireColon(UnitView);
