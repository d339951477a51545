import type { SkillUnit } from "../skills/SkillUnit";
import type { Definition, SavedUnit } from "../types/saves";
import { checkOutsideBatch } from "../units/BaseUnit";
import { DefinitionIndex } from "./DefinitionIndex";
import { aged } from "./format";
import { load } from "./loading";
import { definitionsOn, NO_UNLOADED_DATA, save } from "./saving";

/** What a destroyed unit gives as its save, where its parts no longer say. */
interface FinalSave {
	readonly saved: SavedUnit;
	readonly madeAt: number;
	readonly definitions: readonly Definition[];
}

/** A unit's saving and loading. Both still work once it is destroyed, as a DataStore may answer only then. */
export class Progress {
	/** Shared by the units that one player has had. The latest answers for those that are gone. */
	public line?: { latest: Progress };
	public readonly leftovers = NO_UNLOADED_DATA;
	private finalSave?: FinalSave;

	public constructor(private readonly unit: SkillUnit) {}

	public save(): SavedUnit {
		const { unit, finalSave: will, leftovers } = this.holder();
		return will ? aged(will.saved, unit.world.clock.Now() - will.madeAt) : save(unit, leftovers);
	}

	public load(checked: SavedUnit, given: readonly Definition[], elapsed: number): void {
		const holder = this.holder();
		const [saved, definitions] = [aged(checked, elapsed), [...holder.definitions(), ...given]];
		if (holder.unit.life.isDestroyed) holder.storeFinalSave(saved, definitions);
		else holder.take(saved, new DefinitionIndex(definitions));
	}

	/** Takes over from the unit that a player had before this one. A respawn fills the pools, as a death does. */
	public inheritFrom(previous: Progress | undefined): void {
		if (previous) this.load({ ...previous.save(), Dead: true }, previous.definitions(), 0);
		this.line = previous?.line ?? { latest: this };
		this.line.latest = this;
	}

	/** Call before the unit's effects come off for good. */
	public settle(): void {
		this.storeFinalSave(save(this.unit, this.leftovers), this.definitions());
	}

	private holder(): Progress {
		return this.line && this.unit.life.isDestroyed ? this.line.latest : this;
	}

	private definitions(): readonly Definition[] {
		return this.finalSave?.definitions ?? definitionsOn(this.unit);
	}

	private storeFinalSave(saved: SavedUnit, definitions: readonly Definition[]): void {
		this.finalSave = { saved, definitions, madeAt: this.unit.world.clock.Now() };
	}

	private take(saved: SavedUnit, catalogue: DefinitionIndex): void {
		const unit = this.unit;
		checkOutsideBatch(unit, "load a save");
		const wasDead = unit.IsDead();
		unit.world.events.batch(() => {
			unit.Stats.transact((change) =>
				change.setField(this as Progress, "leftovers", load(change, unit, saved, catalogue)),
			);
			if (!wasDead || !unit.life.canRevive() || unit.life.isDestroyed) return;
			// Its health was held empty until now.
			unit.life.revive(1);
			if (!saved.Dead) unit.Stats.Load(saved.Sheet);
		});
	}
}
