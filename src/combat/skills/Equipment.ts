import type { OpenTransaction } from "../../stats/internalApi";
import type { ModifierSet } from "../../stats/types";
import { entriesOf } from "../../stats/shared";
import { isEqual } from "../../support/equality";
import { fail, quote } from "../../support/errors";
import { deepCopy, sortedKeys } from "../../support/tables";
import { constantModifiersOf, resolveModifiers } from "../effects/resolvedModifiers";
import { GrantHandle } from "../effects/GrantHandle";
import { KEYS } from "../published/keys";
import { evaluatorFor } from "../evaluation/amounts";
import type { EquipOptions, Item } from "../types/skills";
import type { SkillUnit } from "./SkillUnit";

export interface EquippedItem {
	readonly slot: string;
	readonly item: Item;
	/** Extra modifiers for this copy of the item, from `EquipOptions.Modifiers`. */
	readonly rolls?: ModifierSet;
	readonly grantHandle: GrantHandle;
	/** The item's position in the order in which the unit's items were equipped. */
	readonly serial: number;
}

/** The items that a unit has equipped, by slot. */
export class Equipment {
	private readonly slots = new Map<string, EquippedItem>();

	public constructor(private readonly unit: SkillUnit) {}

	public get(slot: string): EquippedItem | undefined {
		return this.slots.get(slot);
	}

	/** Returns the equipped items, sorted by slot name. */
	public list(): EquippedItem[] {
		return sortedKeys(this.slots).map((slot) => this.slots.get(slot)!);
	}

	public equip(item: Item, options?: EquipOptions): Item | undefined {
		const ownSlot = item.Slot ?? fail(`the item ${quote(item.Id)} cannot be equipped, as it has no Slot`);
		return this.set(options?.Slot ?? ownSlot, item, deepCopy(options?.Modifiers, true));
	}

	/** Puts an item in a slot, or empties the slot if `item` is undefined. Returns the item that was in the slot. */
	public set(slot: string, item: Item | undefined, rolls?: ModifierSet): Item | undefined {
		const previous = this.slots.get(slot);
		if (previous?.item === item && isEqual(previous?.rolls, rolls)) return item;

		const unit = this.unit;
		unit.Stats.transact((transaction) => {
			previous?.grantHandle.revoke(transaction);
			transaction.set(this.slots, slot, undefined);
			if (item) transaction.set(this.slots, slot, this.grantItem(transaction, slot, item, rolls));
			for (const skill of previous?.item.Skills ?? []) unit.skills.revoke(transaction, skill);
			for (const skill of item?.Skills ?? []) unit.skills.grant(transaction, skill);
			transaction.queueWrite(KEYS.Slot.of(slot), item?.Id);
		});
		return previous?.item;
	}

	public hasWeapon(wanted: string | readonly string[]): boolean {
		const types = typeIs(wanted, "string") ? [wanted] : wanted;
		for (const [, { item }] of this.slots) {
			if (item.WeaponType !== undefined && types.includes(item.WeaponType)) return true;
		}
		return false;
	}

	/** Grants the item's modifiers, tags, aura and triggers, and returns the record for the slot. */
	private grantItem(
		transaction: OpenTransaction,
		slot: string,
		item: Item,
		rolls: ModifierSet | undefined,
	): EquippedItem {
		const unit = this.unit;
		const modifiers =
			constantModifiersOf(item) ||
			resolveModifiers(item, evaluatorFor({ Self: unit, Target: unit, Source: unit }, unit));
		let [serial, source] = [1, item];
		for (const [, equipped] of this.slots) {
			serial = math.max(serial, equipped.serial + 1);
			// Modifiers are removed by source, so a second copy of the same item needs a separate source object.
			if (equipped.item === source) source = table.freeze(table.clone(item));
		}
		const grantHandle = new GrantHandle(transaction, unit, item, source);
		grantHandle.addStacks(transaction, modifiers, 1);
		if (rolls) grantHandle.addStacks(transaction, { modifiers: entriesOf(rolls), damageAndHealModifiers: [] }, 1);
		return { slot, item, rolls, serial, grantHandle };
	}
}
