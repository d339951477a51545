import { baseKeyOf, readBase } from "../../encoding/statRecords";
import type { OpenTransaction } from "../../stats/internalApi";
import { getStored } from "../../storage";
import { listen } from "../../support/threads";
import { MOVEMENT } from "../definitions/combatStats";
import { KEYS } from "../published/keys";
import type { BaseUnit } from "../units/BaseUnit";

type Property = (typeof MOVEMENT)[number];

/**
 * Restores the base movement values of a cloned unit's Humanoid. A clone of a slowed or hastened unit starts with the
 * modified speed in its Humanoid, so the original speed is read from the stat's stored base.
 */
export function restoreInherited(transaction: OpenTransaction, instance: Instance): void {
	for (const name of MOVEMENT) {
		const published = getStored(instance, KEYS.Passing.of(name)) === name ? getStored(instance, name) : undefined;
		const base = typeIs(published, "number")
			? readBase(getStored(instance, baseKeyOf(name)), published)
			: undefined;
		const humanoid = base === undefined ? undefined : instance.FindFirstChildOfClass("Humanoid");
		if (humanoid) transaction.afterCommit(() => (humanoid[name] = base!));
	}
}

/**
 * Makes a Humanoid's movement properties follow the stats of the same names. A stat is implied if the sheet has the
 * stat only so that an effect or an item can modify it. The base of an implied stat is the Humanoid's property,
 * whichever script sets the property.
 */
export class Movement {
	/** For each property, the stat value that was last written to the Humanoid. */
	private readonly pushed = new Map<Property, number>();
	/**
	 * For each implied stat, the value that the Humanoid's property held after the last write. The value is read back
	 * from the Humanoid, because Roblox may round or clamp what was written.
	 */
	private readonly impliedValues = new Map<Property, number>();
	private isWriting = false;

	public constructor(
		private readonly unit: BaseUnit,
		private readonly humanoid: Humanoid,
		private readonly connections: RBXScriptConnection[],
	) {
		// Implied stats may remain from an earlier binding, and the Humanoid may have different values by now.
		for (const name of MOVEMENT)
			if (unit.Stats.stats.get(name)?.isImplied) this.trackImplied(name, unit.Stats.GetBase(name));
	}

	public baseFor(stat: string): number | undefined {
		const property = MOVEMENT.find((name) => name === stat);
		return property && this.humanoid[property];
	}

	/** Makes a value that a script has written to the Humanoid the new base of the implied stat. */
	public pull(): void {
		const sheet = this.unit.Stats;
		for (const [name, expected] of this.impliedValues) {
			const base = this.humanoid[name];
			if (base === expected || base - base !== 0 || this.isWriting || sheet.transaction || sheet.isDestroyed())
				continue;
			this.impliedValues.set(name, base);
			this.pushed.delete(name);
			sheet.transact(() => sheet.implyStat(name, base), true);
		}
	}

	/** Writes the movement stats that have changed to the Humanoid. */
	public push(): void {
		const { humanoid, unit } = this;
		for (const name of MOVEMENT) {
			const value = unit.Stats.values[name];
			if (value === undefined || value === this.pushed.get(name)) continue;
			this.pushed.set(name, value);
			this.isWriting = true;
			humanoid[name] = value;
			this.isWriting = false;

			if (!this.isDefinedStat(name)) this.trackImplied(name, humanoid[name]);
			// A Humanoid uses either JumpPower or JumpHeight, so select the property that the sheet defines.
			else if (name !== "WalkSpeed") humanoid.UseJumpPower = this.isDefinedStat("JumpPower");
		}
	}

	/** Restores the base of each implied stat to the Humanoid, unless a script has just written a different value. */
	public release(): void {
		this.isWriting = true;
		for (const [name, expected] of this.impliedValues) {
			if (this.humanoid[name] === expected) this.humanoid[name] = this.unit.Stats.GetBase(name);
		}
		this.isWriting = false;
	}

	private isDefinedStat(name: Property): boolean {
		const stat = this.unit.Stats.stats.get(name);
		return stat !== undefined && !stat.isImplied;
	}

	private trackImplied(name: Property, expected: number): void {
		if (!this.impliedValues.has(name))
			this.connections.push(listen(this.humanoid.GetPropertyChangedSignal(name), () => this.pull()));
		this.impliedValues.set(name, expected);
	}
}
