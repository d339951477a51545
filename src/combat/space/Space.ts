import { attempt } from "../../support/attempt";
import { isFinitePosition } from "../../support/checks";
import { causeOf, describe, report } from "../../support/errors";
import type { Positions } from "../types/space";
import { type BaseWorld, type BaseUnit, isUnitOf } from "../units/BaseUnit";
import { Broadphase } from "./Broadphase";

interface Nearby<T> {
	readonly unit: T;
	readonly distance: number;
}

function isNearer(a: Nearby<BaseUnit>, b: Nearby<BaseUnit>): boolean {
	return a.distance === b.distance ? a.unit.serial < b.unit.serial : a.distance < b.distance;
}

/** Locates a world's units. A position comes from the world's `Positions` option, or else from the unit's pivot. */
export class Space<T extends BaseUnit> {
	private broadphase?: Broadphase;

	public constructor(
		private readonly world: BaseWorld,
		private readonly units: ReadonlyMap<Instance, T>,
		private readonly positions: Positions | undefined,
	) {}

	public onUnitAdded(unit: T): void {
		this.broadphase?.add(unit);
	}

	public onUnitRemoved(unit: T): void {
		this.broadphase?.remove(unit);
	}

	/** Returns the unit of the instance itself, or else of the nearest ancestor that is a unit. */
	public findUnit(instance: Instance): T | undefined {
		let owner: Instance | undefined = instance;
		while (owner && !this.units.has(owner)) owner = owner.Parent;
		return owner && this.units.get(owner);
	}

	public positionOf(unit: BaseUnit): Vector3 | undefined {
		const location = this.locationOf(unit);
		return typeIs(location, "CFrame") ? location.Position : location;
	}

	public facingOf(unit: BaseUnit): Vector3 {
		const location = this.locationOf(unit);
		return (typeIs(location, "CFrame") ? location : CFrame.identity).LookVector;
	}

	/**
	 * Returns whether the unit is within `range` of the position. The comparison is written so that a NaN position,
	 * which a client can give its own character, is out of every range.
	 */
	public isWithin(range: number, unit: BaseUnit, position: Vector3 | undefined): boolean {
		const unitPosition = position && this.positionOf(unit);
		return unitPosition !== undefined && unitPosition.sub(position!).Magnitude <= range;
	}

	/**
	 * Returns the units within the radius, nearest first. Units at equal distances are in the order they were added.
	 */
	public findNear(position: Vector3, radius: number): T[] {
		const nearby = new Array<Nearby<T>>();
		if (!isFinitePosition(position)) return [];
		for (const unit of this.candidates(position, radius)) {
			const distance = this.positionOf(unit)?.sub(position).Magnitude;
			if (distance !== undefined && distance <= radius) nearby.push({ unit: unit as T, distance });
		}
		return nearby.sort(isNearer).map(({ unit }) => unit);
	}

	private candidates(position: Vector3, radius: number): Set<BaseUnit> {
		if (!this.positions) return (this.broadphase ??= new Broadphase(this.units)).findNear(position, radius);
		const [findNear, found] = [this.positions.FindNear, new Set<BaseUnit>()];
		const results = findNear
			? this.callPositions("FindNear", () => findNear(position, radius), ["table"])
			: this.units;
		for (const [, unit] of (results ?? []) as ReadonlyMap<unknown, unknown>) {
			if (isUnitOf(this.world, unit) && !unit.life.isDestroyed) found.add(unit);
		}
		return found;
	}

	private locationOf(unit: BaseUnit): Vector3 | CFrame | undefined {
		const [locate, instance] = [this.positions?.Locate, unit.Instance];
		if (!locate) return instance.IsA("PVInstance") ? instance.GetPivot() : undefined;
		return unit.life.isDestroyed
			? undefined
			: this.callPositions("Locate", () => locate(unit), ["Vector3", "CFrame", "nil"]);
	}

	/**
	 * Calls one of the user's `Positions` functions. If the function throws, yields or returns a type that is not in
	 * `types`, this method reports the failure and returns undefined.
	 */
	private callPositions<R>(name: string, callback: () => R, types: string[]): R | undefined {
		const [didRun, result] = attempt(callback);
		if (didRun && types.includes(typeOf(result))) return result;
		report(
			`Positions.${name} ${didRun ? `gave ${describe(result)}, not a ${types[0]}` : `failed: ${causeOf(result)}`}`,
		);
	}
}
