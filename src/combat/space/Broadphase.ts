import { Workspace } from "@rbxts/services";
import type { BaseUnit } from "../units/BaseUnit";

/** The largest reach that may widen queries. A unit with a larger reach would widen every query too much. */
const LONGEST_REACH = 8;
/** Allows for rounding differences between the engine's bounds and the distances that this library computes. */
const MARGIN = 0.01;
/** Above this radius, checking every unit is likely to be faster than checking every part that a query returns. */
const WIDEST_QUERY = 2048;

function isQueryablePart(instance: Instance): instance is BasePart {
	return instance.IsA("BasePart") && instance.CanQuery;
}

/** Returns a unit's reach: the distance from the pivot to the nearest part that a spatial query can find. */
function reachOf(instance: PVInstance): number {
	const pivot = instance.GetPivot().Position;
	let reach = math.huge;
	for (const part of [instance, ...instance.GetDescendants()]) {
		const distance = isQueryablePart(part) ? part.Position.sub(pivot).Magnitude : math.huge;
		if (distance < reach) reach = distance;
	}
	return reach;
}

/**
 * Finds the units that may be near a position by querying the engine for their parts. Physics moves parts without
 * firing a signal, so only the engine's own spatial index can be up to date.
 */
export class Broadphase {
	/** The units added since the last query, whose reach has not been measured yet. */
	private readonly unmeasured = new Set<BaseUnit>();
	/** The units that a spatial query could miss. Every search includes these units. */
	private readonly alwaysChecked = new Set<BaseUnit>();
	/** The largest reach among the other measured units. Every query is widened by this distance. */
	private reach = 0;

	public constructor(private readonly units: ReadonlyMap<Instance, BaseUnit>) {
		for (const [, unit] of units) this.add(unit);
	}

	/** Adds a unit. The unit is not measured until the next query, when its parts are more likely to exist. */
	public add(unit: BaseUnit): void {
		this.unmeasured.add(unit);
	}

	public remove(unit: BaseUnit): void {
		this.unmeasured.delete(unit);
		this.alwaysChecked.delete(unit);
	}

	/**
	 * Returns every unit in Workspace whose pivot is within the radius, and possibly some units that are further away.
	 */
	public findNear(position: Vector3, radius: number): Set<BaseUnit> {
		this.measureNewUnits();
		const found = new Set<BaseUnit>();
		const consider = (unit: BaseUnit): void => {
			if (unit.Instance.IsDescendantOf(Workspace)) found.add(unit);
		};
		if (radius > WIDEST_QUERY) {
			this.units.forEach(consider);
			return found;
		}

		this.alwaysChecked.forEach(consider);
		for (const part of Workspace.GetPartBoundsInRadius(position, radius + this.reach + MARGIN)) {
			for (let owner: Instance | undefined = part; owner && owner !== Workspace; owner = owner.Parent) {
				const unit = this.units.get(owner);
				if (unit) found.add(unit);
			}
		}
		return found;
	}

	private measureNewUnits(): void {
		for (const unit of this.unmeasured) {
			if (!unit.Instance.IsA("PVInstance")) continue;
			const reach = reachOf(unit.Instance);
			if (reach <= LONGEST_REACH) this.reach = math.max(this.reach, reach);
			else this.alwaysChecked.add(unit);
		}
		this.unmeasured.clear();
	}
}
