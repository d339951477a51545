import { getStored, setStored } from "../../storage";
import { sortedKeys } from "../../support/tables";
import { type UseOutcome, ANSWER_SLOTS, writeAnswerRecord } from "../published/answerRecords";
import { KEYS } from "../published/keys";
import type { SkillUse } from "../types/skills";
import type { UsableDefinition } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";

/** Tells clients how the uses that they have guessed at turned out. */
export class PredictionAnswers {
	private count = 0;

	public constructor(private readonly unit: SkillUnit) {}

	public give(key: number, usable: UsableDefinition | undefined, { Reason }: SkillUse): void {
		if (this.unit.life.isDestroyed) return;
		const aftermath = usable && (Reason ?? "Chance") === "Chance" ? this.aftermathOf(usable) : undefined;
		this.count = (this.count % ANSWER_SLOTS) + 1;
		setStored(
			this.unit.Instance,
			KEYS.Answer.of(this.count),
			writeAnswerRecord({ key, reason: Reason, aftermath }),
		);
	}

	private aftermathOf({ Id, Cost }: UsableDefinition): UseOutcome {
		const unit = this.unit;
		const pools: Record<string, number | string> = {};
		for (const name of sortedKeys(Cost)) {
			const pool = unit.Stats.findPool(name);
			if (pool) pools[name] = pool.value;
		}
		const readyAt = tonumber(getStored(unit.Instance, KEYS.Skill.of(Id))) ?? 0;
		return { readyAt, isCasting: unit.GetCast() !== undefined, pools };
	}
}
