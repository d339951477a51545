//!native
//!optimize 2
import { TEAM_KEY } from "../published/keys";
import type { Fighter } from "./Fighter";

export class Team {
	/** False for a unit that is everyone's enemy. */
	public readonly name: string | false = false;

	public constructor(private readonly unit: Fighter) {}

	public join(name: string | undefined): void {
		this.unit.Stats.transact((change) => {
			change.put(this as Team, "name", name ?? false);
			change.publish(TEAM_KEY, name);
		});
	}

	/** A unit is its own ally. */
	public isAlly(other: Fighter): boolean {
		return other === this.unit || (this.name !== false && this.name === other.team.name);
	}

	/** Whether the other's hits on this unit are stopped. */
	public isSparedBy(other: Fighter): boolean {
		const { name, unit } = this;
		return name !== false && name === other.team.name && other !== unit && !unit.world.isFriendlyFire;
	}
}
