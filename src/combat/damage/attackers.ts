//!native
//!optimize 2
// Records which units have hit a unit, and the time of each attacker's latest hit.
import { TIME_TOLERANCE } from "../units/BaseUnit";
import type { DamageUnit } from "./DamageUnit";

/**
 * A flat list that alternates between an attacker and the time of the attacker's latest hit, newest last. Every unit
 * that is hit has a log, so the format is as compact as possible.
 */
export type AttackerLog = Array<DamageUnit | number>;

function removeEntry(log: AttackerLog, index: number): void {
	log.remove(index + 1);
	log.remove(index);
}

/** Records a hit by `source` at the current time. Adding a new attacker also removes destroyed attackers. */
export function recordAttacker(target: DamageUnit, source: DamageUnit): void {
	if (source === target) return;
	const [log, now] = [target.attackers, target.world.clock.Now()];
	const size = log.size();
	if (log[size - 2] === source) {
		log[size - 1] = now;
		return;
	}
	const existingIndex = log.indexOf(source);
	if (existingIndex >= 0) removeEntry(log, existingIndex);
	else
		for (const index of $range(size - 2, 0, -2))
			if ((log[index] as DamageUnit).life.isDestroyed) removeEntry(log, index);
	log.push(source, now);
}

/** Returns the units that hit the target in the last `seconds`, newest first. Destroyed units are left out. */
export function attackersWithin(target: DamageUnit, seconds: number): DamageUnit[] {
	const [log, since] = [target.attackers, target.world.clock.Now() - seconds - TIME_TOLERANCE];
	const attackers = new Array<DamageUnit>();
	for (const index of $range(log.size() - 2, 0, -2)) {
		const [attacker, time] = [log[index] as DamageUnit, log[index + 1] as number];
		if (time >= since && !attacker.life.isDestroyed) attackers.push(attacker);
	}
	return attackers;
}
