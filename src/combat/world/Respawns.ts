import type { Observer } from "../../support/Subscription";
import { deferOwn, suspend } from "../../support/threads";
import type { Progress } from "../saves/Progress";
import type { CombatUnit } from "./CombatUnit";

/** The units that one player has, one after another. */
export class Respawns {
	private latest?: Progress;
	private isFirst = true;
	/** While a callback that might still load a save has yet to return: what wakes those that wait for it. */
	private waiting?: Array<() => void>;

	public constructor(private readonly keepsProgress: boolean) {}

	/** If this throws, the progress stays with the unit before. */
	public begin(unit: CombatUnit): void {
		if (!this.keepsProgress) return;
		const [isOk, problem] = pcall(() => unit.progress.inheritFrom(this.latest));
		if (!isOk) {
			unit.Destroy();
			error(problem, 0);
		}
		this.latest = unit.progress;
	}

	/** Runs the game's callback, which may yield, and gives its clean-up. */
	public welcome(unit: CombatUnit, callback: Observer<[isFirst: boolean]>): (() => void) | void {
		// Or this one might save the unit before the other had loaded it.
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
		// Later, so that a clean-up which is overdue comes first.
		for (const wake of this.waiting ?? []) deferOwn(wake);
		this.waiting = undefined;
		return didReturn ? result : error(result, 0);
	}
}
