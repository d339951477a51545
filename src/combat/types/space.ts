import type { Amount } from "./amounts";
import type { Effect } from "./effects";
import type { Unit } from ".";

/** An ally may be the unit itself. All but "Dead" take only the living. */
export type Targets = "Any" | "Enemy" | "Ally" | "Self" | "Dead";

/** Every unit that `Targets` allows, the nearest first. */
export interface Area {
	readonly Radius: Amount;
	/** A cone's full width in degrees, about the user's facing, as seen from above. */
	readonly Angle?: Amount;
	/** "Target" by default, which is a unit or a Vector3. */
	readonly Around?: "Target" | "Self";
	readonly Limit?: Amount;
}

/** Units inside have that effect, and lose it within a period of leaving the last such aura. */
export interface Aura {
	readonly Radius: Amount;
	readonly Targets: "Any" | "Enemy" | "Ally";
	readonly Effect: Effect;
	/** 0.25 by default. */
	readonly Period?: number;
}

/** For a game that keeps positions itself. Neither may yield. */
export interface Positions {
	/** In place of the instance's pivot. A CFrame also gives the facing, and nil is nowhere. */
	readonly Locate: (unit: Unit) => Vector3 | CFrame | undefined;
	/** At least the units within the radius. Without it, every unit is located. */
	readonly FindNear?: (position: Vector3, radius: number) => readonly Unit[];
}
