//!native
//!optimize 2
import type { Journal } from "../support/Journal";
import type { ModifierSpec } from "./types";

/**
 * Modifiers are summed in blocks, and each block caches its totals. Changing one modifier out of a thousand then sums
 * only that modifier's block again.
 */
const BLOCK_SIZE = 32;

/** Up to `BLOCK_SIZE` consecutive modifiers, with their cached totals. */
interface Block<T> {
	readonly members: T[];
	/** Whether the cached fields below are up to date for all of the block's modifiers. */
	isSummed: boolean;
	flat: number;
	percent: number;
	product: number;
	/** Whether the block has an override or a grouped modifier. Only these kinds can stop a modifier from applying. */
	hasCompetitors: boolean;
}

export interface ListedModifier<T> {
	readonly spec: ModifierSpec;
	/** The block that contains this modifier, or false while the modifier is not in a list. */
	block: Block<T> | false;
}

/** One stat's modifiers, in the order added. */
export type ModifierList<T> = Block<T>[];

/** Recomputes a block's totals. With `counted`, only those modifiers are summed, and the cache stays invalid. */
function sumBlock<T extends ListedModifier<T>>(block: Block<T>, counted: ReadonlySet<T> | undefined): void {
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
	block.hasCompetitors = isContested;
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

export function addToList<T extends ListedModifier<T>>(journal: Journal, list: ModifierList<T>, member: T): void {
	let block = list[list.size() - 1] as Block<T> | undefined;
	if (!block || block.members.size() >= BLOCK_SIZE) {
		block = { members: [], isSummed: false, flat: 0, percent: 0, product: 1, hasCompetitors: false };
		journal.insert(list, block);
	}
	const index = block.members.size();
	link(member, block, index);
	journal.onUndo(unlink, member, block, index);
}

export function removeFromList<T extends ListedModifier<T>>(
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

export function modifiersOf<T extends defined>(list: ModifierList<T> | false | undefined): T[] {
	const all = new Array<T>();
	for (const { members } of list || []) members.move(0, members.size() - 1, all.size(), all);
	return all;
}

/**
 * Returns the value after the modifiers in `counted` are applied to `base`. Without `counted`, every modifier is
 * applied, unless the list has an override or a grouped modifier. In that case the function returns undefined, and the
 * caller must decide which modifiers apply.
 */
export function applyList<T extends ListedModifier<T>>(
	list: ModifierList<T>,
	base: number,
	counted?: ReadonlySet<T>,
): number | undefined {
	let [flat, percent, product] = [0, 0, 1];
	for (const block of list) {
		if (counted || !block.isSummed) sumBlock(block, counted);
		if (block.hasCompetitors && !counted) return undefined;
		flat += block.flat;
		percent += block.percent;
		product *= block.product;
	}
	return (base + flat) * math.max(0, 1 + percent) * product;
}
