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

/** Everything that a rule can say has happened. */
export interface CombatEvents {
	/** A hit has landed or failed. What follows from it, such as a death, comes next. */
	HitApplied: [hit: Hit];
	/** All of that is over too. */
	HitResolved: [hit: Hit];
	Healed: [healing: Healing];
	/** What a death ends comes between these two. */
	Dying: [unit: BaseUnit, killer: BaseUnit | undefined];
	Died: [unit: BaseUnit, killer: BaseUnit | undefined];
	Revived: [unit: BaseUnit];
	/** Its stacks once the change was whole, and what this application brought the count to, independent ones included. */
	EffectApplied: [effect: ActiveEffect, stacks: number, count: number];
	EffectRemoved: [effect: ActiveEffect, wentWithHolder: boolean];
	/** The unit was immune to the effect, skill or item of this id. */
	Resisted: [unit: BaseUnit, id: string];
	/** It has been paid for, and its actions come next if it succeeded. */
	UsePaid: [use: SkillUse, usable: SkillSpec | ItemSpec];
	/** Its first actions have run, or its channel has begun. */
	SkillUsed: [use: SkillUse, skill: Skill];
	/** A cast or a hold, which comes before `SkillUsed`. */
	CastBegan: [use: SkillUse, id: string];
	CastEnded: [use: SkillUse, id: string, isComplete: boolean];
	TriggersQueued: [armed: readonly TriggerSource[], occasion: TriggerEvent, chain: TriggerChain];
	CuePlayed: [unit: BaseUnit, cue: Cue | string, data: unknown];
	WorldEnded: [];
}

export type Subscriber = { readonly [Kind in keyof CombatEvents]?: (...fact: CombatEvents[Kind]) => void };

type EventHandler = (a: unknown, b: unknown, c: unknown) => void;

const ENTRY_SIZE = 4;

/** A world's one queue of facts. Rules state them, and readers get them in that order once the change is whole. */
export class EventQueue {
	/** Each list is replaced rather than changed, so a queued fact keeps the readers that it was stated to. */
	private readonly handlers = new Map<keyof CombatEvents, readonly EventHandler[]>();
	/** For each fact its readers and its three parts, which costs no allocation. */
	private readonly queue = new Array<unknown>();
	private size = 0;
	private cursor = 0;
	private depth = 0;
	private onIdle: (() => void) | false = false;

	/** Gives the function that stops it. */
	public subscribe(reader: Subscriber): () => void {
		const reads = reader as ReadonlyMap<keyof CombatEvents, EventHandler>;
		for (const [kind, read] of reads) this.handlers.set(kind, [...(this.handlers.get(kind) ?? []), read]);
		return () => {
			for (const [kind, read] of reads) {
				const others = (this.handlers.get(kind) ?? []).filter((other) => other !== read);
				if (others.isEmpty()) this.handlers.delete(kind);
				else this.handlers.set(kind, others);
			}
		};
	}

	/** Outside `during`, the fact is a whole change by itself. */
	public emit<Kind extends keyof CombatEvents>(kind: Kind, ...fact: CombatEvents[Kind]): void;
	public emit(kind: keyof CombatEvents, a?: unknown, b?: unknown, c?: unknown): void {
		const readers = this.handlers.get(kind);
		if (!readers) return;
		const { queue, size } = this;
		queue[size] = readers;
		queue[size + 1] = a;
		queue[size + 2] = b;
		queue[size + 3] = c;
		this.size = size + ENTRY_SIZE;
		if (this.depth === 0) this.drain();
	}

	/** Runs `work` as one change. No fact is read, and no listener runs, before the outermost is over. */
	public batch<A, B, C>(work: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		holdSignals();
		this.depth += 1;
		const [isOk, problem] = pcall(work, a as A, b as B, c as C);
		this.depth -= 1;
		if (this.depth === 0 && (this.size > 0 || this.onIdle)) this.drain();
		releaseSignals();
		if (!isOk) error(problem, 0);
	}

	/** Has `sequel`, which must not throw, run once no change is open and no fact is unread, before any listener. */
	public runWhenIdle(sequel: () => void): void {
		this.onIdle = sequel;
		if (this.depth === 0) this.drain();
	}

	/** Reads every fact so far, and those that its readers lead to. */
	public drain(): void {
		const queue = this.queue;
		holdSignals();
		this.depth += 1;
		while (this.cursor < this.size) {
			const at = this.cursor;
			const [readers, a, b, c] = [
				queue[at] as readonly EventHandler[],
				queue[at + 1],
				queue[at + 2],
				queue[at + 3],
			];
			this.cursor = at + ENTRY_SIZE;
			for (const read of readers) {
				const [isOk, problem] = pcall(read, a, b, c);
				if (!isOk) report(causeOf(problem));
			}
		}
		for (const at of $range(0, this.size - 1)) queue[at] = false;
		this.cursor = 0;
		this.size = 0;
		this.depth -= 1;
		const sequel = this.onIdle;
		if (sequel && this.depth === 0) {
			this.onIdle = false;
			sequel();
		}
		releaseSignals();
	}
}
