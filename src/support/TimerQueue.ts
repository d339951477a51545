//!native
//!optimize 2

export interface Timer {
	time: number;
	/** Breaks ties, so that timers due together fire in the order they were set. */
	order: number;
	/** Where it has been put off to. It keeps its place until that comes up, as it may be put off many times. */
	laterTime: number;
	laterOrder: number;
	readonly callback: (subject: never) => void;
	readonly subject: unknown;
	/** Its place in the heap, from 1; 0 once it has left. */
	index: number;
}

function isBefore(a: Timer, b: Timer): boolean {
	return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** A binary heap that can also drop any timer, so cancelled ones leave nothing behind. */
export class TimerQueue {
	/** The first is the next to fall due. Only this class changes it. */
	public heap = new Array<Timer>();

	public remove(timer: Timer): void {
		const heap = this.heap;
		let hole = timer.index;
		if (hole === 0) return;
		timer.index = 0;

		const last = heap.pop()!;
		const size = heap.size();
		// Luau never shrinks an array, so an emptied one is replaced.
		if (size === 0) this.heap = [];
		if (last === timer) return;

		// The last timer usually belongs near the bottom, so the hole sinks all the way before it is filled.
		while (hole * 2 <= size) {
			let child = hole * 2;
			let raised = heap[child - 1];
			if (child < size && isBefore(heap[child], raised)) {
				raised = heap[child];
				child += 1;
			}
			heap[hole - 1] = raised;
			raised.index = hole;
			hole = child;
		}
		this.add(last, hole);
	}

	/** It rises from `start`, which is a hole or the end. */
	public add(timer: Timer, start = this.heap.size() + 1): void {
		const heap = this.heap;
		let index = start;
		while (index > 1) {
			const parentIndex = index.idiv(2);
			const parent = heap[parentIndex - 1];
			if (!isBefore(timer, parent)) break;
			heap[index - 1] = parent;
			parent.index = index;
			index = parentIndex;
		}
		heap[index - 1] = timer;
		timer.index = index;
	}
}
