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
	readonly rolls?: ModifierSet;
	readonly holding: GrantHandle;
	/** Its place in the order in which the pieces went on. */
	readonly serial: number;
}

/** What a unit has equipped. */
export class Equipment {
	private readonly slots = new Map<string, EquippedItem>();

	public constructor(private readonly unit: SkillUnit) {}

	public get(slot: string): EquippedItem | undefined {
		return this.slots.get(slot);
	}

	/** By slot. */
	public list(): EquippedItem[] {
		return sortedKeys(this.slots).map((slot) => this.slots.get(slot)!);
	}

	public equip(item: Item, options?: EquipOptions): Item | undefined {
		const ownSlot = item.Slot ?? fail(`the item ${quote(item.Id)} cannot be equipped, as it has no Slot`);
		return this.set(options?.Slot ?? ownSlot, item, deepCopy(options?.Modifiers, true));
	}

	/** Gives what was in the slot. */
	public set(slot: string, item: Item | undefined, rolls?: ModifierSet): Item | undefined {
		const previous = this.slots.get(slot);
		if (previous?.item === item && isEqual(previous?.rolls, rolls)) return item;

		const unit = this.unit;
		unit.Stats.transact((change) => {
			previous?.holding.revoke(change);
			change.set(this.slots, slot, undefined);
			if (item) change.set(this.slots, slot, this.wear(change, slot, item, rolls));
			for (const skill of previous?.item.Skills ?? []) unit.skills.takeBack(change, skill);
			for (const skill of item?.Skills ?? []) unit.skills.lend(change, skill);
			change.publish(KEYS.Slot.of(slot), item?.Id);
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

	private wear(change: OpenTransaction, slot: string, item: Item, rolls: ModifierSet | undefined): EquippedItem {
		const unit = this.unit;
		const gifts =
			constantModifiersOf(item) ||
			resolveModifiers(item, evaluatorFor({ Self: unit, Target: unit, Source: unit }, unit));
		let [serial, source] = [1, item];
		for (const [, worn] of this.slots) {
			serial = math.max(serial, worn.serial + 1);
			// Modifiers come off by their source, so a second copy of an item needs its own.
			if (worn.item === source) source = table.freeze(table.clone(item));
		}
		const holding = new GrantHandle(change, unit, item, source);
		holding.addStacks(change, gifts, 1);
		if (rolls) holding.addStacks(change, { modifiers: entriesOf(rolls), flowModifiers: [] }, 1);
		return { slot, item, rolls, serial, holding };
	}
}
