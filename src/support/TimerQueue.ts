//!native
//!optimize 2
import { weak } from "./tables";

/** A callback that a clock calls with `subject` when `time` is reached. */
export interface Timer {
	time: number;
	/** Breaks ties, so that timers due together fire in the order they were set. */
	order: number;
	/**
	 * The time to which the timer has been postponed. A timer may be postponed many times, so it stays where it is in
	 * the queue until `time` is reached, and is only then queued again with `postponedTime` and `postponedOrder`.
	 */
	postponedTime: number;
	postponedOrder: number;
	readonly callback: (subject: never) => void;
	readonly subject: unknown;
	/** The timer's one-based position in the heap, or the previous timer in its chain, or 0 if it is not queued. */
	index: number | Timer;
	/** The next timer in this timer's chain. */
	nextInChain: Timer | false;
}

/**
 * Timers are grouped into lanes by their delay, rounded to a sixteenth of a second. The lanes wrap around at 16
 * seconds. Two different delays in one lane are harmless: at worst, a timer goes into the heap and not into a chain.
 */
const LANES_PER_SECOND = 16;
const LAST_LANE = 255;

function isBefore(a: Timer, b: Timer): boolean {
	return a.time < b.time || (a.time === b.time && a.order < b.order);
}

/** Places a timer in the heap, starting at the free one-based position `start` and sifting up or down. */
function placeInHeap(heap: Timer[], timer: Timer, start: number): void {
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
		const earliestChild = heap[child - 1];
		if (isBefore(timer, earliestChild)) break;
		heap[hole - 1] = earliestChild;
		earliestChild.index = hole;
		hole = child;
	}
	heap[hole - 1] = timer;
	timer.index = hole;
}

/**
 * A priority queue of timers. Timers with the same delay become due in the order in which they were set, and a game
 * uses few different delays. So each timer is chained after the last timer with the same delay, and only the first
 * timer of each chain is in the binary heap. A cancelled timer is removed at once and leaves nothing in the queue.
 */
export class TimerQueue {
	/** A binary heap whose first timer is the next to become due. Only this class may change the heap. */
	public heap = new Array<Timer>();
	private readonly lastByLane = weak(new Map<number, Timer>(), "v");

	public add(timer: Timer, delay: number): void {
		const lane = bit32.band(delay * LANES_PER_SECOND + 0.5, LAST_LANE);
		const last = this.lastByLane.get(lane);
		this.lastByLane.set(lane, timer);
		if (last && last.index !== 0 && !last.nextInChain && isBefore(last, timer)) {
			last.nextInChain = timer;
			timer.index = last;
		} else {
			placeInHeap(this.heap, timer, this.heap.size() + 1);
		}
	}

	public remove(timer: Timer): void {
		const { index, nextInChain: follower } = timer;
		if (index === 0) return;
		timer.index = 0;
		timer.nextInChain = false;
		const heap = this.heap;
		if (!typeIs(index, "number")) {
			index.nextInChain = follower;
			if (follower) follower.index = index;
			return;
		}
		const replacement = follower || heap.pop()!;
		if (replacement !== timer) placeInHeap(heap, replacement, index);
		// Luau never shrinks an array, so the heap is replaced when it becomes empty.
		else if (index === 1) this.heap = [];
	}
}
