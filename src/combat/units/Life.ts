//!native
//!optimize 2
import type { ExternalCopy, InternalPool, PoolOwner, SheetOwner } from "../../stats/internalApi";
import { fail } from "../../support/errors";
import type { Hit } from "../types/damage";
import type { BaseUnit } from "./BaseUnit";
import { isWaitingFor, queueTriggers } from "./triggerQueueing";

/** What stands for the unit in the game, such as a Humanoid. */
export interface Body extends ExternalCopy {
	isAlive(): boolean;
	isProtected(): boolean;
	/** Its own number for a stat that it would follow. */
	baseFor(stat: string): number | undefined;
	release(): void;
}

/** Whether a unit lives, and the tie to its sheet that decides it. */
export class Life implements SheetOwner, PoolOwner {
	public health!: InternalPool;
	/** Dead or destroyed. */
	public isOver = false;
	public isDead?: boolean;
	public isDestroyed?: boolean;
	/** It is dead, but its body is not told until its triggers have had the chance to revive it. */
	public isDeathPending?: boolean;
	public staysFull?: boolean;
	public mirror: Body | false = false;

	public constructor(private readonly unit: BaseUnit) {}

	/** Call once the sheet has its pools. */
	public begin(): void {
		const unit = this.unit;
		this.health = unit.Stats.findPool("Health")!;
		this.health.owner = this;
		unit.Stats.owner = this;
		if (this.health.value === this.health.min) this.becomeDead();
		this.watchForTriggers();
	}

	/** A death by an outside write must not wait for the unit's next use. Its first gear comes before its health. */
	public watchForTriggers(): void {
		if (this.health !== undefined && isWaitingFor(this.unit, "Death")) this.health.watch();
	}

	public markDestroyed(): void {
		[this.isOver, this.isDestroyed] = [true, true];
	}

	/** The part of dying that runs no one else's code, so that whoever is told next already sees a dead unit. */
	public markDead(killer: BaseUnit | undefined, Hit?: Hit): void {
		const { unit, mirror } = this;
		this.becomeDead();
		if (mirror && isWaitingFor(unit, "Death") && mirror.isAlive()) this.isDeathPending = true;
		const afterwards = this.isDeathPending ? () => this.resolvePendingDeath() : undefined;
		queueTriggers({ When: "Death", holder: unit, other: killer, Hit, afterwards });
		if (killer && killer !== unit) queueTriggers({ When: "Kill", holder: killer, other: unit, Hit });
	}

	/** The rest of it, but for showing the health. */
	public finishDeath(killer: BaseUnit | undefined): void {
		const unit = this.unit;
		unit.world.events.emit("Dying", unit, killer);
		unit.onDeath();
		unit.world.events.emit("Died", unit, killer);
	}

	public kill(killer?: BaseUnit): void {
		if (this.isOver) return;
		this.unit.world.events.batch(() => {
			this.markDead(killer);
			this.finishDeath(killer);
			this.health.flush();
		});
	}

	/** A dead body stays dead. */
	public canRevive(): boolean {
		return !this.mirror || (this.isDeathPending === true && this.mirror.isAlive());
	}

	public revive(fraction: number): void {
		const { unit, health } = this;
		const name = unit.Instance.GetFullName();
		if (!this.canRevive()) fail(`${name}: a dead Humanoid stays dead; give it a new character instead`);
		if (health.min === health.max) fail(`${name}: cannot revive it while its Health has no room`);

		unit.world.events.batch(() => {
			[this.isOver, this.isDead] = [this.isDestroyed === true, false];
			unit.Stats.pauseRegeneration(false);
			health.release(fraction);
			unit.world.events.emit("Revived", unit);
			health.flush();
		});
	}

	public onPoolChanged(health: InternalPool): void {
		if (this.mirror) this.mirror.push();
		if (health.value === health.min) this.kill();
	}

	public onStatAdded(name: string): void {
		this.unit.world.onStatAdded(name);
	}

	public onSheetDestroyed(): void {
		this.unit.Destroy();
	}

	private becomeDead(): void {
		[this.isOver, this.isDead] = [true, true];
		this.health.holdEmpty();
		this.unit.Stats.pauseRegeneration(true);
	}

	private resolvePendingDeath(): void {
		this.isDeathPending = undefined;
		if (this.mirror) this.mirror.push();
	}
}
