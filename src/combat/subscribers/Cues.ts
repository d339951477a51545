import { causeOf, report } from "../../support/errors";
import { idOf } from "../definitions/ids";
import type { Cue } from "../types/cues";
import type { EventQueue } from "../units/EventQueue";
import type { BaseUnit } from "../units/BaseUnit";
import { CueOutbox } from "./CueOutbox";

/** Sends a world's one-shot cues to clients. */
export class Cues {
	private readonly outboxes = new Map<BaseUnit, CueOutbox>();

	public constructor(events: EventQueue) {
		events.subscribe({
			CuePlayed: (unit, cue, data) => {
				const [isSent, problem] = pcall(() => this.send(unit, cue, data));
				if (!isSent) report(`the cue ${idOf(cue)} was not sent: ${causeOf(problem)}`);
			},
		});
	}

	public send(unit: BaseUnit, cue: Cue | string, data: unknown): void {
		if (unit.life.isDestroyed) return;
		const outbox = this.outboxes.get(unit) ?? new CueOutbox(unit.Instance);
		this.outboxes.set(unit, outbox);
		outbox.send(idOf(cue), data);
	}

	/** Destroys the unit's outbox, and returns whether the unit has ever sent a cue. */
	public removeUnit(unit: BaseUnit): boolean {
		this.outboxes.get(unit)?.destroy();
		return this.outboxes.delete(unit);
	}
}
