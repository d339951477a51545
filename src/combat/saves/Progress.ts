import type { SkillUnit } from "../skills/SkillUnit";
import type { Definition, SavedUnit } from "../types/saves";
import { checkOutsideBatch } from "../units/BaseUnit";
import { DefinitionIndex } from "./DefinitionIndex";
import { advanceSave } from "./format";
import { load } from "./loading";
import { definitionsOn, NO_UNLOADED_DATA, save } from "./saving";

/**
 * The save that a destroyed unit returns when its own state is out of date: either its persistent effects were removed
 * as it was destroyed, or a save was loaded afterwards.
 */
interface FinalSave {
	readonly saved: SavedUnit;
	readonly madeAt: number;
	readonly definitions: readonly Definition[];
}

/**
 * Saves and loads a unit. Both still work after the unit is destroyed, because a DataStore request may not finish until
 * then.
 */
export class Progress {
	/** Shared by all the units that one player has had. A destroyed unit forwards saving and loading to `latest`. */
	public lineage?: { latest: Progress };
	/** The parts of the last loaded save that could not be loaded. Only a transaction writes this field. */
	public readonly unloaded = NO_UNLOADED_DATA;
	private finalSave?: FinalSave;

	public constructor(private readonly unit: SkillUnit) {}

	public save(): SavedUnit {
		const { unit, finalSave, unloaded: leftovers } = this.current();
		return finalSave
			? advanceSave(finalSave.saved, unit.world.clock.Now() - finalSave.madeAt)
			: save(unit, leftovers);
	}

	/** Loads a save that has already been validated, as if `elapsed` seconds had passed since it was made. */
	public load(validated: SavedUnit, extraDefinitions: readonly Definition[], elapsed: number): void {
		const current = this.current();
		const [saved, definitions] = [advanceSave(validated, elapsed), [...current.definitions(), ...extraDefinitions]];
		if (current.unit.life.isDestroyed) current.storeFinalSave(saved, definitions);
		else current.loadIntoUnit(saved, new DefinitionIndex(definitions));
	}

	/**
	 * Copies the progress of the player's previous unit. The save is loaded as a dead unit's, so that a respawn refills
	 * the pools as a death does.
	 */
	public inheritFrom(previous: Progress | undefined): void {
		if (previous) this.load({ ...previous.save(), Dead: true }, previous.definitions(), 0);
		this.lineage = previous?.lineage ?? { latest: this };
		this.lineage.latest = this;
	}

	/** Stores the final save. Call this when the unit is destroyed, before its effects are removed. */
	public captureFinalSave(): void {
		this.storeFinalSave(save(this.unit, this.unloaded), this.definitions());
	}

	/** Returns the progress to save or load: the player's latest if this unit is destroyed, and otherwise this one. */
	private current(): Progress {
		return this.lineage && this.unit.life.isDestroyed ? this.lineage.latest : this;
	}

	private definitions(): readonly Definition[] {
		return this.finalSave?.definitions ?? definitionsOn(this.unit);
	}

	private storeFinalSave(saved: SavedUnit, definitions: readonly Definition[]): void {
		this.finalSave = { saved, definitions, madeAt: this.unit.world.clock.Now() };
	}

	private loadIntoUnit(saved: SavedUnit, definitions: DefinitionIndex): void {
		const unit = this.unit;
		checkOutsideBatch(unit, "load a save");
		const wasDead = unit.IsDead();
		unit.world.events.batch(() => {
			unit.Stats.transact((transaction) =>
				transaction.setField(this as Progress, "unloaded", load(transaction, unit, saved, definitions)),
			);
			if (!wasDead || !unit.life.canRevive() || unit.life.isDestroyed) return;
			// A dead unit's health is locked at empty, so the saved health can be loaded only after the revive.
			unit.life.revive(1);
			if (!saved.Dead) unit.Stats.Load(saved.Sheet);
		});
	}
}
