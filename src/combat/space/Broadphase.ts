import { Workspace } from "@rbxts/services";
import type { BaseUnit } from "../units/BaseUnit";

/** A unit whose pivot is further than this from all its parts would widen every query too much. */
const LONGEST_REACH = 8;
/** For rounding, as the engine's bounds and our distances are worked out apart. */
const MARGIN = 0.01;
/** Beyond this, going through the units is likely to be less work than going through a map's parts. */
const WIDEST_QUERY = 2048;

function isQueried(instance: Instance): instance is BasePart {
	return instance.IsA("BasePart") && instance.CanQuery;
}

/** From the pivot to the nearest part that a query would find. */
function reachOf(instance: PVInstance): number {
	const pivot = instance.GetPivot().Position;
	let reach = math.huge;
	for (const part of [instance, ...instance.GetDescendants()]) {
		const distance = isQueried(part) ? part.Position.sub(pivot).Magnitude : math.huge;
		if (distance < reach) reach = distance;
	}
	return reach;
}

/** Finds units by their parts. Physics moves those without a signal, so only the engine's index can be up to date. */
export class Broadphase {
	private readonly unseen = new Set<BaseUnit>();
	/** The units that no query would find, which are looked at every time. */
	private readonly loose = new Set<BaseUnit>();
	private reach = 0;

	public constructor(private readonly units: ReadonlyMap<Instance, BaseUnit>) {
		for (const [, unit] of units) this.add(unit);
	}

	/** It is looked at only by the next query, when it is likelier to have its parts. */
	public add(unit: BaseUnit): void {
		this.unseen.add(unit);
	}

	public remove(unit: BaseUnit): void {
		this.unseen.delete(unit);
		this.loose.delete(unit);
	}

	/** At least the units in Workspace whose pivots are within the radius. */
	public findNear(position: Vector3, radius: number): Set<BaseUnit> {
		this.sortUnseen();
		const found = new Set<BaseUnit>();
		const consider = (unit: BaseUnit): void => {
			if (unit.Instance.IsDescendantOf(Workspace)) found.add(unit);
		};
		if (radius > WIDEST_QUERY) {
			this.units.forEach(consider);
			return found;
		}

		this.loose.forEach(consider);
		for (const part of Workspace.GetPartBoundsInRadius(position, radius + this.reach + MARGIN)) {
			for (let owner: Instance | undefined = part; owner && owner !== Workspace; owner = owner.Parent) {
				const unit = this.units.get(owner);
				if (unit) found.add(unit);
			}
		}
		return found;
	}

	private sortUnseen(): void {
		for (const unit of this.unseen) {
			if (!unit.Instance.IsA("PVInstance")) continue;
			const reach = reachOf(unit.Instance);
			if (reach <= LONGEST_REACH) this.reach = math.max(this.reach, reach);
			else this.loose.add(unit);
		}
		this.unseen.clear();
	}
}
