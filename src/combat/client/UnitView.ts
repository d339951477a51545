import { isUnitKey } from "../../encoding/names";
import { anyDefinition } from "../../stats/vocabulary";
import { View } from "../../stats/StatView";
import type { PoolValues, StatDefinition, StatView } from "../../stats/types";
import { anyInstance, enforce, record } from "../../support/checks";
import { anyClock, type Clock, defaultClock } from "../../support/Clock";
import { LazySignal, type ReadonlySignal } from "../../support/LazySignal";
import type { Connection, Observer } from "../../support/Subscription";
import { ValueSignal } from "../../support/ValueSignal";
import { requireColon } from "../../support/requireColon";
import { idOf } from "../definitions";
import { readCastRecord } from "../published/castRecords";
import { readEffectRecord, type ShownEffect } from "../published/effectRecords";
import type { Cast, Item, Skill } from "../types/skills";
import { CAST_KEY, KEYS, TEAM_KEY } from "../published/keys";

const optionsShape = record({ Clock: anyClock });

function effectsIn(attributes: ReadonlyMap<string, unknown>): ShownEffect[] {
	const effects = new Array<ShownEffect>();
	for (const [key, stored] of attributes) {
		const effect = KEYS.Effect.has(key) ? readEffectRecord(stored) : undefined;
		if (effect) effects.push(effect);
	}
	return effects.sort((a, b) => (a.Id === b.Id ? (a.EndsAt ?? math.huge) < (b.EndsAt ?? math.huge) : a.Id < b.Id));
}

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
	private readonly clock: Clock;
	private readonly changed: LazySignal<[]>;
	private readonly effects: ValueSignal<ShownEffect[]>;

	/** `Clock` is what cooldowns count down by: server time by default. */
	public constructor(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options: { readonly Clock?: Clock } = {},
	) {
		enforce("UnitView.new", anyInstance, instance, "instance");
		enforce("UnitView.new", anyDefinition, definition, "definition");
		enforce("UnitView.new", optionsShape, options, "options");
		const view = new View(instance, definition);
		this.Instance = instance;
		this.Stats = view as unknown as StatView<Stat, Pools>;
		this.clock = options.Clock ?? defaultClock;
		this.changed = new LazySignal(() =>
			view.followAll((key) => {
				if (this.changed.isHeard() && isUnitKey(key) && !KEYS.Cue.has(key)) this.changed.fire();
			}),
		);
		this.Changed = this.changed;
		// One reading takes in all of a frame's changes, and the signals of the others then find nothing new.
		let lastRead: ReadonlyMap<string, unknown> = new Map();
		this.effects = new ValueSignal({
			read: () => effectsIn((lastRead = instance.GetAttributes())),
			watch: (refresh) =>
				view.followAll((key) => {
					if (KEYS.Effect.has(key) && instance.GetAttribute(key) !== lastRead.get(key)) refresh();
				}),
		});
		view.onDestroyed = () => {
			this.changed.destroy();
			this.effects.destroy();
		};
	}

	public IsDead(): boolean {
		return this.Stats.GetPool("Health").IsEmpty();
	}

	public GetTeam(): string | undefined {
		return this.Instance.GetAttribute(TEAM_KEY) as string | undefined;
	}

	public HasTag(tag: string): boolean {
		return this.Instance.GetAttribute(KEYS.Tag.of(tag)) === true;
	}

	/** By id, and then by when they end. */
	public GetEffects(): ShownEffect[] {
		return effectsIn(this.Instance.GetAttributes());
	}

	public ObserveEffects(callback: Observer<[effects: readonly ShownEffect[]]>): Connection {
		return this.effects.observe(callback);
	}

	public HasSkill(skill: Skill | string): boolean {
		return this.Instance.GetAttribute(KEYS.Skill.of(idOf(skill))) !== undefined;
	}

	/** When a skill's cooldown ends, or ended. */
	public GetReadyAt(skill: Skill | string): number {
		return (this.Instance.GetAttribute(KEYS.Skill.of(idOf(skill))) as number | undefined) ?? 0;
	}

	/** The time left of a skill's cooldown. */
	public GetCooldown(skill: Skill | string): number {
		return math.max(0, this.GetReadyAt(skill) - this.clock.Now());
	}

	/** The cast, channel, hold or wait that it is in. */
	public GetCast(): Cast | undefined {
		return readCastRecord(this.Instance.GetAttribute(CAST_KEY));
	}

	/** The id of the item in a slot. */
	public GetEquipped(slot: string): string | undefined {
		return this.Instance.GetAttribute(KEYS.Slot.of(slot)) as string | undefined;
	}

	public GetItemCount(item: Item | string): number {
		return (this.Instance.GetAttribute(KEYS.Item.of(idOf(item))) as number | undefined) ?? 0;
	}

	public Destroy(): void {
		this.Stats.Destroy();
	}
}

requireColon(UnitView);
