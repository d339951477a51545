import type { Amount } from "./amounts";
import type { Effect } from "./effects";
import type { Unit } from ".";

/**
 * Which units a skill, item or trigger can affect. Every choice except "Dead" allows only living units.
 * - "Any": any unit, including the user.
 * - "Enemy": any other unit that is not on the user's team.
 * - "Ally": the user or a teammate.
 * - "Self": always the user, whatever target is given.
 * - "Dead": a dead unit on any team.
 */
export type Targets = "Any" | "Enemy" | "Ally" | "Self" | "Dead";

/** An area of effect. The actions run on every unit inside the area that `Targets` allows, the nearest first. */
export interface Area {
	/** How far the area reaches, in studs from its center to a unit's pivot. */
	readonly Radius: Amount;
	/**
	 * Narrows the area to a cone with this full width in degrees, as seen from above. The cone starts at the area's
	 * center and points the way that the user faces.
	 * @defaultValue 360
	 */
	readonly Angle?: Amount;
	/**
	 * The center of the area. "Target" is the targeted unit or Vector3. "Self" is the user, and needs no target.
	 * @defaultValue "Target", or "Self" in a trigger for an `EffectEvent`.
	 */
	readonly Around?: "Target" | "Self";
	/** The most units that the area can affect. The nearest units are chosen. There is no limit by default. */
	readonly Limit?: Amount;
}

/**
 * Keeps an effect on the units near the aura's holder. A unit loses the effect within one `Period` of leaving the last
 * aura that gives the effect. An aura does nothing while its holder is dead.
 */
export interface Aura {
	/** How far the aura reaches, in studs. */
	readonly Radius: Amount;
	/** Which living units get the effect. "Ally" and "Any" include the aura's holder. */
	readonly Targets: "Any" | "Enemy" | "Ally";
	/** The effect to keep on the units inside the aura. The effect's own `Duration` is ignored. */
	readonly Effect: Effect;
	/**
	 * The seconds between checks for units that have entered or left.
	 * @defaultValue 0.25
	 */
	readonly Period?: number;
}

/**
 * Tells a world where its units are, for a game that tracks positions itself, such as a tower defense game. Ranges,
 * areas, auras and `GetUnitsNear` then use these functions instead of pivots. The functions must not yield.
 */
export interface Positions {
	/**
	 * Finds where a unit is.
	 * @param unit - The unit to locate.
	 * @returns A Vector3, or a CFrame if cones need the way that the unit faces. Return nil if the unit has no
	 * position, which puts the unit out of every range and area.
	 */
	readonly Locate: (unit: Unit) => Vector3 | CFrame | undefined;
	/**
	 * Speeds up searches by listing the units that might be nearby. Without this function, each search calls `Locate`
	 * for every unit in the world.
	 * @param position - The center of the search.
	 * @param radius - How far the search reaches.
	 * @returns A list that includes every unit within the radius. Extra units are allowed, and are filtered out.
	 */
	readonly FindNear?: (position: Vector3, radius: number) => readonly Unit[];
}
