//!native
//!optimize 2
import { checkReplication, mode } from "../../attributes/serverAuthority";
import type { OpenChange } from "../../stats/door";
import { sortedKeys } from "../../support/tables";
import { KEYS } from "../published/keys";
import type { Item, Skill } from "../types/skills";
import { type Fighter, TIME_TOLERANCE } from "../units/Fighter";

const COOLDOWN_KEYS = { Skill: KEYS.Skill, Item: KEYS.ItemReady };

/** The skills of one id that a unit's gear gives it, and the one that it knows without. */
interface Loan {
	readonly own: Skill | undefined;
	readonly lent: Skill[];
}

/** The skills that a unit knows, and the cooldowns of those and of its items, which outlast both. */
export class Skills {
	private readonly known = new Map<string, Skill>();
	/** By the attribute that shows it. */
	private readonly readyAt = new Map<string, number>();
	private loans?: Map<string, Loan>;

	public constructor(private readonly unit: Fighter) {}

	public get(id: string): Skill | undefined {
		return this.known.get(id);
	}

	/** By id. */
	public list(): Skill[] {
		return sortedKeys(this.known).map((id) => this.known.get(id)!);
	}

	/** One that it has learnt. A skill of that id from its gear comes first. */
	public set(id: string, skill: Skill | undefined): void {
		this.unit.Stats.transact((change) => {
			const loan = this.loans?.get(id);
			if (loan) change.put(loan, "own", skill);
			else this.show(change, id, skill);
		});
	}

	public lend(change: OpenChange, skill: Skill): void {
		const loans = (this.loans ??= new Map<string, Loan>());
		if (!loans.has(skill.Id)) change.set(loans, skill.Id, { own: this.known.get(skill.Id), lent: [] });
		change.insert(loans.get(skill.Id)!.lent, skill);
		this.show(change, skill.Id, skill);
	}

	public takeBack(change: OpenChange, skill: Skill): void {
		const { own, lent } = this.loans!.get(skill.Id)!;
		change.remove(lent, skill);
		if (lent.isEmpty()) change.set(this.loans!, skill.Id, undefined);
		this.show(change, skill.Id, lent[lent.size() - 1] ?? own);
	}

	public cooldownOf(kind: (Skill | Item)["Kind"], id: string): number {
		const readyAt = this.readyAt.get(COOLDOWN_KEYS[kind].of(id));
		const left = readyAt === undefined ? 0 : readyAt - this.unit.world.clock.Now();
		return left > TIME_TOLERANCE ? left : 0;
	}

	/** Gives the attribute to show it in. It throws if that could not replicate. */
	public startCooldown(kind: (Skill | Item)["Kind"], id: string, seconds: number): string {
		const key = COOLDOWN_KEYS[kind].of(id);
		if (mode.isServerAuthority) checkReplication(this.unit.Instance, new Map([[key, 0]]));
		this.readyAt.set(key, this.unit.world.clock.Now() + seconds);
		return key;
	}

	/** As part of a change, unlike the start of one. */
	public setCooldown(id: string, seconds: number): void {
		const key = KEYS.Skill.of(id);
		this.unit.Stats.transact((change) => {
			const readyAt = this.unit.world.clock.Now() + seconds;
			change.set(this.readyAt, key, readyAt);
			if (this.known.has(id)) change.publish(key, readyAt);
		});
	}

	public showCooldown(key: string): void {
		if (!this.unit.life.isDestroyed) this.unit.Instance.SetAttribute(key, this.readyAt.get(key));
	}

	private show(change: OpenChange, id: string, skill: Skill | undefined): void {
		const [key, cast] = [KEYS.Skill.of(id), this.unit.world.casts.get(this.unit)];
		change.set(this.known, id, skill);
		change.publish(key, skill && (this.readyAt.get(key) ?? 0));
		if (cast) change.after(() => this.known.has(id) || cast.onSkillLost(id));
	}
}
