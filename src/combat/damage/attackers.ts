//!native
//!optimize 2
// Who has hit a unit, and when they last did.
import { TIME_TOLERANCE } from "../units/BaseUnit";
import type { DamageUnit } from "./DamageUnit";

/** Each attacker and then its time, the newest last. Every unit that is hit has one, so it is as small as can be. */
export type AttackerLog = Array<DamageUnit | number>;

function forget(log: AttackerLog, at: number): void {
	log.remove(at + 1);
	log.remove(at);
}

export function noteAttacker(target: DamageUnit, source: DamageUnit): void {
	if (source === target) return;
	const [log, now] = [target.attackers, target.world.clock.Now()];
	const size = log.size();
	if (log[size - 2] === source) {
		log[size - 1] = now;
		return;
	}
	const known = log.indexOf(source);
	if (known >= 0) forget(log, known);
	else for (const at of $range(size - 2, 0, -2)) if ((log[at] as DamageUnit).life.isDestroyed) forget(log, at);
	log.push(source, now);
}

export function attackersWithin(target: DamageUnit, seconds: number): DamageUnit[] {
	const [log, since] = [target.attackers, target.world.clock.Now() - seconds - TIME_TOLERANCE];
	const attackers = new Array<DamageUnit>();
	for (const at of $range(log.size() - 2, 0, -2)) {
		const [attacker, time] = [log[at] as DamageUnit, log[at + 1] as number];
		if (time >= since && !attacker.life.isDestroyed) attackers.push(attacker);
	}
	return attackers;
}
