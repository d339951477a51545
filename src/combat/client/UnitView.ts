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
import { idShape, CODE_REFERENCES } from "../definitions/references";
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
 * A read-only view of a unit, for clients and UI. The view reads the attributes that the server replicates, so you need
 * no remotes to show a unit's health, effects, cooldowns or items.
 * @example
 * const view = new UnitView(character, Hero);
 * view.ObserveEffects((effects) => print(effects.size()));
 */
export class UnitView<Stat extends string = string, Pools = PoolValues> {
	/** The instance whose attributes the view reads. */
	public readonly Instance: Instance;
	/** The unit's stats and pools, such as `view.Stats.Pools.Health`. */
	public readonly Stats: StatView<Stat, Pools>;
	/**
	 * Fires when the unit's effects, tags, team, skills, cooldowns, cast, equipment or items change. To follow a stat
	 * or a pool's value, use `Stats`.
	 */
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

	/**
	 * Creates a view of a unit.
	 * @param instance The unit's instance, such as a player's character.
	 * @param definition The stat definition that the server created the unit with.
	 * @param options The view's `Clock` and `Timeout`.
	 * @throws If `instance` is not an Instance, if `definition` is not a stat definition, or if an option is misspelled
	 * or invalid.
	 */
	public constructor(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options: {
			/**
			 * The clock that cooldowns count down by. Pass a clock if the server's world runs on a manual clock.
			 * @defaultValue Server time.
			 */
			readonly Clock?: Clock;
			/**
			 * How many seconds a guess from `Predict` waits for the server's answer before it is undone.
			 * @defaultValue 2
			 */
			readonly Timeout?: number;
		} = {},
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
			view.watchAllAttributes(
				(key) => {
					if (this.changed.hasListeners() && isUnitKey(key) && !KEYS.Cue.has(key) && !KEYS.Answer.has(key))
						this.changed.fire();
				},
				() => this.changed.hasListeners(),
			),
		);
		this.Changed = this.changed;
		// One read picks up every attribute that changed in a frame. The change signals of the other attributes then
		// match `lastRead`, and skip the refresh.
		let lastRead: ReadonlyMap<string, unknown> = new Map();
		this.effects = new ValueSignal({
			read: () => recordsIn((lastRead = getAllStored(instance))),
			watch: (refresh) =>
				view.watchAllAttributes(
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

	/**
	 * Checks whether the unit is dead.
	 * @returns True if the unit's `Health` pool is empty.
	 */
	public IsDead(): boolean {
		return this.Stats.GetPool("Health").IsEmpty();
	}

	/**
	 * Gets the team that the unit is on.
	 * @returns The team's name, or nil if the unit has no team.
	 */
	public GetTeam(): string | undefined {
		return getStored(this.Instance, TEAM_KEY) as string | undefined;
	}

	/**
	 * Checks whether the unit has a combat tag. Combat tags are separate from CollectionService tags.
	 * @param tag The tag's name, such as "Stunned".
	 * @returns True if the unit has the tag.
	 */
	public HasTag(tag: string): boolean {
		return getStored(this.Instance, KEYS.Tag.of(tag)) === true;
	}

	/**
	 * Lists the unit's combat tags. Immunities are not included.
	 * @returns The tags' names, sorted in byte order (capital letters first).
	 */
	public GetTags(): string[] {
		return KEYS.Tag.namesIn(getAllStored(this.Instance)).filter((tag) => !startsWith(tag, IMMUNITY_PREFIX));
	}

	/**
	 * Calls a function now, and again whenever the unit gains or loses a tag.
	 * @param tag The tag's name, such as "Stunned".
	 * @param callback Receives whether the unit has the tag. It may return a clean-up function, which runs before the
	 * next call and when you disconnect.
	 * @returns A connection. Disconnect it to stop observing.
	 * @throws If `tag` is not a valid tag name, or `callback` is not a function.
	 */
	public ObserveTag(tag: string, callback: Observer<[hasTag: boolean]>): Connection {
		enforce("ObserveTag", idShape, tag, "tag");
		enforce("ObserveTag", callable, callback, "callback");
		return this.signalOf(KEYS.Tag.of(tag), () => this.HasTag(tag)).observe(callback);
	}

	/**
	 * Lists the pools that absorb damage for the unit: the definition's pools that have `Absorbs`, and the temporary
	 * shields that the unit has now.
	 * @returns A view of each pool, sorted by the pool's name.
	 */
	public GetShields(): PoolView[] {
		const { view, Instance: instance } = this;
		const permanent = view.layout.pools
			.filter(({ absorbs, name }) => absorbs && name !== "Health")
			.map(({ name }) => name);
		const temporary = KEYS.Passing.namesIn(getAllStored(instance)).filter(
			(name) => getStored(instance, poolKeys(name).maxKey) !== undefined,
		);
		return [...permanent, ...temporary].sort().map((name) => view.GetPool(name) as PoolView);
	}

	/**
	 * Lists the effects on the unit, except `Hidden` effects. Each independent stack is a separate entry.
	 * @returns The effects, sorted by id, then by end time, then with the most stacks first.
	 */
	public GetEffects(): ShownEffect[] {
		return effectsFrom(recordsIn(getAllStored(this.Instance)));
	}

	/**
	 * Calls a function now, and again whenever the unit's effects change. Use it to draw a row of buff icons.
	 * @param callback Receives the same list that `GetEffects` returns. It may return a clean-up function, which runs
	 * before the next call and when you disconnect.
	 * @returns A connection. Disconnect it to stop observing.
	 * @throws If `callback` is not a function.
	 */
	public ObserveEffects(callback: Observer<[effects: readonly ShownEffect[]]>): Connection {
		enforce("Observe", callable, callback, "callback");
		return this.effects.observe((records) => callback(effectsFrom(records)));
	}

	/**
	 * Checks whether the unit knows a skill.
	 * @param skill The skill or its id.
	 * @returns True if the unit knows the skill, even while the skill is on cooldown.
	 */
	public HasSkill(skill: Skill | string): boolean {
		return getStored(this.Instance, KEYS.Skill.of(idOf(skill))) !== undefined;
	}

	/**
	 * Lists the skills that the unit knows.
	 * @returns The skills' ids, sorted in byte order (capital letters first).
	 */
	public GetSkills(): string[] {
		return KEYS.Skill.namesIn(getAllStored(this.Instance));
	}

	/**
	 * Gets the time at which a skill's cooldown ends. A cooldown guessed by `Predict` counts too.
	 * @param skill The skill or its id.
	 * @returns A time on the view's clock, which is server time by default. The time may be in the past. It is 0 if the
	 * unit has not used the skill or does not know it.
	 */
	public GetReadyAt(skill: Skill | string): number {
		const readyAt = (getStored(this.Instance, KEYS.Skill.of(idOf(skill))) as number | undefined) ?? 0;
		return this.predictions?.readyAtOf(idOf(skill), readyAt) ?? readyAt;
	}

	/**
	 * Gets how long a skill's cooldown has left. A cooldown guessed by `Predict` counts too.
	 * @param skill The skill or its id.
	 * @returns The seconds left, or 0 if the skill is not on cooldown.
	 */
	public GetCooldown(skill: Skill | string): number {
		return math.max(0, this.GetReadyAt(skill) - this.clock.Now());
	}

	/**
	 * Calls a function now, whenever a skill's cooldown starts or its end time changes, and with 0 when the cooldown
	 * ends. The function is not called every frame, so animate the countdown yourself.
	 * @param skill The skill or its id.
	 * @param callback Receives the seconds left. It may return a clean-up function, which runs before the next call and
	 * when you disconnect.
	 * @returns A connection. Disconnect it to stop observing.
	 * @throws If `skill` is not a skill or an id, or `callback` is not a function.
	 */
	public ObserveCooldown(skill: Skill | string, callback: Observer<[secondsLeft: number]>): Connection {
		enforce("ObserveCooldown", CODE_REFERENCES.skillId, skill, "skill");
		enforce("ObserveCooldown", callable, callback, "callback");
		const read = (): number => (this.GetCooldown(skill) > 0 ? this.GetReadyAt(skill) : 0);
		return this.signalOf(KEYS.Skill.of(idOf(skill)), read, read).observe(() => callback(this.GetCooldown(skill)));
	}

	/**
	 * Gets the cast, channel, hold or wait that the unit is busy with. A cast guessed by `Predict` counts too.
	 * @returns The cast's `Id`, `StartedAt` and `EndsAt`, or nil if the unit is free.
	 */
	public GetCast(): Cast | undefined {
		return this.withPredictedCast(readCastRecord(getStored(this.Instance, CAST_KEY)));
	}

	/**
	 * Calls a function now, at the start of each cast, channel, hold or wait, and with nil when the unit becomes free.
	 * Use it to draw a cast bar.
	 * @param callback Receives the cast, or nil. It may return a clean-up function, which runs before the next call and
	 * when you disconnect.
	 * @returns A connection. Disconnect it to stop observing.
	 */
	public ObserveCast(callback: Observer<[cast: Cast | undefined]>): Connection {
		// The decoded cast is cached until the attribute changes. If it were decoded each time, a table that an
		// observer had modified would differ from the fresh table, and would look like a new cast.
		let cached: { stored?: unknown; cast?: Cast } = {};
		const read = (): Cast | undefined => {
			const stored = getStored(this.Instance, CAST_KEY);
			if (stored !== cached.stored) cached = { stored, cast: readCastRecord(stored) };
			return this.withPredictedCast(cached.cast);
		};
		return this.signalOf(CAST_KEY, read).observe(callback);
	}

	/**
	 * Gets everything that the unit has equipped.
	 * @returns A table from each filled slot's name to the id of the item in that slot.
	 */
	public GetEquipment(): Record<string, string> {
		const equipment: Record<string, string> = {};
		for (const slot of KEYS.Slot.namesIn(getAllStored(this.Instance))) equipment[slot] = this.GetEquipped(slot)!;
		return equipment;
	}

	/**
	 * Gets the item that the unit has equipped in one slot.
	 * @param slot The slot's name, such as "Hand".
	 * @returns The item's id, or nil if the slot is empty.
	 */
	public GetEquipped(slot: string): string | undefined {
		return getStored(this.Instance, KEYS.Slot.of(slot)) as string | undefined;
	}

	/**
	 * Counts how many of an item the unit has in its inventory.
	 * @param item The item or its id.
	 * @returns The count, or 0 if the unit has none.
	 */
	public GetItemCount(item: Item | string): number {
		return (getStored(this.Instance, KEYS.Item.of(idOf(item))) as number | undefined) ?? 0;
	}

	/**
	 * Lists the items in the unit's inventory.
	 * @returns The items' ids, sorted in byte order (capital letters first).
	 */
	public GetItems(): string[] {
		return KEYS.Item.namesIn(getAllStored(this.Instance));
	}

	/**
	 * Shows a skill's cost, cooldown and cast in this view at once, so that your UI does not wait for the server. This
	 * does not use the skill. Send the guess's `Key` to the server and pass it to `UseSkill` there, and the server's
	 * answer replaces the guess. The guess is undone if the server refuses, or does not answer within the view's
	 * `Timeout`.
	 * @param skill The skill, made by `defineSkill`. An id is not enough.
	 * @returns The guess. If the view can already tell that the use would be refused, it returns nil and the reason
	 * instead: "Unknown", "Dead", "Stunned", "Busy", "Cooldown", "Tags" or "Cost".
	 * @throws If `skill` is not a skill, or the view has been destroyed.
	 */
	public Predict(skill: Skill): LuaTuple<[guess: Guess, reason: undefined] | [guess: undefined, reason: Refusal]> {
		enforce("Predict", CODE_REFERENCES.skill, skill, "skill");
		if (this.view.isDestroyed) fail(`${this.Instance.GetFullName()}: cannot call Predict after Destroy`);
		const predictions = (this.predictions ??= new Predictions(this.view, this.clock, () => this.onPredicted()));
		const estimated = estimate(this.view, skill);
		const reason = whyNotUse(this, skill, estimated, predictions.pending.size(), this.clock.Now());
		if (reason !== undefined) return $tuple(undefined, reason);
		return $tuple(predictions.add(skill.Id, estimated, this.timeout), undefined);
	}

	/**
	 * Disconnects all of the view's observers and signals, and undoes any pending guesses. The unit itself is not
	 * affected. Destroying the unit's instance disconnects them too.
	 */
	public Destroy(): void {
		this.Stats.Destroy();
	}

	private withPredictedCast(cast: Cast | undefined): Cast | undefined {
		return this.predictions ? this.predictions.castOf(cast) : cast;
	}

	private onPredicted(): void {
		for (const [, watched] of this.signals) watched.refresh();
		if (this.changed.hasListeners()) this.changed.fire();
	}

	/**
	 * Returns the signal for a value that is derived from one attribute. There is one shared signal for each attribute.
	 * `dueAt` returns the time at which the value will change without any attribute changing, or 0 if it will not.
	 */
	private signalOf<T>(key: string, read: () => T, dueAt?: () => number): ValueSignal<T> {
		const existing = this.signals.get(key) as WatchedValue<T> | undefined;
		const watched = existing ?? new WatchedValue(this.view, this.clock, key, read, dueAt);
		this.signals.set(key, watched);
		if (this.view.isDestroyed) watched.signal.destroy();
		return watched.signal;
	}
}

requireColon(UnitView);
