//!native
//!optimize 2
import type { OpenChange } from "../../stats/door";
import { oncePer } from "../../support/remembering";
import type { Combatant } from "../damage/Combatant";
import { writeEffectRecord } from "../published/effectRecords";
import { KEYS } from "../published/keys";
import type { Effect } from "../types/effects";
import { chargeOf, goOff } from "./charges";
import { Roster } from "./Roster";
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

/** The effects that are on a unit, and the attributes that show them. */
export class Effects {
	public readonly roster = new Roster<RunningEffect>();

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
		if (source) source.life.health.catchUp();
		if (unit.life.isOver || (source && source.life.isDead)) return undefined;
		if (unit.tags.resists(effect)) {
			events.state("Resisted", unit, effect.Id);
			return undefined;
		}

		const [added, charge] = [math.min(stacks, effect.MaxStacks ?? 1), chargeOf(effect, unit, source)];
		const application = { effect, source, stacks: added, duration: duration ?? math.huge, charge };
		let running: RunningEffect;
		if (duration === undefined && isInstant(effect)) {
			running = new RunningEffect(unit, application);
			const cue = effect.Cue;
			if (cue !== undefined)
				sheet.afterChange(() => events.state("Cued", unit, cue, { Effect: effect.Id, Stacks: added }));
		} else if (effect.Reapply === "Independent") {
			application.stacks = 1;
			running = sheet.transact((change) => {
				for (let left = added; left > 1; left--) this.putOn(change, application);
				return this.putOn(change, application);
			});
		} else {
			running = sheet.transact((change) => this.putOn(change, application));
		}
		if (charge) sheet.afterChange(() => goOff(unit, effect, charge, added));
		return running;
	}

	/** The newest first, in one change. Gives how many came off. */
	public remove(matches: (running: RunningEffect) => boolean, limit = math.huge): number {
		const chosen = this.roster.list.filter(matches);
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
		const unit = this.unit;
		this.roster.remove(change, running);
		running.holding!.revoke(change);
		change.publish(KEYS.Effect.of(running.slot), undefined);
		change.after(() => {
			running.keepTime();
			unit.world.events.state("EffectRemoved", running, unit.life.isOver);
		});
	}

	/** Adds to the effect that is on, or with independent stacks, at their limit, to the next to end. */
	private putOn(change: OpenChange, application: Application): RunningEffect {
		const { effect, source } = application;
		const kin = this.roster.byId.get(effect.Id) ?? NONE;
		const peers = effect.StackBy === "Source" ? kin.filter((other) => other.Source === source) : kin;
		const hasRoom = peers.size() < (effect.Reapply === "Independent" ? (effect.MaxStacks ?? 1) : 1);
		const independentStacks = peers.size() + (hasRoom ? 1 : 0);
		const running = hasRoom ? new RunningEffect(this.unit, application) : peers[0];
		if (hasRoom) {
			running.bundle = peers[0]?.bundle ?? running;
			this.roster.add(change, running);
			running.start(change);
		} else {
			this.roster.moveEnd(change, running, running.endAfter(application));
			running.renew(change, application);
		}

		change.publish(KEYS.Effect.of(running.slot), writeEffectRecord(running.effect, running.Stacks, running.EndsAt));
		const count = effect.Reapply === "Independent" ? independentStacks : running.Stacks;
		change.after(() => {
			running.keepTime();
			this.unit.world.events.state("EffectApplied", running, running.Stacks, count);
		});
		return running;
	}
}
