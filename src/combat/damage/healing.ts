//!native
//!optimize 2
import type { Healing, HealSpec, Hit } from "../types/damage";
import { warnIfMisspelt } from "../units/misspellings";
import { type NamedDefinition, queueTriggers } from "../units/triggerQueueing";
import { type DamageUnit, NO_TAGS } from "./DamageUnit";
import type { ModifierSubject, DamageModifier } from "./DamageModifier";
import { applyAccepted, matchingModifiers } from "./modifying";

/** Options that come from the request, skill, item or effect that causes a healing. */
export interface HealOptions extends Pick<HealSpec, "Pool" | "Cue"> {
	readonly cause?: NamedDefinition;
	readonly tags?: Hit["Tags"];
	/** The source's modifiers from a snapshot. If this field is absent, the source's current modifiers are used. */
	readonly modifiers?: readonly DamageModifier[];
}

const DEFAULT_OPTIONS: HealOptions = {};

/** Applies the source's heal modifiers and then the target's. Returns the new amount and the modifiers used. */
function applyHealModifiers(
	target: DamageUnit,
	source: DamageUnit | undefined,
	amount: number,
	{ Pool = "Health", tags = NO_TAGS, modifiers }: HealOptions,
	assumed?: boolean,
): LuaTuple<[amount: number, used?: DamageModifier[]]> {
	const [outgoing, incoming] = [modifiers ?? source?.damageModifiers ?? [], target.damageModifiers];
	if (amount === 0 || outgoing.size() + incoming.size() === 0) return $tuple(amount);
	const subject: ModifierSubject = {
		Source: source,
		Target: target,
		Tags: tags,
		Amounts: { [Pool]: math.min(amount, 1e308) },
	};
	const usedOutgoing = applyAccepted(matchingModifiers(outgoing, "HealingOut", subject), subject, {
		assumedRoll: assumed,
	});
	const usedIncoming = applyAccepted(matchingModifiers(incoming, "HealingIn", subject), subject, {
		assumedRoll: assumed,
	});
	const result = subject.Amounts[Pool];
	return $tuple(result === result ? result : 0, [...usedOutgoing, ...usedIncoming]);
}

/** Returns how much health a unit would gain by healing itself for `amount`, without changing the unit. */
export function previewHealing(unit: DamageUnit, amount: number): number {
	return unit.life.health.previewShift(applyHealModifiers(unit, unit, amount, DEFAULT_OPTIONS, false)[0])[0];
}

function queueHealingTriggers(
	Healing: Healing & Pick<ModifierSubject, "Source" | "Target">,
	cause: NamedDefinition | undefined,
): void {
	const { Source, Target } = Healing;
	const triggerSources = Target.world.triggerSources;
	if (Source && triggerSources.has(Source))
		queueTriggers({ When: "HealDealt", holder: Source, other: Target, Healing, cause });
	if (triggerSources.has(Target)) queueTriggers({ When: "Healed", holder: Target, other: Source, Healing, cause });
}

/** Heals one of the target's pools, after applying heal modifiers. A dead or destroyed target gains nothing. */
export function heal(
	target: DamageUnit,
	source: DamageUnit | undefined,
	amount: number,
	options = DEFAULT_OPTIONS,
): Healing {
	const name = options.Pool ?? "Health";
	target.life.health.sync();
	const [size, used] = applyHealModifiers(target, source, target.life.isDeadOrDestroyed ? 0 : amount, options);
	const pool = target.Stats.findPool(name);
	if (!pool) warnIfMisspelt(target, "pool", name);
	if (pool !== target.life.health) pool?.sync();

	const healed = pool && !target.life.isDeadOrDestroyed ? pool.shift(size) : 0;
	const healing = { Source: source, Target: target, Pool: name, Amount: amount, Healed: healed };
	if (!pool || (healed === 0 && !used)) return healing;

	const events = target.world.events;
	events.batch(() => {
		if (healed > 0 && pool === target.life.health) queueHealingTriggers(healing, options.cause);
		if (used) for (const modifier of used) modifier.spend();
		if (healed === 0) return;
		events.emit("Healed", healing);
		pool.flush();
		if (options.Cue !== undefined) events.emit("CuePlayed", target, options.Cue, { Healed: healed });
	});
	return healing;
}
