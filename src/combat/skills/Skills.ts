//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";
import { sortedKeys } from "../../support/tables";
import { KEYS } from "../published/keys";
import type { Skill } from "../types/skills";
import { Cooldowns, type CooldownKind } from "./Cooldowns";

/** The skills of one id that a unit's gear gives it, and the one that it knows without. */
interface GrantedSkills {
	readonly own: Skill | undefined;
	readonly lent: Skill[];
}

/** The skills that a unit knows, and its cooldowns, which outlast them. */
export class Skills extends Cooldowns {
	private readonly known = new Map<string, Skill>();
	/** Those that it was made with. */
	public starting?: readonly Skill[];
	private loans?: Map<string, GrantedSkills>;

	public begin(skills: readonly Skill[]): void {
		this.starting = skills;
		for (const skill of skills) this.set(skill.Id, skill);
	}

	public get(id: string): Skill | undefined {
		return this.known.get(id);
	}

	/** By id. */
	public list(): Skill[] {
		return sortedKeys(this.known).map((id) => this.known.get(id)!);
	}

	/** Without those that only its gear gives it. */
	public listLearnt(): Skill[] {
		return this.list().mapFiltered((skill) => (this.loans?.has(skill.Id) ? this.loans.get(skill.Id)!.own : skill));
	}

	/** One that it has learnt. A skill of that id from its gear comes first. */
	public set(id: string, skill: Skill | undefined): void {
		this.unit.Stats.transact((change) => {
			const loan = this.loans?.get(id);
			if (loan) change.setField(loan, "own", skill);
			else this.show(change, id, skill);
		});
	}

	public lend(change: OpenTransaction, skill: Skill): void {
		const loans = (this.loans ??= new Map<string, GrantedSkills>());
		if (!loans.has(skill.Id)) change.set(loans, skill.Id, { own: this.known.get(skill.Id), lent: [] });
		change.insert(loans.get(skill.Id)!.lent, skill);
		this.show(change, skill.Id, skill);
	}

	public takeBack(change: OpenTransaction, skill: Skill): void {
		const { own, lent } = this.loans!.get(skill.Id)!;
		change.remove(lent, skill);
		if (lent.isEmpty()) change.set(this.loans!, skill.Id, undefined);
		this.show(change, skill.Id, lent[lent.size() - 1] ?? own);
	}

	protected isShown(kind: CooldownKind, id: string): boolean {
		return kind === "Item" || (kind === "Skill" && this.known.has(id));
	}

	private show(change: OpenTransaction, id: string, skill: Skill | undefined): void {
		const [key, cast] = [KEYS.Skill.of(id), this.unit.world.casts.get(this.unit)];
		change.set(this.known, id, skill);
		change.publish(key, skill && (this.readyAt.get(key) ?? 0));
		if (cast) change.after(() => this.known.has(id) || cast.onSkillLost(id));
	}
}
