import { causeOf, report } from "../../support/errors";
import { evaluatorFor } from "../evaluation/amounts";
import { checkCondition } from "../evaluation/conditions";
import type { ActionContext } from "../skills/ActionContext";
import { canPay, costsOf, publishCosts, deductCosts } from "../skills/costs";
import { runActions } from "../skills/runningActions";
import type { Trigger } from "../types/triggers";
import type { BaseWorld, BaseUnit } from "../units/BaseUnit";
import { type TriggerChain, withChain } from "../units/triggerQueueing";
import { type Firing, firingsOf, areaFinderOf, contextOf } from "./firings";

/**
 * Limits how many triggers run in a row. A trigger never fires from its own chain, but a few triggers on each of two
 * units can still fire one another in a huge number of different orders.
 */
const MAX_IN_A_ROW = 10_000;

function isInChain(chain: TriggerChain, holder: BaseUnit, trigger: Trigger): boolean {
	return chain.some((link) => link.holder === holder && link.trigger === trigger);
}

/** Returns the id of a trigger's cooldown. Saves store this id, so the id must be the same on every server. */
function idOf({ source: { grants }, trigger }: Firing): string {
	return `${"Slot" in grants ? "Item" : "Effect"}.${grants.Id}.${grants.Triggers!.indexOf(trigger) + 1}`;
}

/** Runs a world's triggers in the order in which they were queued, once the event batch that queued them has ended. */
export class Triggers {
	private queue = new Array<Firing | (() => void)>();
	/**
	 * The `userCode.depth` at which the current `run` loop started, or undefined if no loop is running. Triggers that a
	 * user's function causes are queued at a greater depth, and run in a nested loop.
	 */
	private runningDepth?: number;
	/** The number of triggers that have fired since the outermost `run` loop started. */
	private count = 0;
	private readonly runAll = (): void => this.run();

	public constructor(private readonly world: BaseWorld) {
		world.events.subscribe({
			TriggersQueued: (sources, event, chain) => {
				for (const firing of firingsOf(sources, event, chain)) this.add(firing);
				if (event.onComplete) this.add(event.onComplete);
			},
		});
	}

	private add(job: Firing | (() => void)): void {
		this.queue.push(job);
		this.world.events.runWhenIdle(this.runAll);
	}

	private run(): void {
		const [outerDepth, depth] = [this.runningDepth, this.world.userCode.depth];
		if (outerDepth === depth) return;
		this.runningDepth = depth;
		if (outerDepth === undefined) this.count = 0;
		while (!this.queue.isEmpty()) {
			const jobs = this.queue;
			this.queue = [];
			for (const job of jobs) {
				const [isOk, problem] = typeIs(job, "function") ? pcall(job) : pcall(() => this.fire(job));
				if (!isOk) report(`a trigger failed: ${causeOf(problem)}`);
			}
		}
		this.runningDepth = outerDepth;
	}

	private fire(firing: Firing): void {
		const { trigger, source, event } = firing;
		const { holder, other } = event;
		if (holder.life.isDestroyed || (source.isRevoked && !firing.wasRevoked)) return;
		if (isInChain(firing.chain, holder, trigger)) return;
		const [context, applicationChain] = contextOf(firing);
		if (trigger.Cooldown !== undefined && context.Self.skills.cooldownOf("Trigger", idOf(firing)) > 0) return;
		// A trigger's actions cannot be rolled back, so the trigger waits for an open transaction to commit.
		const transaction = holder.Stats.transaction || (other ?? context.Target).Stats.transaction;
		if (transaction) return transaction.afterCommit(() => this.add(firing));

		this.count += 1;
		if (this.count === MAX_IN_A_ROW + 1) {
			const holderName = holder.Instance.GetFullName();
			report(`${holderName}: triggers were stopped after ${MAX_IN_A_ROW} in a row, at ${source.grants.Id}`);
		}
		if (this.count > MAX_IN_A_ROW) return;

		const earlier = [...(applicationChain ?? []), ...firing.chain].filter((link) => !link.holder.life.isDestroyed);
		const chain = isInChain(earlier, holder, trigger) ? earlier : [...earlier, { holder, trigger }];
		withChain(this.world, chain, () => {
			if (this.pay(firing, context))
				runActions(source.grants, trigger.Actions, context, 0, areaFinderOf(trigger, context));
		});
	}

	/**
	 * Pays the trigger's costs and starts its cooldown. Returns false if the holder cannot pay or the condition fails.
	 */
	private pay(firing: Firing, context: ActionContext): boolean {
		const trigger = firing.trigger;
		const [holder, evaluate] = [context.Self, evaluatorFor(context, context.Target)];
		const [costs, cooldown] = [costsOf(trigger.Cost, evaluate), evaluate(trigger.Cooldown ?? 0)];
		if (!canPay(holder, costs) || (trigger.If && !(checkCondition(trigger.If, context) && canPay(holder, costs))))
			return false;
		if (cooldown > 0) holder.skills.startCooldown("Trigger", idOf(firing), cooldown);
		deductCosts(holder, costs);
		publishCosts(holder, costs);
		return true;
	}
}
