import { ANSWER_SLOTS } from "../published/answerRecords";
import { STUNNED } from "../published/tags";
import type { Refusal, Skill } from "../types/skills";
import type { Estimate } from "./estimates";
import type { UnitView } from "./UnitView";

type Seen = Pick<UnitView, "HasSkill" | "IsDead" | "HasTag" | "GetCast" | "GetCooldown"> & {
	readonly Stats: { GetPool(name: string): { Get(): unknown; GetMin(): unknown } };
};

/** Those of the server's reasons that a view can see, in the same order. */
export function whyNotUse(
	view: Seen,
	skill: Skill,
	{ costs }: Estimate,
	inFlight: number,
	now: number,
): Refusal | undefined {
	const { Requires = {}, InterruptedBy = [], WhileStunned } = skill;
	const { Tags = [], WithoutTags = [] } = Requires;
	const has = (tag: string): boolean => view.HasTag(tag);
	if (!view.HasSkill(skill)) return "Unknown";
	if (view.IsDead()) return "Dead";
	if (has(STUNNED) && !WhileStunned) return "Stunned";
	// A cast stays on show until its end has made the round trip, but the server is free by the time a request arrives.
	if ((view.GetCast()?.EndsAt ?? now) > now || inFlight >= ANSWER_SLOTS) return "Busy";
	if (view.GetCooldown(skill) > 0) return "Cooldown";
	if (!Tags.every(has) || WithoutTags.some(has) || InterruptedBy.some(has)) return "Tags";

	for (const [name, cost] of costs) {
		const pool = view.Stats.GetPool(name);
		const available = tonumber(pool.Get())! - tonumber(pool.GetMin())!;
		if (cost > available || (name === "Health" && cost === available)) return "Cost";
	}
}
