//!optimize 2
import { afterChange, onUndo, transact } from "../../stats/changes";
import { report } from "../../support/errors";
import { weak } from "../../support/tables";
import type { Timer } from "../../support/TimerQueue";
import { amountsOf, scaledAmount } from "../damage/amounts";
import { heal } from "../damage/healing";
import { NO_STATS, type Snapshot } from "../damage/phases";
import { strike, toTagSet } from "../damage/pipeline";
import type { DamageSpec, Hit } from "../types/damage";
import { idOf } from "../definitions";
import { grantDamageModifiers, grantModifiers, grantTags, revoke } from "./Holding";
import { nameOf } from "../readers/sentences";
import { emit, narrate, publishLater, statsOf, TIME_TOLERANCE, unitKey, type UnitState } from "../units/Fighter";
import { writeEffectRecord } from "../published/effectRecords";
import type { Effect } from "../types/effects";

/** What an application fixes of its source, for the ticks to come. */
interface Charge extends Snapshot {
	readonly amounts?: Record<string, number>;
	readonly healing?: number;
}

/** What all applications of one effect share. */
interface TickRules {
	readonly tags: Hit["Tags"];
	readonly options: DamageSpec;
}

const tickRules = weak(new Map<Effect, TickRules>(), "k");

function tickRulesOf(effect: Effect): TickRules {
	const rules = tickRules.get(effect) ?? {
		tags: table.freeze(toTagSet([...(effect.Tags ?? []), "Tick"])),
		options: { Unavoidable: true, Cue: effect.Damage?.Cue },
	};
	tickRules.set(effect, rules);
	return rules;
}

function chargeOf(effect: Effect, source: UnitState | undefined): Charge {
	// "The next hit only" is for a hit, not for every tick of a burn.
	const lasting = source?.damageModifiers ? source.damageModifiers.filter(({ spec }) => spec.Uses === undefined) : [];
	return {
		stats: source && (effect.Damage ?? effect.InitialDamage) ? table.clone(statsOf(source)) : NO_STATS,
		modifiers: lasting.isEmpty() ? false : lasting,
		amounts: effect.Damage && amountsOf(effect.Damage, source),
		healing: effect.Heal && scaledAmount(effect.Heal, source),
	};
}

function onTimer(effect: RunningEffect): void {
	effect.onTimer();
}

export class RunningEffect {
	public readonly Id: string;
	public Source?: UnitState;
	public Stacks = 0;
	public EndsAt?: number;
	public IsActive = false;
	private charge!: Charge;
	private readonly startedAt: number;
	private ticks = 0;
	private timer?: Timer;
	private key?: string;

	public constructor(
		public readonly Target: UnitState,
		public readonly effect: Effect,
	) {
		this.Id = effect.Id;
		this.startedAt = Target.world.clock.Now();
	}

	public Destroy(): void {
		if (!this.IsActive) return;
		const unit = this.Target;
		const remove = (): void => {
			this.setActive(false);
			revoke(unit, this.effect, this);
			this.publish();
			afterChange(unit.Stats, () => {
				if (!unit.isDead && !unit.isDestroyed) narrate(unit.world, () => `${nameOf(unit)} loses ${this.Id}.`);
				emit(unit, "EffectRemoved", this);
			});
		};
		transact(unit.Stats, remove, true);
	}

	/** One application, first or later, inside a change. */
	public apply(source: UnitState | undefined, stacks: number, duration: number | undefined): void {
		const [unit, effect] = [this.Target, this.effect];
		const { Source, Stacks, EndsAt, charge } = this;
		onUndo(
			unit.Stats,
			() => ([this.Source, this.Stacks, this.EndsAt, this.charge] = [Source, Stacks, EndsAt, charge]),
		);

		const now = unit.world.clock.Now();
		if (duration === undefined || duration === math.huge || (this.IsActive && EndsAt === undefined))
			this.EndsAt = undefined;
		else if (EndsAt === undefined) this.EndsAt = now + duration;
		else this.EndsAt = effect.Reapply === "Extend" ? EndsAt + duration : math.max(EndsAt, now + duration);
		[this.Source, this.charge] = [source, chargeOf(effect, source)];
		this.Stacks = effect.Reapply === "Independent" ? 1 : math.min(Stacks + stacks, effect.MaxStacks ?? 1);

		if (!this.IsActive) {
			this.setActive(true);
			grantTags(unit, effect);
		}
		for (const modifier of unit.damageModifiers || []) if (modifier.holder === this) modifier.renew();
		for (let stack = Stacks; stack < this.Stacks && (effect.Modifiers ?? effect.DamageModifiers); stack++) {
			grantModifiers(unit, effect, this);
			grantDamageModifiers(unit, effect, this, () => this.Destroy());
		}
		this.publish();
		afterChange(unit.Stats, () => {
			narrate(
				unit.world,
				() => `${nameOf(unit)} gains ${this.Id}${this.Stacks > 1 ? ` (${this.Stacks} stacks)` : ""}.`,
			);
			emit(unit, "EffectApplied", this);
		});
	}

	/** Gives an effect that does not stay on what it needs to go off once. */
	public prime(source: UnitState | undefined, stacks: number): void {
		[this.Source, this.Stacks, this.charge] = [source, stacks, chargeOf(this.effect, source)];
	}

	/** What happens at once on each application. */
	public goOff(stacks: number): void {
		const { Target, Source, effect } = this;
		if (effect.InitialDamage) {
			const options = { Unavoidable: true, Cue: effect.InitialDamage.Cue };
			strike(
				Target,
				Source,
				amountsOf(effect.InitialDamage, Source),
				toTagSet(effect.Tags),
				options,
				this.Id,
				this.charge,
			);
		}
		if (effect.Period === undefined) this.deliver(stacks, toTagSet(effect.Tags));
	}

	public onTimer(): void {
		const unit = this.Target;
		this.timer = undefined;
		if (unit.isDestroyed) return;
		if (unit.Stats.change) {
			// The clock was stepped inside a Batch, and a hit could not be taken back with it.
			onUndo(unit.Stats, () => this.keepTime());
			return afterChange(unit.Stats, () => this.onTimer());
		}

		const now = unit.world.clock.Now() + TIME_TOLERANCE;
		while (this.IsActive && this.nextTick() <= math.min(now, (this.EndsAt ?? now) + TIME_TOLERANCE)) {
			this.ticks += 1;
			const [isOk, problem] = pcall(() => this.deliver(this.Stacks, tickRulesOf(this.effect).tags));
			if (!isOk) report(`${unit.Instance.GetFullName()}: a tick of ${this.Id} failed: ${problem}`);
		}
		if (this.EndsAt !== undefined && this.EndsAt <= now) this.Destroy();
		else this.keepTime();
	}

	private deliver(stacks: number, tags: Hit["Tags"]): void {
		const { Target, Source, effect, charge } = this;
		if (charge.amounts) {
			const amounts = table.clone(charge.amounts);
			if (stacks > 1) for (const [name, amount] of pairs(amounts)) amounts[name] = amount * stacks;
			strike(Target, Source, amounts, tags, tickRulesOf(effect).options, this.Id, charge);
		}
		if (charge.healing !== undefined) heal(Target, Source, charge.healing * stacks, effect.Heal);
	}

	/** From the start each time, so that no error adds up. */
	private nextTick(): number {
		return this.startedAt + (this.ticks + 1) * (this.effect.Period ?? math.huge);
	}

	/** A timer that has become too early, as the end has moved, is left to find that out. */
	private keepTime(): void {
		const clock = this.Target.world.clock;
		const due = math.min(this.nextTick(), this.EndsAt ?? math.huge);
		if (!this.IsActive) clock.cancel(this.timer);
		else if (!this.timer && due < math.huge) this.timer = clock.schedule(due, onTimer, this);
	}

	private setActive(isActive: boolean): void {
		const unit = this.Target;
		const effects = unit.effects ?? [];
		onUndo(unit.Stats, () => ([unit.effects, this.IsActive] = [effects, !isActive]));
		unit.effects = isActive ? [...effects, this] : effects.filter((other) => other !== this);
		this.IsActive = isActive;
		if (!isActive) return;

		// The lowest free number, so that a unit's attribute names do not grow without end.
		const taken = new Set(effects.map((other) => other.key!));
		for (let slot = 1; this.key === undefined || taken.has(this.key); slot++) this.key = unitKey("Effect", slot);
	}

	private publish(): void {
		const [unit, key] = [this.Target, this.key!];
		afterChange(unit.Stats, () => this.keepTime());
		publishLater(unit, key, () => {
			const holder = unit.effects?.find((other) => other.key === key);
			if (!holder) return undefined;
			const { Id, Stacks, EndsAt, effect } = holder;
			return writeEffectRecord({
				Id,
				Stacks,
				EndsAt,
				Cue: effect.Cue === undefined ? undefined : idOf(effect.Cue),
			});
		});
	}
}
