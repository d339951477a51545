import { getStored, setStored } from "../../storage";
import { sortedKeys } from "../../support/tables";
import { type UseOutcome, ANSWER_SLOTS, writeAnswerRecord } from "../published/answerRecords";
import { KEYS } from "../published/keys";
import type { SkillUse } from "../types/skills";
import type { UsableDefinition } from "./ActionContext";
import type { SkillUnit } from "./SkillUnit";

/** Publishes the results of the skill uses that a client has predicted, so that the client can correct itself. */
export class PredictionAnswers {
	private lastSlot = 0;

	public constructor(private readonly unit: SkillUnit) {}

	/**
	 * Writes the result for the prediction `key` to the next answer attribute. The attributes are reused in rotation.
	 */
	public publish(key: number, usable: UsableDefinition | undefined, { Reason }: SkillUse): void {
		if (this.unit.life.isDestroyed) return;
		const outcome = usable && (Reason ?? "Chance") === "Chance" ? this.outcomeOf(usable) : undefined;
		this.lastSlot = (this.lastSlot % ANSWER_SLOTS) + 1;
		setStored(
			this.unit.Instance,
			KEYS.Answer.of(this.lastSlot),
			writeAnswerRecord({ key, reason: Reason, outcome }),
		);
	}

	/** Returns the unit's cooldown, casting state and pool values after a use that was paid for. */
	private outcomeOf({ Id, Cost }: UsableDefinition): UseOutcome {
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
