import { fail, quote } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import { fixedGiftsOf, giftsOf } from "../effects/gifts";
import { Holding } from "../effects/Holding";
import { KEYS } from "../published/keys";
import { reckonerFor } from "../scenes/amounts";
import type { Item } from "../types/skills";
import type { Actor } from "./Actor";

interface Worn {
	readonly item: Item;
	readonly holding: Holding;
}

/** What a unit has equipped. */
export class Gear {
	private readonly slots = new Map<string, Worn>();

	public constructor(private readonly unit: Actor) {}

	public get(slot: string): Item | undefined {
		return this.slots.get(slot)?.item;
	}

	public equip(item: Item): Item | undefined {
		return this.set(item.Slot ?? fail(`the item ${quote(item.Id)} cannot be equipped, as it has no Slot`), item);
	}

	/** Gives what was in the slot. */
	public set(slot: string, item: Item | undefined): Item | undefined {
		const previous = this.slots.get(slot);
		if (previous?.item === item) return item;

		const unit = this.unit;
		unit.Stats.transact((change) => {
			previous?.holding.revoke(change);
			const scene = { Self: unit, Target: unit, Source: unit };
			const gifts = item && (fixedGiftsOf(item) || giftsOf(item, reckonerFor(scene, unit)));
			const worn = item && { item, holding: new Holding(change, unit, item, item) };
			worn?.holding.addStacks(change, gifts!, 1);
			for (const skill of previous?.item.Skills ?? []) unit.skills.takeBack(change, skill);
			for (const skill of item?.Skills ?? []) unit.skills.lend(change, skill);
			change.set(this.slots, slot, worn);
			change.publish(KEYS.Slot.of(slot), item?.Id);
		});
		return previous?.item;
	}

	public holdings(): Holding[] {
		return sortedKeys(this.slots).map((slot) => this.slots.get(slot)!.holding);
	}

	public hasWeapon(wanted: string | readonly string[]): boolean {
		const types = typeIs(wanted, "string") ? [wanted] : wanted;
		for (const [, { item }] of this.slots) {
			if (item.WeaponType !== undefined && types.includes(item.WeaponType)) return true;
		}
		return false;
	}
}
