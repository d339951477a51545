import type { Actor } from "../skills/Actor";
import type { Definition, SavedUnit } from "../types/saves";
import { checkOutsideBatch } from "../units/Fighter";
import { Catalogue } from "./Catalogue";
import { aged } from "./format";
import { load } from "./loading";
import { definitionsOn, NO_LEFTOVERS, save } from "./saving";

/** What a destroyed unit gives as its save, where its parts no longer say. */
interface Will {
	readonly saved: SavedUnit;
	readonly madeAt: number;
	readonly definitions: readonly Definition[];
}

/** A unit's saving and loading. Both still work once it is destroyed, as a DataStore may answer only then. */
export class Progress {
	/** Shared by the units that one player has had. The latest answers for those that are gone. */
	public line?: { latest: Progress };
	public readonly leftovers = NO_LEFTOVERS;
	private will?: Will;

	public constructor(private readonly unit: Actor) {}

	public save(): SavedUnit {
		const { unit, will, leftovers } = this.holder();
		return will ? aged(will.saved, unit.world.clock.Now() - will.madeAt) : save(unit, leftovers);
	}

	public load(checked: SavedUnit, given: readonly Definition[], elapsed: number): void {
		const holder = this.holder();
		const [saved, definitions] = [aged(checked, elapsed), [...holder.definitions(), ...given]];
		if (holder.unit.life.isDestroyed) holder.bequeath(saved, definitions);
		else holder.take(saved, new Catalogue(definitions));
	}

	/** Takes over from the unit that a player had before this one. A respawn fills the pools, as a death does. */
	public succeed(previous: Progress | undefined): void {
		if (previous) this.load({ ...previous.save(), Dead: true }, previous.definitions(), 0);
		this.line = previous?.line ?? { latest: this };
		this.line.latest = this;
	}

	/** Call before the unit's effects come off for good. */
	public settle(): void {
		this.bequeath(save(this.unit, this.leftovers), this.definitions());
	}

	private holder(): Progress {
		return this.line && this.unit.life.isDestroyed ? this.line.latest : this;
	}

	private definitions(): readonly Definition[] {
		return this.will?.definitions ?? definitionsOn(this.unit);
	}

	private bequeath(saved: SavedUnit, definitions: readonly Definition[]): void {
		this.will = { saved, definitions, madeAt: this.unit.world.clock.Now() };
	}

	private take(saved: SavedUnit, catalogue: Catalogue): void {
		const unit = this.unit;
		checkOutsideBatch(unit, "load a save");
		const wasDead = unit.IsDead();
		unit.world.events.during(() => {
			unit.Stats.transact((change) =>
				change.put(this as Progress, "leftovers", load(change, unit, saved, catalogue)),
			);
			if (!wasDead || !unit.life.canRevive() || unit.life.isDestroyed) return;
			// Its health was held empty until now.
			unit.life.revive(1);
			if (!saved.Dead) unit.Stats.Load(saved.Sheet);
		});
	}
}
