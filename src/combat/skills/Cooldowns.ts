//!native
//!optimize 2
import { setStored } from "../../storage";
import { KEYS } from "../published/keys";
import { type BaseUnit, TIME_TOLERANCE } from "../units/BaseUnit";

const KEYS_BY_KIND = { Skill: KEYS.Skill, Item: KEYS.ItemReady, Trigger: KEYS.TriggerReady };

export type CooldownKind = keyof typeof KEYS_BY_KIND;

/** When a unit's skills, items and triggers are ready. It is one object with `Skills`, which keeps a unit small. */
export abstract class Cooldowns {
	/** By the attribute that would show it. */
	protected readonly readyAt = new Map<string, number>();

	public constructor(protected readonly unit: BaseUnit) {}

	protected abstract isShown(kind: CooldownKind, id: string): boolean;

	public cooldownOf(kind: CooldownKind, id: string): number {
		const readyAt = this.readyAt.get(KEYS_BY_KIND[kind].of(id));
		const left = readyAt === undefined ? 0 : readyAt - this.unit.world.clock.Now();
		return left > TIME_TOLERANCE ? left : 0;
	}

	/** The time left of each that is running, by id. */
	public cooldownsOf(kind: CooldownKind): Record<string, number> {
		const running: Record<string, number> = {};
		for (const id of KEYS_BY_KIND[kind].namesIn(this.readyAt)) {
			const left = this.cooldownOf(kind, id);
			if (left > 0) running[id] = left;
		}
		return running;
	}

	/** Gives the attribute to show it in. */
	public startCooldown(kind: CooldownKind, id: string, seconds: number): string {
		const key = KEYS_BY_KIND[kind].of(id);
		this.readyAt.set(key, this.unit.world.clock.Now() + seconds);
		return key;
	}

	public showCooldown(key: string): void {
		if (!this.unit.life.isDestroyed) setStored(this.unit.Instance, key, this.readyAt.get(key));
	}

	/** As part of a change, unlike the start of one. */
	public setCooldown(kind: CooldownKind, id: string, seconds: number): void {
		const key = KEYS_BY_KIND[kind].of(id);
		this.unit.Stats.transact((change) => {
			const readyAt = this.unit.world.clock.Now() + seconds;
			change.set(this.readyAt, key, readyAt);
			if (this.isShown(kind, id)) change.publish(key, readyAt);
		});
	}
}
