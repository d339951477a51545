//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { holdSignals, releaseSignals } from "../../support/LazySignal";
import type { Cue } from "../types/cues";
import type { Healing, Hit } from "../types/damage";
import type { ActiveEffect } from "../types/effects";
import type { ItemSpec, Skill, SkillSpec, SkillUse } from "../types/skills";
import type { Fighter } from "./Fighter";
import type { Armed, Chain, Occasion } from "./provoking";

/** Everything that a rule can say has happened. */
export interface Facts {
	/** A hit has landed or failed. What follows from it, such as a death, comes next. */
	Struck: [hit: Hit];
	/** All of that is over too. */
	HitResolved: [hit: Hit];
	Healed: [healing: Healing];
	/** What a death ends comes between these two. */
	Dying: [unit: Fighter, killer: Fighter | undefined];
	Died: [unit: Fighter, killer: Fighter | undefined];
	Revived: [unit: Fighter];
	/** Its stacks once the change was whole, and what this application brought the count to, independent ones included. */
	EffectApplied: [effect: ActiveEffect, stacks: number, count: number];
	EffectRemoved: [effect: ActiveEffect, wentWithHolder: boolean];
	/** The unit was immune to the effect, skill or item of this id. */
	Resisted: [unit: Fighter, id: string];
	/** It has been paid for, and its actions come next if it succeeded. */
	SkillUsed: [use: SkillUse, usable: SkillSpec | ItemSpec];
	/** Its first actions have run, or its channel has begun. */
	Performed: [use: SkillUse, skill: Skill];
	/** A cast or a hold, which comes before `SkillUsed`. */
	CastBegan: [use: SkillUse, id: string];
	CastEnded: [use: SkillUse, id: string, isComplete: boolean];
	Provoked: [armed: readonly Armed[], occasion: Occasion, chain: Chain];
	Cued: [unit: Fighter, cue: Cue | string, data: unknown];
	WorldEnded: [];
}

export type Reader = { readonly [Kind in keyof Facts]?: (...fact: Facts[Kind]) => void };

type Read = (a: unknown, b: unknown, c: unknown) => void;

const ENTRY_SIZE = 4;

/** A world's one queue of facts. Rules state them, and readers get them in that order once the change is whole. */
export class Events {
	/** Each list is replaced rather than changed, so a queued fact keeps the readers that it was stated to. */
	private readonly readers = new Map<keyof Facts, readonly Read[]>();
	/** For each fact its readers and its three parts, which costs no allocation. */
	private readonly queue = new Array<unknown>();
	private size = 0;
	private cursor = 0;
	private depth = 0;
	private sequel: (() => void) | false = false;

	/** Gives the function that stops it. */
	public subscribe(reader: Reader): () => void {
		const reads = reader as ReadonlyMap<keyof Facts, Read>;
		for (const [kind, read] of reads) this.readers.set(kind, [...(this.readers.get(kind) ?? []), read]);
		return () => {
			for (const [kind, read] of reads) {
				const others = (this.readers.get(kind) ?? []).filter((other) => other !== read);
				if (others.isEmpty()) this.readers.delete(kind);
				else this.readers.set(kind, others);
			}
		};
	}

	/** Outside `during`, the fact is a whole change by itself. */
	public state<Kind extends keyof Facts>(kind: Kind, ...fact: Facts[Kind]): void;
	public state(kind: keyof Facts, a?: unknown, b?: unknown, c?: unknown): void {
		const readers = this.readers.get(kind);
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
	public during<A, B, C>(work: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		holdSignals();
		this.depth += 1;
		const [isOk, problem] = pcall(work, a as A, b as B, c as C);
		this.depth -= 1;
		if (this.depth === 0 && (this.size > 0 || this.sequel)) this.drain();
		releaseSignals();
		if (!isOk) error(problem, 0);
	}

	/** Has `sequel`, which must not throw, run once no change is open and no fact is unread, before any listener. */
	public followWith(sequel: () => void): void {
		this.sequel = sequel;
		if (this.depth === 0) this.drain();
	}

	/** Reads every fact so far, and those that its readers lead to. */
	public drain(): void {
		const queue = this.queue;
		holdSignals();
		this.depth += 1;
		while (this.cursor < this.size) {
			const at = this.cursor;
			const [readers, a, b, c] = [queue[at] as readonly Read[], queue[at + 1], queue[at + 2], queue[at + 3]];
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
		const sequel = this.sequel;
		if (sequel && this.depth === 0) {
			this.sequel = false;
			sequel();
		}
		releaseSignals();
	}
}
