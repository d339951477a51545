import { transact } from "../../stats/changes";
import { fail, quote } from "../../support/errors";
import { grantDamageModifiers, grantModifiers, grantTags, revoke } from "../effects/Holding";
import { publishLater, setUndoably, unitKey, type UnitState } from "../units/Fighter";
import type { Item } from "../types/skills";

export function slotOf(item: Item): string {
	return item.Slot ?? fail(`the item ${quote(item.Id)} cannot be equipped, as it has no Slot`);
}

/** Gives what was in the slot. */
export function setSlot(unit: UnitState, slot: string, item: Item | undefined): Item | undefined {
	const equipment = (unit.equipment ??= new Map());
	const previous = equipment.get(slot);
	if (previous === item) return previous;

	transact(unit.Stats, () => {
		if (previous) revoke(unit, previous, previous);
		if (item) {
			grantModifiers(unit, item, item);
			grantDamageModifiers(unit, item, item);
			grantTags(unit, item);
		}
		setUndoably(unit, equipment, slot, item);
		publishLater(unit, unitKey("Slot", slot), () => equipment.get(slot)?.Id);
	});
	return previous;
}

export function hasWeapon(unit: UnitState, wanted: string | readonly string[]): boolean {
	const types = typeIs(wanted, "string") ? [wanted] : wanted;
	for (const [, { WeaponType }] of unit.equipment ?? new Map<string, Item>()) {
		if (WeaponType !== undefined && types.includes(WeaponType)) return true;
	}
	return false;
}

export function countItem(unit: UnitState, item: Item, step: number): void {
	const items = (unit.items ??= new Map());
	const count = (items.get(item.Id)?.count ?? 0) + step;
	if (count < 0) fail(`${unit.Instance.GetFullName()}: it has only ${count - step} of the item ${quote(item.Id)}`);
	transact(unit.Stats, () => {
		setUndoably(unit, items, item.Id, count > 0 ? { item, count } : undefined);
		publishLater(unit, unitKey("Item", item.Id), () => items.get(item.Id)?.count);
	});
}
