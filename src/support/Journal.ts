//!native
//!optimize 2

type Undo = (a: unknown, b: unknown, c: unknown) => void;

const ENTRY_SIZE = 4;

function assign(target: unknown, key: unknown, value: unknown): void {
	(target as Map<unknown, unknown>).set(key, value);
}

function removeAt(list: defined[], index: number): void {
	list.remove(index);
}

function insertAt(list: defined[], index: number, item: defined): void {
	list.insert(index, item);
}

/** Makes changes to tables in such a way that they can be taken back. */
export class Journal {
	/** A point to roll back to. */
	public size = 0;
	/** A function and its three arguments for each step, which costs no allocation where a closure would. */
	private readonly entries = new Array<unknown>();

	/** Sets a field, also one that is `readonly` to keep it from being set in any other way. */
	public put<T, Key extends keyof T>(target: T, key: Key, value: T[Key]): void {
		this.onUndo(assign, target, key, target[key]);
		target[key] = value;
	}

	public set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
		this.onUndo(assign, map, key, map.get(key));
		map.set(key, value as Value);
	}

	public insert<T extends defined>(list: T[], item: T, index = list.size()): void {
		this.onUndo(removeAt, list, index);
		list.insert(index, item);
	}

	/** Quick at either end of the list. */
	public remove<T extends defined>(list: T[], item: T): void {
		const index = list[list.size() - 1] === item ? list.size() - 1 : list.indexOf(item);
		this.onUndo(insertAt, list, index, item);
		list.remove(index);
	}

	/** Says how to take back any other step. */
	public onUndo<A, B, C>(undo: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		const { entries, size } = this;
		entries[size] = undo;
		entries[size + 1] = a;
		entries[size + 2] = b;
		entries[size + 3] = c;
		this.size = size + ENTRY_SIZE;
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
