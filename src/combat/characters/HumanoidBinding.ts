import { Workspace } from "@rbxts/services";
import { type Connection, Subscription } from "../../support/Subscription";
import { listen } from "../../support/threads";
import type { HumanoidOptions } from "../types";
import type { BaseUnit } from "../units/BaseUnit";
import type { Body } from "../units/Life";
import { Movement } from "./Movement";

/** A Humanoid stores health as a 32-bit float. A living unit's health must neither round to 0 nor overflow. */
const [MIN_HEALTH, MAX_HEALTH] = [1e-6, 1e38];

const scratch = buffer.create(4);

function toFloat32(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

/**
 * Keeps a Humanoid synchronized with a unit. The binding remembers the health that it last wrote, so any other value on
 * the Humanoid must be an external write.
 */
export class HumanoidBinding implements Body {
	public readonly connection: Connection;
	private health: number;
	private maxHealth: number;
	private readonly movement: Movement;

	public constructor(
		private readonly unit: BaseUnit,
		private readonly humanoid: Humanoid,
		options: HumanoidOptions,
	) {
		[this.health, this.maxHealth] = [humanoid.Health, humanoid.MaxHealth];
		const disabled = new Array<Script>();
		const disableRegeneration = (child: Instance): void => {
			if (options.KeepHealthScript || child.Name !== "Health" || !child.IsA("Script") || child.Disabled) return;
			child.Disabled = true;
			disabled.push(child);
		};

		const connections = [
			listen(humanoid.HealthChanged, () => this.pull()),
			listen(humanoid.GetPropertyChangedSignal("MaxHealth"), () => this.push()),
			listen(humanoid.Died, () => unit.life.kill()),
			listen(humanoid.Destroying, () => this.release()),
		];
		if (humanoid.Parent) {
			humanoid.Parent.GetChildren().forEach(disableRegeneration);
			connections.push(listen(humanoid.Parent.ChildAdded, disableRegeneration));
		}
		this.movement = new Movement(unit, humanoid, connections);
		this.connection = new Subscription(() => {
			// A `Death` trigger has destroyed or unbound the unit, so the Humanoid's pending death must happen now.
			if (unit.life.isDead && unit.life.isDeathPending) humanoid.Health = 0;
			unit.life.externalCopy = false;
			for (const connection of connections) connection.Disconnect();
			this.movement.release();
			for (const regeneration of disabled) regeneration.Disabled = false;
		});

		unit.life.externalCopy = this;
		unit.life.health.watch();
		if (this.health <= 0) unit.life.kill();
		this.push();
	}

	public release(): void {
		this.connection.Disconnect();
	}

	public baseFor(stat: string): number | undefined {
		return this.movement.baseFor(stat);
	}

	public isAlive(): boolean {
		return this.humanoid.Health > 0;
	}

	/** Returns whether a ForceField protects the Humanoid, by the same rule that `Humanoid:TakeDamage` uses. */
	public isProtected(): boolean {
		if (this.humanoid.RootPart?.FindFirstChildOfClass("ForceField")) return true;
		for (let ancestor = this.humanoid.Parent; ancestor && ancestor !== Workspace; ancestor = ancestor.Parent) {
			if (ancestor.FindFirstChildOfClass("ForceField")) return true;
		}
		return false;
	}

	/** Applies external changes of the Humanoid's health and movement to the unit. */
	public pull(): void {
		const { humanoid, unit } = this;
		if (unit.Stats.transaction) return;
		const [health, maxHealth] = [humanoid.Health, humanoid.MaxHealth];
		// Health that was lost only because MaxHealth was lowered does not count as damage.
		const delta = health === this.health ? 0 : health - math.min(this.health, maxHealth);
		[this.health, this.maxHealth] = [health, maxHealth];
		if (health <= 0) unit.life.kill();
		else if (delta !== 0 && delta - delta === 0 && !unit.life.isDeadOrDestroyed) unit.Stats.Pools.Health.Add(delta);
		this.movement.pull();
	}

	/**
	 * Writes the unit's health and movement to the Humanoid. Each value is recorded before it is written, because
	 * immediate signals call back into this binding during the write.
	 */
	public push(): void {
		const { humanoid, unit } = this;
		this.pull();
		const toHumanoidHealth = (amount: number | string): number =>
			toFloat32(math.clamp(tonumber(amount)! - tonumber(unit.life.health.min)!, MIN_HEALTH, MAX_HEALTH));

		// The Humanoid clamps Health to MaxHealth, so MaxHealth is written first.
		const maxHealth = toHumanoidHealth(unit.life.health.max);
		if (maxHealth !== this.maxHealth) humanoid.MaxHealth = this.maxHealth = maxHealth;
		const { isDead, isDeathPending } = unit.life;
		const health = isDead && !isDeathPending ? 0 : toHumanoidHealth(unit.life.health.value);
		if (health !== this.health) humanoid.Health = this.health = health;
		this.movement.push();
	}
}
