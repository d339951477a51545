//!native
//!optimize 2
import type { Healing, HealSpec, Hit } from "../types/damage";
import { warnIfMisspelt } from "../units/misspellings";
import { type NamedDefinition, queueTriggers } from "../units/triggerQueueing";
import { type DamageUnit, NO_TAGS } from "./DamageUnit";
import type { ModifierSubject, DamageModifier } from "./DamageModifier";
import { applyAccepted, matching } from "./modifying";

/** What a healing takes from whatever gives it. */
export interface HealOptions extends Pick<HealSpec, "Pool" | "Cue"> {
	readonly cause?: NamedDefinition;
	readonly tags?: Hit["Tags"];
	/** The source's, if not those that it has now. */
	readonly modifiers?: readonly DamageModifier[];
}

const PLAIN: HealOptions = {};

/** The amount after the source's heal modifiers and then the target's, and the modifiers that it uses. */
function modified(
	target: DamageUnit,
	source: DamageUnit | undefined,
	amount: number,
	{ Pool = "Health", tags = NO_TAGS, modifiers }: HealOptions,
	assumed?: boolean,
): LuaTuple<[amount: number, used?: DamageModifier[]]> {
	const [outgoing, incoming] = [modifiers ?? source?.damageModifiers ?? [], target.damageModifiers];
	if (amount === 0 || outgoing.size() + incoming.size() === 0) return $tuple(amount);
	const blow: ModifierSubject = {
		Source: source,
		Target: target,
		Tags: tags,
		Amounts: { [Pool]: math.min(amount, 1e308) },
	};
	const given = applyAccepted(matching(outgoing, "HealingOut", blow), blow, { assumed });
	const taken = applyAccepted(matching(incoming, "HealingIn", blow), blow, { assumed });
	const result = blow.Amounts[Pool];
	return $tuple(result === result ? result : 0, [...given, ...taken]);
}

/** What healing itself by so much would give a unit. */
export function previewHealing(unit: DamageUnit, amount: number): number {
	return unit.life.health.previewShift(modified(unit, unit, amount, PLAIN, false)[0])[0];
}

function provokeHealing(
	Healing: Healing & Pick<ModifierSubject, "Source" | "Target">,
	cause: NamedDefinition | undefined,
): void {
	const { Source, Target } = Healing;
	const armed = Target.world.triggerSources;
	if (Source && armed.has(Source))
		queueTriggers({ When: "HealDealt", holder: Source, other: Target, Healing, cause });
	if (armed.has(Target)) queueTriggers({ When: "Healed", holder: Target, other: Source, Healing, cause });
}

export function heal(target: DamageUnit, source: DamageUnit | undefined, amount: number, manner = PLAIN): Healing {
	const name = manner.Pool ?? "Health";
	target.life.health.sync();
	const [size, used] = modified(target, source, target.life.isOver ? 0 : amount, manner);
	const pool = target.Stats.findPool(name);
	if (!pool) warnIfMisspelt(target, "pool", name);
	if (pool !== target.life.health) pool?.sync();

	const healed = pool && !target.life.isOver ? pool.shift(size) : 0;
	const healing = { Source: source, Target: target, Pool: name, Amount: amount, Healed: healed };
	if (!pool || (healed === 0 && !used)) return healing;

	const events = target.world.events;
	events.batch(() => {
		if (healed > 0 && pool === target.life.health) provokeHealing(healing, manner.cause);
		if (used) for (const modifier of used) modifier.spend();
		if (healed === 0) return;
		events.emit("Healed", healing);
		pool.flush();
		if (manner.Cue !== undefined) events.emit("CuePlayed", target, manner.Cue, { Healed: healed });
	});
	return healing;
}
