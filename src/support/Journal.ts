//!native
//!optimize 2

/** Any table, seen so that roblox-ts makes a plain index of each access. */
type Fields = Record<string, unknown>;
type Undo = (a: unknown, b: unknown, c: unknown) => void;

const ENTRY_SIZE = 4;

function assign(target: Fields, key: string, value: unknown): void {
	target[key] = value;
}

function removeAt(list: defined[], index: number): void {
	list.remove(index);
}

function insertAt(list: defined[], index: number, item: defined): void {
	list.insert(index, item);
}

/** Small enough for Luau to inline. */
function note(journal: Journal, undo: Callback, a: unknown, b: unknown, c?: unknown): void {
	const { entries, size } = journal;
	entries[size] = undo;
	entries[size + 1] = a;
	entries[size + 2] = b;
	entries[size + 3] = c;
	journal.size = size + ENTRY_SIZE;
}

/** Makes changes to tables in such a way that they can be taken back. */
export class Journal {
	/** A point to roll back to. */
	public size = 0;
	/** A function and its three arguments for each step, which costs no allocation where a closure would. */
	public readonly entries = new Array<unknown>();

	/** Sets a field, also one that is `readonly` to keep it from being set in any other way. */
	public setField<T, Key extends keyof T>(target: T, key: Key, value: T[Key]): void {
		note(this, assign, target, key, target[key]);
		target[key] = value;
	}

	/** Likewise for a map. */
	public set<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key, value: Value | undefined): void {
		const fields = map as unknown as Fields;
		note(this, assign, fields, key, fields[key as string]);
		fields[key as string] = value;
	}

	public insert<T extends defined>(list: T[], item: T, index = list.size()): void {
		note(this, removeAt, list, index);
		list.insert(index, item);
	}

	/** Quick at either end of the list. */
	public remove<T extends defined>(list: T[], item: T): void {
		const index = list[list.size() - 1] === item ? list.size() - 1 : list.indexOf(item);
		note(this, insertAt, list, index, item);
		list.remove(index);
	}

	/** Says how to take back any other step. */
	public onUndo<A, B, C>(undo: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		note(this, undo, a, b, c);
	}

	public rollBack(size: number): void {
		const entries = this.entries;
		for (const at of $range(this.size - ENTRY_SIZE, size, -ENTRY_SIZE)) {
			(entries[at] as Undo)(entries[at + 1], entries[at + 2], entries[at + 3]);
		}
		this.size = size;
	}

	/** Lets the steps stand. */
	public clear(): void {
		this.entries.clear();
		this.size = 0;
	}
}
