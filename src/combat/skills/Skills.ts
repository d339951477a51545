//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";
import { sortedKeys } from "../../support/tables";
import { KEYS } from "../published/keys";
import type { Skill } from "../types/skills";
import { Cooldowns, type CooldownKind } from "./Cooldowns";

/** For one skill id: the skills that equipment grants (`fromEquipment`), and the skill that the unit has learnt (`learnt`). */
interface GrantedSkills {
	readonly learnt: Skill | undefined;
	readonly fromEquipment: Skill[];
}

/** The skills that a unit knows, and the unit's cooldowns. A cooldown keeps running after its skill is removed. */
export class Skills extends Cooldowns {
	private readonly known = new Map<string, Skill>();
	/** The skills that the unit was created with. */
	public starting?: readonly Skill[];
	private grantedById?: Map<string, GrantedSkills>;

	public setStarting(skills: readonly Skill[]): void {
		this.starting = skills;
		for (const skill of skills) this.set(skill.Id, skill);
	}

	public get(id: string): Skill | undefined {
		return this.known.get(id);
	}

	/** Returns the skills that the unit knows, sorted by id. */
	public list(): Skill[] {
		return sortedKeys(this.known).map((id) => this.known.get(id)!);
	}

	/** Returns the skills that the unit has learnt, leaving out the skills that only equipment grants. */
	public listLearnt(): Skill[] {
		return this.list().mapFiltered((skill) =>
			this.grantedById?.has(skill.Id) ? this.grantedById.get(skill.Id)!.learnt : skill,
		);
	}

	/**
	 * Learns a skill, or forgets the skill if `skill` is undefined. An equipment skill with the same id has priority.
	 */
	public set(id: string, skill: Skill | undefined): void {
		this.unit.Stats.transact((transaction) => {
			const granted = this.grantedById?.get(id);
			if (granted) transaction.setField(granted, "learnt", skill);
			else this.setKnown(transaction, id, skill);
		});
	}

	/** Grants a skill from equipment. The skill hides any other skill with the same id until `revoke` is called. */
	public grant(transaction: OpenTransaction, skill: Skill): void {
		const grantedById = (this.grantedById ??= new Map<string, GrantedSkills>());
		if (!grantedById.has(skill.Id))
			transaction.set(grantedById, skill.Id, { learnt: this.known.get(skill.Id), fromEquipment: [] });
		transaction.insert(grantedById.get(skill.Id)!.fromEquipment, skill);
		this.setKnown(transaction, skill.Id, skill);
	}

	/** Removes a skill that `grant` granted, and restores the skill that it was hiding, if any. */
	public revoke(transaction: OpenTransaction, skill: Skill): void {
		const { learnt: own, fromEquipment: lent } = this.grantedById!.get(skill.Id)!;
		transaction.remove(lent, skill);
		if (lent.isEmpty()) transaction.set(this.grantedById!, skill.Id, undefined);
		this.setKnown(transaction, skill.Id, lent[lent.size() - 1] ?? own);
	}

	protected isPublished(kind: CooldownKind, id: string): boolean {
		return kind === "Item" || (kind === "Skill" && this.known.has(id));
	}

	/**
	 * Sets and publishes the skill that the unit knows under `id`. Removing a skill interrupts a cast of that skill.
	 */
	private setKnown(transaction: OpenTransaction, id: string, skill: Skill | undefined): void {
		const [key, cast] = [KEYS.Skill.of(id), this.unit.world.casts.get(this.unit)];
		transaction.set(this.known, id, skill);
		transaction.queueWrite(key, skill && (this.readyAt.get(key) ?? 0));
		if (cast) transaction.afterCommit(() => this.known.has(id) || cast.onSkillLost(id));
	}
}
