//!native
//!optimize 2
import type { ExternalCopy, InternalPool, PoolOwner, SheetOwner } from "../../stats/internalApi";
import { fail } from "../../support/errors";
import type { Hit } from "../types/damage";
import type { BaseUnit } from "./BaseUnit";
import { hasTriggerFor, queueTriggers } from "./triggerQueueing";

/** The object that represents a unit in the game, such as a bound Humanoid. */
export interface Body extends ExternalCopy {
	isAlive(): boolean;
	isProtected(): boolean;
	/** Returns the body's own value for a stat that the body can follow, such as `WalkSpeed`, or else undefined. */
	baseFor(stat: string): number | undefined;
	release(): void;
}

/**
 * Tracks whether a unit is alive, dead or destroyed. This class owns the unit's sheet and Health pool, so the sheet
 * notifies the class when health runs out.
 */
export class Life implements SheetOwner, PoolOwner {
	public health!: InternalPool;
	/** True if the unit is dead or destroyed. */
	public isDeadOrDestroyed = false;
	public isDead?: boolean;
	public isDestroyed?: boolean;
	/** True while the unit is dead but its body is kept alive, so that `Death` triggers can still revive the unit. */
	public isDeathPending?: boolean;
	/** While this flag is set, a full pool stays full when the pool's maximum rises. */
	public staysFull?: boolean;
	/** The bound body, or false if the unit has no body. */
	public externalCopy: Body | false = false;

	public constructor(private readonly unit: BaseUnit) {}

	/** Takes ownership of the sheet and the Health pool. Call this method once the sheet's pools exist. */
	public initialize(): void {
		const unit = this.unit;
		this.health = unit.Stats.findPool("Health")!;
		this.health.owner = this;
		unit.Stats.owner = this;
		if (this.health.value === this.health.min) this.becomeDead();
		this.watchForTriggers();
	}

	/**
	 * Watches the Health attribute if the unit has a `Death` trigger, so that a death caused by an external write is
	 * noticed without waiting for the unit's next use. `health` may still be undefined, because starting equipment is
	 * equipped before the pools are created.
	 */
	public watchForTriggers(): void {
		if (this.health !== undefined && hasTriggerFor(this.unit, "Death")) this.health.watch();
	}

	public markDestroyed(): void {
		[this.isDeadOrDestroyed, this.isDestroyed] = [true, true];
	}

	/**
	 * The first half of a death: marks the unit dead and queues the `Death` and `Kill` triggers. This half runs no
	 * outside code, so any code that is notified later already sees a dead unit.
	 */
	public markDead(killer: BaseUnit | undefined, Hit?: Hit): void {
		const { unit, externalCopy: mirror } = this;
		this.becomeDead();
		if (mirror && hasTriggerFor(unit, "Death") && mirror.isAlive()) this.isDeathPending = true;
		const afterwards = this.isDeathPending ? () => this.resolvePendingDeath() : undefined;
		queueTriggers({ When: "Death", holder: unit, other: killer, Hit, onComplete: afterwards });
		if (killer && killer !== unit) queueTriggers({ When: "Kill", holder: killer, other: unit, Hit });
	}

	/** The second half of a death: emits the events and ends the cast and effects. The caller must flush health. */
	public finishDeath(killer: BaseUnit | undefined): void {
		const unit = this.unit;
		unit.world.events.emit("Dying", unit, killer);
		unit.onDeath();
		unit.world.events.emit("Died", unit, killer);
	}

	public kill(killer?: BaseUnit): void {
		if (this.isDeadOrDestroyed) return;
		this.unit.world.events.batch(() => {
			this.markDead(killer);
			this.finishDeath(killer);
			this.health.flush();
		});
	}

	/** Returns false if the unit has a body that has already died, because a dead Humanoid cannot be revived. */
	public canRevive(): boolean {
		return !this.externalCopy || (this.isDeathPending === true && this.externalCopy.isAlive());
	}

	public revive(fraction: number): void {
		const { unit, health } = this;
		const name = unit.Instance.GetFullName();
		if (!this.canRevive()) fail(`${name}: a dead Humanoid stays dead; give it a new character instead`);
		if (health.min === health.max) fail(`${name}: cannot revive it while its Health has no room`);

		unit.world.events.batch(() => {
			[this.isDeadOrDestroyed, this.isDead] = [this.isDestroyed === true, false];
			unit.Stats.pauseRegeneration(false);
			health.release(fraction);
			unit.world.events.emit("Revived", unit);
			health.flush();
		});
	}

	public onPoolChanged(health: InternalPool): void {
		if (this.externalCopy) this.externalCopy.push();
		if (health.value === health.min) this.kill();
	}

	public onStatAdded(name: string): void {
		this.unit.world.onStatAdded(name);
	}

	public onSheetDestroyed(): void {
		this.unit.Destroy();
	}

	private becomeDead(): void {
		[this.isDeadOrDestroyed, this.isDead] = [true, true];
		this.health.holdEmpty();
		this.unit.Stats.pauseRegeneration(true);
	}

	private resolvePendingDeath(): void {
		this.isDeathPending = undefined;
		if (this.externalCopy) this.externalCopy.push();
	}
}
