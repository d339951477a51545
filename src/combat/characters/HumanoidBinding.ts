import { Workspace } from "@rbxts/services";
import { type Connection, Subscription } from "../../support/Subscription";
import { listen } from "../../support/threads";
import type { HumanoidOptions } from "../types";
import type { BaseUnit } from "../units/BaseUnit";
import type { Body } from "../units/Life";
import { Movement } from "./Movement";

/** A living unit's health must not round to 0 on the Humanoid, nor overflow it. */
const [LEAST_HEALTH, MOST_HEALTH] = [1e-6, 1e38];

const scratch = buffer.create(4);

function toFloat32(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

/** Keeps a Humanoid in step with a unit. It remembers what it wrote, so any other health came from outside. */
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
			// Its triggers have destroyed the unit, or unbound it.
			if (unit.life.isDead && unit.life.isDeathPending) humanoid.Health = 0;
			unit.life.mirror = false;
			for (const connection of connections) connection.Disconnect();
			this.movement.release();
			for (const regeneration of disabled) regeneration.Disabled = false;
		});

		unit.life.mirror = this;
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

	/** By the rule of `Humanoid:TakeDamage`. */
	public isProtected(): boolean {
		if (this.humanoid.RootPart?.FindFirstChildOfClass("ForceField")) return true;
		for (let ancestor = this.humanoid.Parent; ancestor && ancestor !== Workspace; ancestor = ancestor.Parent) {
			if (ancestor.FindFirstChildOfClass("ForceField")) return true;
		}
		return false;
	}

	/** Takes damage or healing from outside into the unit. */
	public pull(): void {
		const { humanoid, unit } = this;
		if (unit.Stats.transaction) return;
		const [health, maxHealth] = [humanoid.Health, humanoid.MaxHealth];
		// What a lowered MaxHealth cut off is not damage.
		const change = health === this.health ? 0 : health - math.min(this.health, maxHealth);
		[this.health, this.maxHealth] = [health, maxHealth];
		if (health <= 0) unit.life.kill();
		else if (change !== 0 && change - change === 0 && !unit.life.isOver) unit.Stats.Pools.Health.Add(change);
		this.movement.pull();
	}

	/** Each value is noted before it is written, as immediate signals call back into here. */
	public push(): void {
		const { humanoid, unit } = this;
		this.pull();
		const shown = (amount: number | string): number =>
			toFloat32(math.clamp(tonumber(amount)! - tonumber(unit.life.health.min)!, LEAST_HEALTH, MOST_HEALTH));

		// Health is clamped to the maximum, so that goes first.
		const maxHealth = shown(unit.life.health.max);
		if (maxHealth !== this.maxHealth) humanoid.MaxHealth = this.maxHealth = maxHealth;
		const { isDead, isDeathPending: isReprieved } = unit.life;
		const health = isDead && !isReprieved ? 0 : shown(unit.life.health.value);
		if (health !== this.health) humanoid.Health = this.health = health;
		this.movement.push();
	}
}
