//!native
//!optimize 2
import type { Healing, HealSpec } from "../types/damage";
import type { Fighter } from "../units/Fighter";
import { warnIfMisspelt } from "../units/misspellings";

export function heal(
	target: Fighter,
	source: Fighter | undefined,
	amount: number,
	spec?: HealSpec,
	isRefused = false,
): Healing {
	const name = spec?.Pool ?? "Health";
	const pool = target.Stats.findPool(name);
	if (!pool) warnIfMisspelt(target, "pool", name);
	target.life.health.catchUp();
	if (pool !== target.life.health) pool?.catchUp();

	const healed = pool && !isRefused && !target.life.isOver ? pool.shift(amount) : 0;
	const healing = { Source: source, Target: target, Pool: name, Amount: amount, Healed: healed };
	if (!pool || healed === 0) return healing;

	const events = target.world.events;
	events.during(() => {
		events.state("Healed", healing);
		pool.flush();
		if (spec?.Cue !== undefined) events.state("Cued", target, spec.Cue, { Healed: healed });
	});
	return healing;
}
