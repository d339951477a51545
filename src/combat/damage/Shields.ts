import type { OpenTransaction, InternalPool, PoolOwner } from "../../stats/internalApi";
import { setStored } from "../../storage";
import { KEYS } from "../published/keys";
import type { Shield, ShieldSpec } from "../types";
import type { BaseUnit } from "../units/BaseUnit";

function barrierName(number: number): string {
	return number === 1 ? "Barrier" : `Barrier${number}`;
}

/**
 * Manages a unit's shields. A shield is a temporary pool that absorbs damage, and is removed when the pool is empty or
 * the shield's duration ends.
 */
export class Shields implements PoolOwner {
	/** Every barrier name below this number is taken. */
	public firstFree = 1;
	/** For each shield's pool, the callback to run once the shield has been removed. */
	private readonly removalCallbacks = new Map<InternalPool, () => void>();

	public constructor(private readonly unit: BaseUnit) {}

	/** Adds a shield. `onRemoved` is only for a shield without a `Duration`, whose timer would replace the callback. */
	public add({ Amount, Duration, Name }: ShieldSpec, onRemoved?: () => void): Shield {
		const [sheet, clock] = [this.unit.Stats, this.unit.world.clock];
		return sheet.transact((transaction) => {
			const name = Name ?? this.takeName(transaction);
			const pool = sheet.addTemporaryPool(name, { Max: Amount, Absorbs: true }, this);
			const remove = (): void => this.remove(pool);
			transaction.queueWrite(KEYS.Passing.of(name), name);
			transaction.set(this.removalCallbacks, pool, onRemoved);
			transaction.afterCommit(() => {
				if (Duration === undefined || pool.isRemoved) return;
				const timer = clock.schedule(clock.Now() + Duration, remove);
				this.removalCallbacks.set(pool, () => clock.cancel(timer));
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
		const onRemoved = this.removalCallbacks.get(pool);
		this.removalCallbacks.delete(pool);
		this.freeName(name);
		if (!sheet.hasStatOrPool(name)) setStored(sheet.Instance, KEYS.Passing.of(name), undefined);
		onRemoved?.();
	}

	private remove(pool: InternalPool): void {
		const sheet = this.unit.Stats;
		if (pool.isRemoved || sheet.isDestroyed()) return;
		this.freeName(pool.rule.name);
		sheet.RemovePool(pool.rule.name);
	}

	private takeName(transaction: OpenTransaction): string {
		let number = this.firstFree;
		while (this.unit.Stats.hasStatOrPool(barrierName(number))) number += 1;
		transaction.setField(this as Shields, "firstFree", number);
		return barrierName(number);
	}

	private freeName(name: string): void {
		const [digits] = name.match("^Barrier(%d*)$");
		if (digits !== undefined) this.firstFree = math.clamp(tonumber(digits) ?? 1, 1, this.firstFree);
	}
}
