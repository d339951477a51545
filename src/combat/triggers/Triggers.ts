import { causeOf, report } from "../../support/errors";
import { evaluatorFor } from "../evaluation/amounts";
import { checkCondition } from "../evaluation/conditions";
import type { ActionContext } from "../skills/ActionContext";
import { canPay, costsOf, showPaid, take } from "../skills/costs";
import { runActions } from "../skills/runningActions";
import type { Trigger } from "../types/triggers";
import type { BaseWorld, BaseUnit } from "../units/BaseUnit";
import { type TriggerChain, withChain } from "../units/triggerQueueing";
import { type Firing, firingsOf, areaFinderOf, contextOf } from "./firings";

/** No trigger sets itself off, but a few on each of two units can still answer one another in very many orders. */
const MOST_IN_A_ROW = 10_000;

function isIn(chain: TriggerChain, holder: BaseUnit, trigger: Trigger): boolean {
	return chain.some((link) => link.holder === holder && link.trigger === trigger);
}

/** The same on every server, as a save holds it. */
function idOf({ armed: { grants }, trigger }: Firing): string {
	return `${"Slot" in grants ? "Item" : "Effect"}.${grants.Id}.${grants.Triggers!.indexOf(trigger) + 1}`;
}

/** Runs a world's triggers, in the order in which they were set off, once the change that did so is whole. */
export class Triggers {
	private waiting = new Array<Firing | (() => void)>();
	/** How deep in users' functions the loop now running began. One that such a function leads to has its own. */
	private runningAt?: number;
	private count = 0;
	private readonly runAll = (): void => this.run();

	public constructor(private readonly world: BaseWorld) {
		world.events.subscribe({
			TriggersQueued: (armed, occasion, chain) => {
				for (const firing of firingsOf(armed, occasion, chain)) this.add(firing);
				if (occasion.afterwards) this.add(occasion.afterwards);
			},
		});
	}

	private add(job: Firing | (() => void)): void {
		this.waiting.push(job);
		this.world.events.runWhenIdle(this.runAll);
	}

	private run(): void {
		const [outer, depth] = [this.runningAt, this.world.userCode.depth];
		if (outer === depth) return;
		this.runningAt = depth;
		if (outer === undefined) this.count = 0;
		while (!this.waiting.isEmpty()) {
			const round = this.waiting;
			this.waiting = [];
			for (const job of round) {
				const [isOk, problem] = typeIs(job, "function") ? pcall(job) : pcall(() => this.fire(job));
				if (!isOk) report(`a trigger failed: ${causeOf(problem)}`);
			}
		}
		this.runningAt = outer;
	}

	private fire(firing: Firing): void {
		const { trigger, armed, occasion } = firing;
		const { holder, other } = occasion;
		if (holder.life.isDestroyed || (armed.isRevoked && !firing.wasRevoked)) return;
		if (isIn(firing.chain, holder, trigger)) return;
		const [act, applied] = contextOf(firing);
		if (trigger.Cooldown !== undefined && act.Self.skills.cooldownOf("Trigger", idOf(firing)) > 0) return;
		// What a trigger does could not be taken back with a batch, so it waits for that to be whole.
		const batch = holder.Stats.transaction || (other ?? act.Target).Stats.transaction;
		if (batch) return batch.after(() => this.add(firing));

		this.count += 1;
		if (this.count === MOST_IN_A_ROW + 1)
			report(
				`${holder.Instance.GetFullName()}: triggers were stopped after ${MOST_IN_A_ROW} in a row, at ${armed.grants.Id}`,
			);
		if (this.count > MOST_IN_A_ROW) return;

		const earlier = [...(applied ?? []), ...firing.chain].filter((link) => !link.holder.life.isDestroyed);
		const chain = isIn(earlier, holder, trigger) ? earlier : [...earlier, { holder, trigger }];
		withChain(this.world, chain, () => {
			if (this.pay(firing, act)) runActions(armed.grants, trigger.Actions, act, 0, areaFinderOf(trigger, act));
		});
	}

	/** False if it cannot, or its condition fails. */
	private pay(firing: Firing, act: ActionContext): boolean {
		const trigger = firing.trigger;
		const [holder, reckon] = [act.Self, evaluatorFor(act, act.Target)];
		const [costs, cooldown] = [costsOf(trigger.Cost, reckon), reckon(trigger.Cooldown ?? 0)];
		if (!canPay(holder, costs) || (trigger.If && !(checkCondition(trigger.If, act) && canPay(holder, costs))))
			return false;
		if (cooldown > 0) holder.skills.startCooldown("Trigger", idOf(firing), cooldown);
		take(holder, costs);
		showPaid(holder, costs);
		return true;
	}
}
