//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { holdSignals, releaseSignals } from "../../support/LazySignal";
import type { Cue } from "../types/cues";
import type { Healing, Hit } from "../types/damage";
import type { ActiveEffect } from "../types/effects";
import type { ItemSpec, Skill, SkillSpec, SkillUse } from "../types/skills";
import type { BaseUnit } from "./BaseUnit";
import type { TriggerSource, TriggerChain, TriggerEvent } from "./triggerQueueing";

/** Every event that the combat rules can emit, with the event's arguments. */
export interface CombatEvents {
	/** A hit has landed or failed. The consequences of the hit, such as a death, are emitted next. */
	HitApplied: [hit: Hit];
	/** The hit and its consequences (death, lifesteal and Finalize hooks) are complete. */
	HitResolved: [hit: Hit];
	Healed: [healing: Healing];
	/** A unit has died. The unit's cast and effects end after `Dying` and before `Died`. */
	Dying: [unit: BaseUnit, killer: BaseUnit | undefined];
	Died: [unit: BaseUnit, killer: BaseUnit | undefined];
	Revived: [unit: BaseUnit];
	/**
	 * An effect was applied or reapplied. `stacks` is the effect's stack count when the transaction committed. `count`
	 * is the total that this application brought the unit to, including independent copies of the effect.
	 */
	EffectApplied: [effect: ActiveEffect, stacks: number, count: number];
	/** An effect was removed. `wentWithHolder` is true if the unit that had the effect is dead or destroyed. */
	EffectRemoved: [effect: ActiveEffect, wentWithHolder: boolean];
	/** The unit was immune to the effect, skill or item that has this id. */
	Resisted: [unit: BaseUnit, id: string];
	/** The costs of a skill or item have been paid. If the use succeeded, the actions run next. */
	UsePaid: [use: SkillUse, usable: SkillSpec | ItemSpec];
	/** The skill's first actions have run, or the skill's channel has begun. */
	SkillUsed: [use: SkillUse, skill: Skill];
	/** A cast or a hold has begun. This event comes before `SkillUsed`. */
	CastBegan: [use: SkillUse, id: string];
	CastEnded: [use: SkillUse, id: string, isComplete: boolean];
	TriggersQueued: [sources: readonly TriggerSource[], event: TriggerEvent, chain: TriggerChain];
	CuePlayed: [unit: BaseUnit, cue: Cue | string, data: unknown];
	WorldEnded: [];
}

/** A set of event handlers, keyed by the name of the event. */
export type Subscriber = { readonly [Kind in keyof CombatEvents]?: (...args: CombatEvents[Kind]) => void };

type EventHandler = (a: unknown, b: unknown, c: unknown) => void;

/** The number of array slots that one queued event takes. */
const ENTRY_SIZE = 4;

/**
 * A world's event queue. The combat rules emit events, and subscribers receive the events in the same order once the
 * outermost batch has finished.
 */
export class EventQueue {
	/**
	 * The handlers of each event. A list is replaced rather than mutated, so a queued event keeps the handlers that
	 * were subscribed when the event was emitted.
	 */
	private readonly handlers = new Map<keyof CombatEvents, readonly EventHandler[]>();
	/** Each event takes four slots: the handler list and three arguments. A flat array avoids allocating per event. */
	private readonly queue = new Array<unknown>();
	private size = 0;
	private cursor = 0;
	/** The number of nested `batch` and `drain` calls that are running. */
	private depth = 0;
	private onIdle: (() => void) | false = false;

	/** Adds the subscriber's handlers, and returns a function that removes the handlers again. */
	public subscribe(subscriber: Subscriber): () => void {
		const ownHandlers = subscriber as ReadonlyMap<keyof CombatEvents, EventHandler>;
		for (const [kind, handler] of ownHandlers)
			this.handlers.set(kind, [...(this.handlers.get(kind) ?? []), handler]);
		return () => {
			for (const [kind, handler] of ownHandlers) {
				const others = (this.handlers.get(kind) ?? []).filter((other) => other !== handler);
				if (others.isEmpty()) this.handlers.delete(kind);
				else this.handlers.set(kind, others);
			}
		};
	}

	/** Queues an event. Outside a batch or a handler, the event is dispatched immediately. */
	public emit<Kind extends keyof CombatEvents>(kind: Kind, ...args: CombatEvents[Kind]): void;
	public emit(kind: keyof CombatEvents, a?: unknown, b?: unknown, c?: unknown): void {
		const handlers = this.handlers.get(kind);
		if (!handlers) return;
		const { queue, size } = this;
		queue[size] = handlers;
		queue[size + 1] = a;
		queue[size + 2] = b;
		queue[size + 3] = c;
		this.size = size + ENTRY_SIZE;
		if (this.depth === 0) this.drain();
	}

	/**
	 * Runs `work` as one batch. No event is dispatched, and no signal listener runs, until the outermost batch has
	 * finished. If `work` throws, the queued events are still dispatched and the error is rethrown.
	 */
	public batch<A, B, C>(work: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		holdSignals();
		this.depth += 1;
		const [isOk, problem] = pcall(work, a as A, b as B, c as C);
		this.depth -= 1;
		if (this.depth === 0 && (this.size > 0 || this.onIdle)) this.drain();
		releaseSignals();
		if (!isOk) error(problem, 0);
	}

	/**
	 * Runs `callback` once no batch is open and the queue is empty, before any signal listener runs. The callback must
	 * not throw. A second call replaces a callback that has not run yet.
	 */
	public runWhenIdle(callback: () => void): void {
		this.onIdle = callback;
		if (this.depth === 0) this.drain();
	}

	/** Dispatches every queued event, including the events that handlers emit along the way. */
	public drain(): void {
		const queue = this.queue;
		holdSignals();
		this.depth += 1;
		while (this.cursor < this.size) {
			const index = this.cursor;
			const [handlers, a, b, c] = [
				queue[index] as readonly EventHandler[],
				queue[index + 1],
				queue[index + 2],
				queue[index + 3],
			];
			this.cursor = index + ENTRY_SIZE;
			for (const handler of handlers) {
				const [isOk, problem] = pcall(handler, a, b, c);
				if (!isOk) report(causeOf(problem));
			}
		}
		for (const index of $range(0, this.size - 1)) queue[index] = false;
		this.cursor = 0;
		this.size = 0;
		this.depth -= 1;
		const callback = this.onIdle;
		if (callback && this.depth === 0) {
			this.onIdle = false;
			callback();
		}
		releaseSignals();
	}
}
