import { fail, quote } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import { KEYS } from "../published/keys";
import type { Item } from "../types/skills";
import type { BaseUnit } from "../units/BaseUnit";

/** The items that a unit carries. */
export class Inventory {
	private readonly stock = new Map<string, { readonly item: Item; readonly count: number }>();

	public constructor(private readonly unit: BaseUnit) {}

	public get(id: string): Item | undefined {
		return this.stock.get(id)?.item;
	}

	public countOf(id: string): number {
		return this.stock.get(id)?.count ?? 0;
	}

	/** Returns the items that the unit carries, sorted by id. */
	public list(): Item[] {
		return sortedKeys(this.stock).map((id) => this.stock.get(id)!.item);
	}

	/** Changes the count of an item by `delta`, which may be negative. Throws if the count would fall below zero. */
	public add(item: Item, delta: number): void {
		const count = this.countOf(item.Id) + delta;
		if (count < 0)
			fail(`${this.unit.Instance.GetFullName()}: it has only ${count - delta} of the item ${quote(item.Id)}`);
		this.unit.Stats.transact((transaction) => {
			transaction.set(this.stock, item.Id, count > 0 ? { item, count } : undefined);
			transaction.queueWrite(KEYS.Item.of(item.Id), count > 0 ? count : undefined);
		});
	}
}
