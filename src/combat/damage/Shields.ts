import type { OpenTransaction, InternalPool, PoolOwner } from "../../stats/internalApi";
import { setStored } from "../../storage";
import { KEYS } from "../published/keys";
import type { Shield, ShieldSpec } from "../types";
import type { BaseUnit } from "../units/BaseUnit";

function barrierName(number: number): string {
	return number === 1 ? "Barrier" : `Barrier${number}`;
}

/** A unit's shields: pools that absorb, and go when they are empty or their time is up. */
export class Shields implements PoolOwner {
	/** Every barrier name below this number is taken. */
	public firstFree = 1;
	/** What is to be done when a shield has gone. */
	private readonly endings = new Map<InternalPool, () => void>();

	public constructor(private readonly unit: BaseUnit) {}

	/** `onGone` is for a shield with no `Duration`. */
	public add({ Amount, Duration, Name }: ShieldSpec, onGone?: () => void): Shield {
		const [sheet, clock] = [this.unit.Stats, this.unit.world.clock];
		return sheet.transact((change) => {
			const name = Name ?? this.takeName(change);
			const pool = sheet.addTemporaryPool(name, { Max: Amount, Absorbs: true }, this);
			const remove = (): void => this.remove(pool);
			change.publish(KEYS.Passing.of(name), name);
			change.set(this.endings, pool, onGone);
			change.after(() => {
				if (Duration === undefined || pool.isRemoved) return;
				const timer = clock.schedule(clock.Now() + Duration, remove);
				this.endings.set(pool, () => clock.cancel(timer));
			});
			return {
				Pool: sheet.Pools[name],
				Destroy() {
					remove();
				},
			};
		});
	}

	public clear(): void {
		for (const pool of table.clone(this.unit.Stats.pools)) if (pool.owner === this) this.remove(pool);
	}

	public onPoolChanged(pool: InternalPool): void {
		if (!pool.isRemoved) return pool.value === pool.min ? this.remove(pool) : undefined;
		const [sheet, name] = [this.unit.Stats, pool.rule.name];
		const ending = this.endings.get(pool);
		this.endings.delete(pool);
		this.freeName(name);
		if (!sheet.hasStatOrPool(name)) setStored(sheet.Instance, KEYS.Passing.of(name), undefined);
		ending?.();
	}

	private remove(pool: InternalPool): void {
		const sheet = this.unit.Stats;
		if (pool.isRemoved || sheet.isDestroyed()) return;
		this.freeName(pool.rule.name);
		sheet.RemovePool(pool.rule.name);
	}

	private takeName(change: OpenTransaction): string {
		let number = this.firstFree;
		while (this.unit.Stats.hasStatOrPool(barrierName(number))) number += 1;
		change.setField(this as Shields, "firstFree", number);
		return barrierName(number);
	}

	private freeName(name: string): void {
		const [digits] = name.match("^Barrier(%d*)$");
		if (digits !== undefined) this.firstFree = math.clamp(tonumber(digits) ?? 1, 1, this.firstFree);
	}
}
