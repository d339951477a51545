//!native
//!optimize 2
import type { OpenTransaction } from "../../stats/internalApi";

/** What a roster needs of an effect. It sets `IsActive`, `slot` and `serial` itself. */
export interface IndexedEffect {
	readonly Id: string;
	readonly EndsAt?: number;
	IsActive: boolean;
	/** The number of the attribute that shows it. */
	slot: number;
	/** Its place in the order in which the unit's effects went on. */
	serial: number;
}

function endsAfter(a: IndexedEffect, b: IndexedEffect): boolean {
	return a.EndsAt === b.EndsAt ? a.serial > b.serial : (a.EndsAt ?? math.huge) > (b.EndsAt ?? math.huge);
}

function isNewer(a: IndexedEffect, b: IndexedEffect): boolean {
	return a.serial > b.serial;
}

/** Both of these are quick at either end of the list, which is where effects come and go. */
function insertInOrder<T extends IndexedEffect>(list: T[], member: T, isAfter: (a: T, b: T) => boolean): void {
	let place = list.size();
	while (place > 0 && isAfter(list[place - 1], member)) place -= 1;
	list.insert(place, member);
}

function removeFrom<T extends IndexedEffect>(list: T[], member: T): void {
	if (list[list.size() - 1] === member) list.pop();
	else list.remove(list.indexOf(member));
}

function link<T extends IndexedEffect>(roster: EffectIndex<T>, member: T): void {
	const kin = roster.byId.get(member.Id);
	if (kin) insertInOrder(kin, member, endsAfter);
	else roster.byId.set(member.Id, [member]);
	insertInOrder(roster.list, member, isNewer);
	roster.slots.add(member.slot);
	member.IsActive = true;
}

function unlink<T extends IndexedEffect>(roster: EffectIndex<T>, member: T): void {
	const kin = roster.byId.get(member.Id)!;
	if (kin.size() > 1) removeFrom(kin, member);
	else roster.byId.delete(member.Id);
	removeFrom(roster.list, member);
	roster.slots.delete(member.slot);
	if (member.slot < roster.firstFree) roster.firstFree = member.slot;
	member.IsActive = false;
}

function reorder<T extends IndexedEffect>(roster: EffectIndex<T>, member: T): void {
	const kin = roster.byId.get(member.Id)!;
	if (kin.size() === 1) return;
	removeFrom(kin, member);
	insertInOrder(kin, member, endsAfter);
}

/** Which effects are on a unit: in order, by id and by slot. */
export class EffectIndex<T extends IndexedEffect> {
	/** In the order in which they went on. */
	public readonly list = new Array<T>();
	/** The next to end first. */
	public readonly byId = new Map<string, T[]>();
	public readonly slots = new Set<number>();
	/** Every slot below this one is taken. The lowest free one is used, so that attribute names stay few. */
	public firstFree = 1;
	private added = 0;

	public add(change: OpenTransaction, member: T): void {
		while (this.slots.has(this.firstFree)) this.firstFree += 1;
		this.added += 1;
		member.slot = this.firstFree;
		member.serial = this.added;
		link(this, member);
		change.onUndo(unlink<T>, this, member);
	}

	public remove(change: OpenTransaction, member: T): void {
		unlink(this, member);
		change.onUndo(link<T>, this, member);
	}

	public moveEnd(change: OpenTransaction, member: T, endsAt: number | undefined): void {
		change.onUndo(reorder<T>, this, member);
		change.setField<IndexedEffect, "EndsAt">(member, "EndsAt", endsAt);
		reorder(this, member);
	}
}
