//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";

/** The fields that `EffectIndex` needs on an effect. The index sets `IsActive`, `slot` and `serial`. */
export interface IndexedEffect {
	readonly Id: string;
	readonly EndsAt?: number;
	IsActive: boolean;
	/** The number in the name of the attribute that publishes the effect to clients. */
	slot: number;
	/** The effect's position in the order in which the unit's effects were added. */
	serial: number;
}

function endsAfter(a: IndexedEffect, b: IndexedEffect): boolean {
	return a.EndsAt === b.EndsAt ? a.serial > b.serial : (a.EndsAt ?? math.huge) > (b.EndsAt ?? math.huge);
}

function isNewer(a: IndexedEffect, b: IndexedEffect): boolean {
	return a.serial > b.serial;
}

/** Inserts into a sorted list. The search starts at the end of the list, where new effects usually belong. */
function insertInOrder<T extends IndexedEffect>(list: T[], effect: T, isAfter: (a: T, b: T) => boolean): void {
	let position = list.size();
	while (position > 0 && isAfter(list[position - 1], effect)) position -= 1;
	list.insert(position, effect);
}

/** Removes from a list. This is fast at either end of the list, which is where effects are usually removed. */
function removeFrom<T extends IndexedEffect>(list: T[], effect: T): void {
	if (list[list.size() - 1] === effect) list.pop();
	else list.remove(list.indexOf(effect));
}

function link<T extends IndexedEffect>(index: EffectIndex<T>, effect: T): void {
	const sameId = index.byId.get(effect.Id);
	if (sameId) insertInOrder(sameId, effect, endsAfter);
	else index.byId.set(effect.Id, [effect]);
	insertInOrder(index.list, effect, isNewer);
	index.slots.add(effect.slot);
	effect.IsActive = true;
}

function unlink<T extends IndexedEffect>(index: EffectIndex<T>, effect: T): void {
	const sameId = index.byId.get(effect.Id)!;
	if (sameId.size() > 1) removeFrom(sameId, effect);
	else index.byId.delete(effect.Id);
	removeFrom(index.list, effect);
	index.slots.delete(effect.slot);
	if (effect.slot < index.firstFree) index.firstFree = effect.slot;
	effect.IsActive = false;
}

function reorder<T extends IndexedEffect>(index: EffectIndex<T>, effect: T): void {
	const sameId = index.byId.get(effect.Id)!;
	if (sameId.size() === 1) return;
	removeFrom(sameId, effect);
	insertInOrder(sameId, effect, endsAfter);
}

/** Indexes the effects that are on a unit by age, by id and by attribute slot. Every edit can be rolled back. */
export class EffectIndex<T extends IndexedEffect> {
	/** All the effects, oldest first. */
	public readonly list = new Array<T>();
	/** The effects of each id, sorted so that the next effect to expire comes first. */
	public readonly byId = new Map<string, T[]>();
	public readonly slots = new Set<number>();
	/** Every slot below this number is taken. Reusing the lowest free slot keeps the set of attribute names small. */
	public firstFree = 1;
	private lastSerial = 0;

	public add(transaction: OpenTransaction, effect: T): void {
		while (this.slots.has(this.firstFree)) this.firstFree += 1;
		this.lastSerial += 1;
		effect.slot = this.firstFree;
		effect.serial = this.lastSerial;
		link(this, effect);
		transaction.onUndo(unlink<T>, this, effect);
	}

	public remove(transaction: OpenTransaction, effect: T): void {
		unlink(this, effect);
		transaction.onUndo(link<T>, this, effect);
	}

	/** Changes an effect's end time, and keeps `byId` sorted. */
	public moveEnd(transaction: OpenTransaction, effect: T, endsAt: number | undefined): void {
		transaction.onUndo(reorder<T>, this, effect);
		transaction.setField<IndexedEffect, "EndsAt">(effect, "EndsAt", endsAt);
		reorder(this, effect);
	}
}
