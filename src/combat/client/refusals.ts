import { ANSWER_SLOTS } from "../published/answerRecords";
import { STUNNED } from "../published/tags";
import type { Refusal, Skill } from "../types/skills";
import type { Estimate } from "./estimates";
import type { UnitView } from "./UnitView";

type VisibleState = Pick<UnitView, "HasSkill" | "IsDead" | "HasTag" | "GetCast" | "GetCooldown"> & {
	readonly Stats: { GetPool(name: string): { Get(): unknown; GetMin(): unknown } };
};

/**
 * Returns why the server would refuse a skill use, or undefined if the view knows of no reason. Only the reasons that a
 * client can see are checked, in the same order as on the server.
 */
export function whyNotUse(
	view: VisibleState,
	skill: Skill,
	{ costs }: Estimate,
	pendingCount: number,
	now: number,
): Refusal | undefined {
	const { Requires = {}, InterruptedBy = [], WhileStunned } = skill;
	const { Tags = [], WithoutTags = [] } = Requires;
	const has = (tag: string): boolean => view.HasTag(tag);
	if (!view.HasSkill(skill)) return "Unknown";
	if (view.IsDead()) return "Dead";
	if (has(STUNNED) && !WhileStunned) return "Stunned";
	// A finished cast stays in its attribute until the server's update arrives, so the cast's end time is checked
	// instead. Once that time has passed, the unit will be free when a request reaches the server.
	if ((view.GetCast()?.EndsAt ?? now) > now || pendingCount >= ANSWER_SLOTS) return "Busy";
	if (view.GetCooldown(skill) > 0) return "Cooldown";
	if (!Tags.every(has) || WithoutTags.some(has) || InterruptedBy.some(has)) return "Tags";

	for (const [name, cost] of costs) {
		const pool = view.Stats.GetPool(name);
		const available = tonumber(pool.Get())! - tonumber(pool.GetMin())!;
		if (cost > available || (name === "Health" && cost === available)) return "Cost";
	}
}
