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

/** Where a world's units are: at their pivots, or where the game says. */
export class Space<T extends BaseUnit> {
	private survey?: Broadphase;

	public constructor(
		private readonly world: BaseWorld,
		private readonly units: ReadonlyMap<Instance, T>,
		private readonly positions: Positions | undefined,
	) {}

	public onUnitAdded(unit: T): void {
		this.survey?.add(unit);
	}

	public onUnitRemoved(unit: T): void {
		this.survey?.remove(unit);
	}

	/** The innermost unit that holds the instance. */
	public findUnit(instance: Instance): T | undefined {
		let owner: Instance | undefined = instance;
		while (owner && !this.units.has(owner)) owner = owner.Parent;
		return owner && this.units.get(owner);
	}

	public positionOf(unit: BaseUnit): Vector3 | undefined {
		const place = this.placeOf(unit);
		return typeIs(place, "CFrame") ? place.Position : place;
	}

	public facingOf(unit: BaseUnit): Vector3 {
		const place = this.placeOf(unit);
		return (typeIs(place, "CFrame") ? place : CFrame.identity).LookVector;
	}

	/** Written so that a NaN position, which a client can give its own character, is out of every range. */
	public isWithin(range: number, unit: BaseUnit, position: Vector3 | undefined): boolean {
		const own = position && this.positionOf(unit);
		return own !== undefined && own.sub(position!).Magnitude <= range;
	}

	/** The nearest first, and in the order added where they tie. */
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
		if (!this.positions) return (this.survey ??= new Broadphase(this.units)).findNear(position, radius);
		const [findNear, found] = [this.positions.FindNear, new Set<BaseUnit>()];
		const given = findNear ? this.ask("FindNear", () => findNear(position, radius), ["table"]) : this.units;
		for (const [, unit] of (given ?? []) as ReadonlyMap<unknown, unknown>) {
			if (isUnitOf(this.world, unit) && !unit.life.isDestroyed) found.add(unit);
		}
		return found;
	}

	private placeOf(unit: BaseUnit): Vector3 | CFrame | undefined {
		const [locate, instance] = [this.positions?.Locate, unit.Instance];
		if (!locate) return instance.IsA("PVInstance") ? instance.GetPivot() : undefined;
		return unit.life.isDestroyed ? undefined : this.ask("Locate", () => locate(unit), ["Vector3", "CFrame", "nil"]);
	}

	/** A failure is reported, and gives nothing. */
	private ask<R>(name: string, question: () => R, types: string[]): R | undefined {
		const [didRun, result] = attempt(question);
		if (didRun && types.includes(typeOf(result))) return result;
		report(
			`Positions.${name} ${didRun ? `gave ${describe(result)}, not a ${types[0]}` : `failed: ${causeOf(result)}`}`,
		);
	}
}
