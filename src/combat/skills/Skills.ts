import type { OpenChange } from "../../stats/door";
import { KEYS } from "../published/keys";
import type { Item, Skill } from "../types/skills";
import { type Fighter, TIME_TOLERANCE } from "../units/Fighter";

const COOLDOWN_KEYS = { Skill: KEYS.Skill, Item: KEYS.ItemReady };

/** The skills that a unit knows, and the cooldowns of those and of its items, which outlast both. */
export class Skills {
	private readonly known = new Map<string, Skill>();
	/** By the attribute that shows it. */
	private readonly readyAt = new Map<string, number>();

	public constructor(private readonly unit: Fighter) {}

	public get(id: string): Skill | undefined {
		return this.known.get(id);
	}

	public set(id: string, skill: Skill | undefined): void {
		const key = KEYS.Skill.of(id);
		this.unit.Stats.transact((change) => {
			change.set(this.known, id, skill);
			change.publish(key, skill && (this.readyAt.get(key) ?? 0));
		});
	}

	public cooldownOf(kind: (Skill | Item)["Kind"], id: string): number {
		const readyAt = this.readyAt.get(COOLDOWN_KEYS[kind].of(id));
		const left = readyAt === undefined ? 0 : readyAt - this.unit.world.clock.Now();
		return left > TIME_TOLERANCE ? left : 0;
	}

	public startCooldown(change: OpenChange, { Kind, Id, Cooldown = 0 }: Skill | Item): void {
		if (Cooldown === 0) return;
		const [key, readyAt] = [COOLDOWN_KEYS[Kind].of(Id), this.unit.world.clock.Now() + Cooldown];
		change.set(this.readyAt, key, readyAt);
		change.publish(key, readyAt);
	}
}
