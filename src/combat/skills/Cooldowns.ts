//!native
//!optimize 2
import { setStored } from "../../storage";
import { KEYS } from "../published/keys";
import { type BaseUnit, TIME_TOLERANCE } from "../units/BaseUnit";

const KEYS_BY_KIND = { Skill: KEYS.Skill, Item: KEYS.ItemReady, Trigger: KEYS.TriggerReady };

export type CooldownKind = keyof typeof KEYS_BY_KIND;

/**
 * Tracks the cooldowns of a unit's skills, items and triggers. `Skills` extends this class so that each unit needs one
 * object instead of two.
 */
export abstract class Cooldowns {
	/** The time at which each cooldown ends, keyed by the name of the attribute that would publish the cooldown. */
	protected readonly readyAt = new Map<string, number>();

	public constructor(protected readonly unit: BaseUnit) {}

	/** Returns true if the cooldown should be published as an attribute. */
	protected abstract isPublished(kind: CooldownKind, id: string): boolean;

	/** Returns the seconds left, or 0 if the cooldown is over. */
	public cooldownOf(kind: CooldownKind, id: string): number {
		const readyAt = this.readyAt.get(KEYS_BY_KIND[kind].of(id));
		const left = readyAt === undefined ? 0 : readyAt - this.unit.world.clock.Now();
		return left > TIME_TOLERANCE ? left : 0;
	}

	/** Returns the seconds left of every running cooldown of this kind, by id. */
	public cooldownsOf(kind: CooldownKind): Record<string, number> {
		const running: Record<string, number> = {};
		for (const id of KEYS_BY_KIND[kind].namesIn(this.readyAt)) {
			const left = this.cooldownOf(kind, id);
			if (left > 0) running[id] = left;
		}
		return running;
	}

	/** Starts a cooldown without publishing it. Returns the attribute name to pass to `publishCooldown`. */
	public startCooldown(kind: CooldownKind, id: string, seconds: number): string {
		const key = KEYS_BY_KIND[kind].of(id);
		this.readyAt.set(key, this.unit.world.clock.Now() + seconds);
		return key;
	}

	public publishCooldown(key: string): void {
		if (!this.unit.life.isDestroyed) setStored(this.unit.Instance, key, this.readyAt.get(key));
	}

	/** Sets and publishes a cooldown. Unlike `startCooldown`, this runs in a transaction and can be rolled back. */
	public setCooldown(kind: CooldownKind, id: string, seconds: number): void {
		const key = KEYS_BY_KIND[kind].of(id);
		this.unit.Stats.transact((transaction) => {
			const readyAt = this.unit.world.clock.Now() + seconds;
			transaction.set(this.readyAt, key, readyAt);
			if (this.isPublished(kind, id)) transaction.queueWrite(key, readyAt);
		});
	}
}
