//!native
//!optimize 2
import { weak } from "./tables";

export interface Timer {
	time: number;
	/** Breaks ties, so that timers due together fire in the order they were set. */
	order: number;
	/** Where it has been put off to. It keeps its place until that comes up, as it may be put off many times. */
	laterTime: number;
	laterOrder: number;
	readonly callback: (subject: never) => void;
	readonly subject: unknown;
	/** Its place in the heap, from 1, or the timer that it follows; 0 once it has left. */
	index: number | Timer;
	follower: Timer | false;
}

/** Delays are told apart to a sixteenth of a second, up to 16 seconds. A mistake only costs a place in the heap. */
const LANES_PER_SECOND = 16;
const LAST_LANE = 255;

function isBefore(a: Timer, b: Timer): boolean {
	return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** Puts a timer in the heap, as near to a hole as it belongs. */
function settle(heap: Timer[], timer: Timer, start: number): void {
	const size = heap.size();
	let hole = start;
	while (hole > 1 && isBefore(timer, heap[hole.idiv(2) - 1])) {
		const parent = heap[hole.idiv(2) - 1];
		heap[hole - 1] = parent;
		parent.index = hole;
		hole = hole.idiv(2);
	}
	while (hole * 2 <= size) {
		let child = hole * 2;
		if (child < size && isBefore(heap[child], heap[child - 1])) child += 1;
		const raised = heap[child - 1];
		if (isBefore(timer, raised)) break;
		heap[hole - 1] = raised;
		raised.index = hole;
		hole = child;
	}
	heap[hole - 1] = timer;
	timer.index = hole;
}

/**
 * Timers with one delay fall due in the order in which they were set, and a game has few delays. So each follows the last
 * of its delay, and only the first of such a line is in a binary heap. A cancelled one leaves nothing behind.
 */
export class TimerQueue {
	/** The first is the next to fall due. Only this class changes it. */
	public heap = new Array<Timer>();
	private readonly lastByLane = weak(new Map<number, Timer>(), "v");

	public add(timer: Timer, delay: number): void {
		const lane = bit32.band(delay * LANES_PER_SECOND + 0.5, LAST_LANE);
		const last = this.lastByLane.get(lane);
		this.lastByLane.set(lane, timer);
		if (last && last.index !== 0 && !last.follower && isBefore(last, timer)) {
			last.follower = timer;
			timer.index = last;
		} else {
			settle(this.heap, timer, this.heap.size() + 1);
		}
	}

	public remove(timer: Timer): void {
		const { index, follower } = timer;
		if (index === 0) return;
		timer.index = 0;
		timer.follower = false;
		const heap = this.heap;
		if (!typeIs(index, "number")) {
			index.follower = follower;
			if (follower) follower.index = index;
			return;
		}
		const heir = follower || heap.pop()!;
		if (heir !== timer) settle(heap, heir, index);
		// Luau never shrinks an array, so an emptied one is replaced.
		else if (index === 1) this.heap = [];
	}
}
