//!native
//!optimize 2

/** A view of any table for which roblox-ts compiles each access to a plain index. */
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

/** Appends an undo entry to the journal. This function is kept small enough for Luau to inline. */
function recordUndo(journal: Journal, undo: Callback, a: unknown, b: unknown, c?: unknown): void {
	const { entries, size } = journal;
	entries[size] = undo;
	entries[size + 1] = a;
	entries[size + 2] = b;
	entries[size + 3] = c;
	journal.size = size + ENTRY_SIZE;
}

/** An undo log. It changes tables and records how to undo each change, so that the changes can be rolled back. */
export class Journal {
	/** The number of slots in use in `entries`. Save this number and pass it to `rollBack` to undo later changes. */
	public size = 0;
	/** An undo function and its three arguments for each change. A closure per change would cost an allocation. */
	public readonly entries = new Array<unknown>();

	/** Sets a field. The field may be `readonly`, which keeps other code from setting it without the journal. */
	public setField<T, Key extends keyof T>(target: T, key: Key, value: T[Key]): void {
		recordUndo(this, assign, target, key, target[key]);
		target[key] = value;
	}

	/** Sets an entry of a map, which may be a `ReadonlyMap`. An undefined value removes the entry. */
	public set<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key, value: Value | undefined): void {
		const fields = map as unknown as Fields;
		recordUndo(this, assign, fields, key, fields[key as string]);
		fields[key as string] = value;
	}

	public insert<T extends defined>(list: T[], item: T, index = list.size()): void {
		recordUndo(this, removeAt, list, index);
		list.insert(index, item);
	}

	/** Removes an item that is in the list. The search is fast for an item at either end of the list. */
	public remove<T extends defined>(list: T[], item: T): void {
		const index = list[list.size() - 1] === item ? list.size() - 1 : list.indexOf(item);
		recordUndo(this, insertAt, list, index, item);
		list.remove(index);
	}

	/** Records how to undo a change that the caller makes itself. A rollback calls `undo(a, b, c)`. */
	public onUndo<A, B, C>(undo: (a: A, b: B, c: C) => void, a?: A, b?: B, c?: C): void {
		recordUndo(this, undo, a, b, c);
	}

	/** Undoes every change made since the journal had the given size, newest first. */
	public rollBack(size: number): void {
		const entries = this.entries;
		for (const offset of $range(this.size - ENTRY_SIZE, size, -ENTRY_SIZE)) {
			(entries[offset] as Undo)(entries[offset + 1], entries[offset + 2], entries[offset + 3]);
		}
		this.size = size;
	}

	/** Keeps all changes, and discards their undo entries. */
	public clear(): void {
		this.entries.clear();
		this.size = 0;
	}
}
