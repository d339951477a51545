//!native
//!optimize 2
import type { OpenChange } from "../../stats/door";
import { oncePer } from "../../support/remembering";
import type { Combatant } from "../damage/Combatant";
import { idOf } from "../definitions";
import { writeEffectRecord } from "../published/effectRecords";
import { KEYS } from "../published/keys";
import type { Effect } from "../types/effects";
import { chargeOf, goOff } from "./charges";
import { type Application, RunningEffect } from "./RunningEffect";

/** A unit that effects can be on. */
export interface Bearer extends Combatant {
	readonly effects: Effects;
}

const NONE: readonly RunningEffect[] = [];

/** Whether all that it does is damage or heal. */
const isInstant = oncePer(
	({ Duration, Period, Modifiers, DamageModifiers, Immunities, Damage, Heal, InitialDamage }: Effect) =>
		(Duration ?? Period ?? Modifiers ?? DamageModifiers ?? Immunities) === undefined &&
		(Damage ?? Heal ?? InitialDamage) !== undefined,
);

function endsAfter(a: RunningEffect, b: RunningEffect): boolean {
	return a.EndsAt === b.EndsAt ? a.serial > b.serial : (a.EndsAt ?? math.huge) > (b.EndsAt ?? math.huge);
}

/** The effects that are on a unit, and the attributes that show them. */
export class Effects {
	/** In the order in which they went on. */
	public readonly list = new Array<RunningEffect>();
	/** Every slot below this one is taken. The lowest free one is used, so that attribute names stay few. */
	public firstFree = 1;
	/** The next to end first. */
	private readonly byId = new Map<string, RunningEffect[]>();
	private readonly slots = new Map<number, RunningEffect>();
	private made = 0;

	public constructor(private readonly unit: Bearer) {}

	public apply(
		effect: Effect,
		source?: Combatant,
		stacks = 1,
		duration = effect.Duration,
	): RunningEffect | undefined {
		const unit = this.unit;
		const [sheet, events] = [unit.Stats, unit.world.events];
		if (!sheet.change) unit.life.health.catchUp();
		if (unit.life.isOver() || source?.life.isDead) return undefined;
		if (source?.Stats.change) source.Stats.recompute();
		if (unit.tags.resists(effect)) {
			events.state("Resisted", unit, effect.Id);
			return undefined;
		}

		const [added, charge] = [math.min(stacks, effect.MaxStacks ?? 1), chargeOf(effect, source)];
		let running: RunningEffect;
		if (duration === undefined && isInstant(effect)) {
			running = new RunningEffect(unit, effect, 0, source, added);
			const cue = effect.Cue;
			if (cue !== undefined)
				sheet.afterChange(() => events.state("Cued", unit, cue, { Effect: effect.Id, Stacks: added }));
		} else {
			const application = { effect, source, stacks: added, duration: duration ?? math.huge, charge };
			running = sheet.transact((change) => {
				if (effect.Reapply === "Independent")
					for (let left = added; left > 1; left--) this.putOn(change, application);
				return this.putOn(change, application);
			});
		}
		if (charge) sheet.afterChange(() => goOff(unit, effect, charge, added));
		return running;
	}

	public withId(id: string): readonly RunningEffect[] {
		return this.byId.get(id) ?? NONE;
	}

	/** The newest first, in one change. Gives how many came off. */
	public remove(matches: (running: RunningEffect) => boolean, limit = math.huge): number {
		const chosen = this.list.filter(matches);
		const count = math.min(chosen.size(), limit);
		if (count === 0) return 0;
		this.unit.Stats.transact((change) => {
			for (const index of $range(chosen.size() - 1, chosen.size() - count, -1))
				this.takeOff(change, chosen[index]);
		}, true);
		return count;
	}

	public dispel(tag: string, limit?: number): number {
		return this.remove(({ effect }) => effect.Tags?.includes(tag) === true, limit);
	}

	public takeOff(change: OpenChange, running: RunningEffect): void {
		if (!running.IsActive) return;
		const [unit, kin] = [this.unit, this.byId.get(running.Id)!];
		change.put(running, "IsActive", false);
		change.remove(this.list, running);
		if (kin.size() === 1) change.set(this.byId, running.Id, undefined);
		else change.remove(kin, running);
		change.set(this.slots, running.slot, undefined);
		this.firstFree = math.min(this.firstFree, running.slot);
		running.holding!.revoke(change);

		change.publish(KEYS.Effect.of(running.slot), undefined);
		change.after(() => {
			running.keepTime();
			unit.world.events.state("EffectRemoved", running, unit.life.isOver());
		});
	}

	/** Adds to the effect that is on, or with independent stacks, at their limit, to the next to end. */
	private putOn(change: OpenChange, application: Application): RunningEffect {
		const { effect, source } = application;
		const kin = this.byId.get(effect.Id) ?? [];
		const peers = effect.StackBy === "Source" ? kin.filter((other) => other.Source === source) : kin;
		const hasRoom = peers.size() < (effect.Reapply === "Independent" ? (effect.MaxStacks ?? 1) : 1);
		const running = hasRoom ? new RunningEffect(this.unit, effect, ++this.made) : peers[0];
		if (kin.isEmpty()) change.set(this.byId, effect.Id, kin);

		running.receive(change, application);
		if (hasRoom) this.admit(change, running);
		else change.remove(kin, running);
		let place = kin.size();
		while (place > 0 && endsAfter(kin[place - 1], running)) place -= 1;
		change.insert(kin, running, place);

		const {
			Id,
			Stacks,
			EndsAt,
			effect: { Cue },
		} = running;
		change.publish(
			KEYS.Effect.of(running.slot),
			writeEffectRecord({ Id, Stacks, EndsAt, Cue: Cue === undefined ? Cue : idOf(Cue) }),
		);
		change.after(() => {
			running.keepTime();
			this.unit.world.events.state("EffectApplied", running, running.Stacks);
		});
		return running;
	}

	private admit(change: OpenChange, running: RunningEffect): void {
		running.slot = this.firstFree;
		while (this.slots.has(running.slot)) running.slot += 1;
		change.put(this as Effects, "firstFree", running.slot);
		change.set(this.slots, running.slot, running);
		change.insert(this.list, running);
		change.put(running, "IsActive", true);
	}
}
