import { hasRoomFor, valueBytes } from "../encoding/limits";
import { MOVED } from "../encoding/overflow";
import { defaultClock } from "../support/Clock";
import { weak } from "../support/tables";
import { overflows } from "./Overflow";
import { place } from "./place";

/** How long the two halves of a move may take to reach a client, after the first has arrived. */
export const MOVE_SECONDS = 2;

/**
 * The values that a client's listeners last saw on one instance. A value that moves between an attribute and overflow
 * storage may leave one before it reaches the other, and the client shows the last value in the meantime.
 */
export class LastSeen {
	public readonly values = new Map<string, unknown>();
	/** The keys whose attributes vanished from an instance that had no room to mark a move. */
	private readonly suspectedMoves = new Set<string>();

	/** The last value of a key that is in the middle of a move, or nil if no move is under way. */
	public recall(key: string, isMarkedAsMoved: boolean): unknown {
		return isMarkedAsMoved || this.suspectedMoves.has(key) ? this.values.get(key) : undefined;
	}

	public forget(key: string): void {
		this.values.delete(key);
		this.suspectedMoves.delete(key);
	}

	/** Keeps the last value for a while if an attribute's removal could be half of a move, and then calls back. */
	public holdIfMoveIsPossible(instance: Instance, key: string, onRelease: () => void): void {
		const previous = this.values.get(key);
		if (previous === undefined || this.suspectedMoves.has(key) || instance.GetAttribute(key) !== undefined) return;
		if (!place.hasLimits && !overflows.has(instance)) return;
		if (valueBytes(previous) >= valueBytes(MOVED) || hasRoomFor(instance.GetAttributes(), key, MOVED)) return;

		this.suspectedMoves.add(key);
		defaultClock.schedule(defaultClock.Now() + MOVE_SECONDS, () => {
			if (this.suspectedMoves.delete(key)) onRelease();
		});
	}
}

/** An entry lasts as long as the instance's Watcher holds it. */
export const lastSeen = weak(new Map<Instance, LastSeen>(), "kv");
