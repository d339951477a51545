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
}

export interface Listed<T> {
	readonly spec: ModifierSpec;
	/** Only an override, or one in a group, can be outdone. */
	readonly isContested: boolean;
	/** Set while it is in a list. */
	block: Block<T> | false;
}

function sum<T extends Listed<T>>(block: Block<T>, counted: ReadonlySet<T> | undefined): void {
	let [flat, percent, product] = [0, 0, 1];
	for (const member of block.members) {
		if (counted && !counted.has(member)) continue;
		const spec = member.spec;
		flat += spec.Flat ?? 0;
		percent += spec.Percent ?? 0;
		product *= spec.Multiply ?? 1;
	}
	block.flat = flat;
	block.percent = percent;
	block.product = product;
	block.isSummed = !counted;
}

function link<T extends Listed<T>>(member: T, block: Block<T>, index: number): void {
	block.members.insert(index, member);
	block.isSummed = false;
	member.block = block;
}

function unlink<T extends Listed<T>>(member: T, block: Block<T>, index: number): void {
	block.members.remove(index);
	block.isSummed = false;
	member.block = false;
}

/** One stat's modifiers, in the order added. */
export class ModifierList<T extends Listed<T>> {
	/** How many are overrides or in a group. */
	public readonly contested: number = 0;
	private readonly blocks = new Array<Block<T>>();

	public add(journal: Journal, member: T): void {
		let block = this.blocks[this.blocks.size() - 1] as Block<T> | undefined;
		if (!block || block.members.size() >= BLOCK_SIZE) {
			block = { members: [], isSummed: false, flat: 0, percent: 0, product: 1 };
			journal.insert(this.blocks, block);
		}
		const index = block.members.size();
		link(member, block, index);
		journal.onUndo(unlink, member, block, index);
		if (member.isContested) journal.put(this as ModifierList<T>, "contested", this.contested + 1);
	}

	public remove(journal: Journal, member: T, block: Block<T>): void {
		const index = block.members.indexOf(member);
		unlink(member, block, index);
		journal.onUndo(link, member, block, index);
		if (block.members.isEmpty() && this.blocks.size() > 1) journal.remove(this.blocks, block);
		if (member.isContested) journal.put(this as ModifierList<T>, "contested", this.contested - 1);
	}

	public members(): T[] {
		const members = new Array<T>();
		for (const block of this.blocks) block.members.move(0, block.members.size() - 1, members.size(), members);
		return members;
	}

	/** What the modifiers make of a base: all of them, or those in `counted`. */
	public apply(base: number, counted?: ReadonlySet<T>): number {
		let [flat, percent, product] = [0, 0, 1];
		for (const block of this.blocks) {
			if (counted || !block.isSummed) sum(block, counted);
			flat += block.flat;
			percent += block.percent;
			product *= block.product;
		}
		return (base + flat) * math.max(0, 1 + percent) * product;
	}
}
