import type { Observer } from "../../support/Subscription";
import { deferOwn, suspend } from "../../support/threads";
import type { Progress } from "../saves/Progress";
import type { CombatUnit } from "./CombatUnit";

/** Tracks the successive units of one player, and carries progress from each unit to the next if asked to. */
export class Respawns {
	private latest?: Progress;
	private isFirst = true;
	/**
	 * The functions that wake waiting threads. This field is set only while a `BindPlayers` callback that might still
	 * load a save has not returned.
	 */
	private waiting?: Array<() => void>;

	public constructor(private readonly keepsProgress: boolean) {}

	/**
	 * Passes the previous unit's progress to a new unit. If loading throws, the new unit is destroyed and the progress
	 * stays with the previous unit.
	 */
	public inheritProgress(unit: CombatUnit): void {
		if (!this.keepsProgress) return;
		const [isOk, problem] = pcall(() => unit.progress.inheritFrom(this.latest));
		if (!isOk) {
			unit.Destroy();
			error(problem, 0);
		}
		this.latest = unit.progress;
	}

	/** Runs the game's `BindPlayers` callback, which may yield, and returns the callback's cleanup function. */
	public runCallback(unit: CombatUnit, callback: Observer<[isFirst: boolean]>): (() => void) | void {
		// Wait for the previous unit's callback. Otherwise this callback might save before that callback has loaded.
		while (this.waiting)
			suspend(
				() => "BindPlayers",
				(wake) => this.waiting!.push(wake),
			);
		if (unit.IsDestroyed()) return;

		if (this.keepsProgress) this.waiting = [];
		unit.life.staysFull = true;
		const [didReturn, result] = pcall(callback, this.isFirst);
		unit.life.staysFull = undefined;
		if (didReturn && !unit.IsDestroyed()) this.isFirst = false;
		// The wake-ups are deferred so that an overdue cleanup function runs first.
		for (const wake of this.waiting ?? []) deferOwn(wake);
		this.waiting = undefined;
		return didReturn ? result : error(result, 0);
	}
}
