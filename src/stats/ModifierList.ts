//!native
//!optimize 2
import type { Journal } from "../support/Journal";
import type { ModifierSpec } from "./types";

/** Modifiers are added up block by block, so that changing one of a thousand does not mean adding up the rest. */
const BLOCK_SIZE = 32;

interface Block<T> {
	readonly members: T[];
	isSummed: boolean;
	flat: number;
	percent: number;
	product: number;
	/** It has an override, or a modifier in a group: only those can be outdone. */
	isContested: boolean;
}

export interface ListedModifier<T> {
	readonly spec: ModifierSpec;
	/** Set while it is in a list. */
	block: Block<T> | false;
}

/** One stat's modifiers, in the order added. */
export type ModifierList<T> = Block<T>[];

function sum<T extends ListedModifier<T>>(block: Block<T>, counted: ReadonlySet<T> | undefined): void {
	let [flat, percent, product, isContested] = [0, 0, 1, false];
	for (const member of block.members) {
		if (counted && !counted.has(member)) continue;
		const spec = member.spec;
		flat += spec.Flat ?? 0;
		percent += spec.Percent ?? 0;
		product *= spec.Multiply ?? 1;
		if (spec.Override !== undefined || spec.Group !== undefined) isContested = true;
	}
	block.flat = flat;
	block.percent = percent;
	block.product = product;
	block.isContested = isContested;
	block.isSummed = !counted;
}

function link<T extends ListedModifier<T>>(member: T, block: Block<T>, index: number): void {
	block.members.insert(index, member);
	block.isSummed = false;
	member.block = block;
}

function unlink<T extends ListedModifier<T>>(member: T, block: Block<T>, index: number): void {
	block.members.remove(index);
	block.isSummed = false;
	member.block = false;
}

export function addTo<T extends ListedModifier<T>>(journal: Journal, list: ModifierList<T>, member: T): void {
	let block = list[list.size() - 1] as Block<T> | undefined;
	if (!block || block.members.size() >= BLOCK_SIZE) {
		block = { members: [], isSummed: false, flat: 0, percent: 0, product: 1, isContested: false };
		journal.insert(list, block);
	}
	const index = block.members.size();
	link(member, block, index);
	journal.onUndo(unlink, member, block, index);
}

export function removeFrom<T extends ListedModifier<T>>(
	journal: Journal,
	list: ModifierList<T>,
	member: T,
	block: Block<T>,
): void {
	const index = block.members.indexOf(member);
	unlink(member, block, index);
	journal.onUndo(link, member, block, index);
	if (block.members.isEmpty() && list.size() > 1) journal.remove(list, block);
}

export function membersOf<T extends defined>(list: ModifierList<T> | false | undefined): T[] {
	const all = new Array<T>();
	for (const { members } of list || []) members.move(0, members.size() - 1, all.size(), all);
	return all;
}

/** What the modifiers in `counted` make of a base. Without it all count, and there is no result if any is contested. */
export function applyList<T extends ListedModifier<T>>(
	list: ModifierList<T>,
	base: number,
	counted?: ReadonlySet<T>,
): number | undefined {
	let [flat, percent, product] = [0, 0, 1];
	for (const block of list) {
		if (counted || !block.isSummed) sum(block, counted);
		if (block.isContested && !counted) return undefined;
		flat += block.flat;
		percent += block.percent;
		product *= block.product;
	}
	return (base + flat) * math.max(0, 1 + percent) * product;
}
