import { baseKeyOf, readBase } from "../../encoding/statRecords";
import type { OpenTransaction } from "../../stats/internalApi";
import { getStored } from "../../storage";
import { listen } from "../../support/threads";
import { MOVEMENT } from "../definitions/combatStats";
import { KEYS } from "../published/keys";
import type { BaseUnit } from "../units/BaseUnit";

type Property = (typeof MOVEMENT)[number];

/** A copy of a slowed or hastened unit has that speed in its Humanoid. This gives it back the one that was lent. */
export function restoreInherited(change: OpenTransaction, instance: Instance): void {
	for (const name of MOVEMENT) {
		const shown = getStored(instance, KEYS.Passing.of(name)) === name ? getStored(instance, name) : undefined;
		const base = typeIs(shown, "number") ? readBase(getStored(instance, baseKeyOf(name)), shown) : undefined;
		const humanoid = base === undefined ? undefined : instance.FindFirstChildOfClass("Humanoid");
		if (humanoid) change.after(() => (humanoid[name] = base!));
	}
}

/**
 * Makes a Humanoid's movement follow the stats of the same names. Where the sheet has one only for an effect or an item
 * to modify, the property is that stat's base, whoever sets it.
 */
export class Movement {
	/** The stat's value when it was last written. */
	private readonly pushed = new Map<Property, number>();
	/** What each of those bases' properties held after our last write, as Roblox may round or clamp it. */
	private readonly lent = new Map<Property, number>();
	private isWriting = false;

	public constructor(
		private readonly unit: BaseUnit,
		private readonly humanoid: Humanoid,
		private readonly connections: RBXScriptConnection[],
	) {
		// An earlier binding left these, and the Humanoid may have other numbers by now.
		for (const name of MOVEMENT)
			if (unit.Stats.stats.get(name)?.isImplied) this.noteLent(name, unit.Stats.GetBase(name));
	}

	public baseFor(stat: string): number | undefined {
		const property = MOVEMENT.find((name) => name === stat);
		return property && this.humanoid[property];
	}

	public pull(): void {
		const sheet = this.unit.Stats;
		for (const [name, held] of this.lent) {
			const base = this.humanoid[name];
			if (base === held || base - base !== 0 || this.isWriting || sheet.transaction || sheet.isDestroyed())
				continue;
			this.lent.set(name, base);
			this.pushed.delete(name);
			sheet.transact(() => sheet.implyStat(name, base), true);
		}
	}

	public push(): void {
		const { humanoid, unit } = this;
		for (const name of MOVEMENT) {
			const value = unit.Stats.values[name];
			if (value === undefined || value === this.pushed.get(name)) continue;
			this.pushed.set(name, value);
			this.isWriting = true;
			humanoid[name] = value;
			this.isWriting = false;

			if (!this.isOwn(name)) this.noteLent(name, humanoid[name]);
			// Only one of the two jump properties counts.
			else if (name !== "WalkSpeed") humanoid.UseJumpPower = this.isOwn("JumpPower");
		}
	}

	/** Gives the Humanoid back the numbers that it lent, unless a script has just set others. */
	public release(): void {
		this.isWriting = true;
		for (const [name, held] of this.lent) {
			if (this.humanoid[name] === held) this.humanoid[name] = this.unit.Stats.GetBase(name);
		}
		this.isWriting = false;
	}

	private isOwn(name: Property): boolean {
		const stat = this.unit.Stats.stats.get(name);
		return stat !== undefined && !stat.isImplied;
	}

	private noteLent(name: Property, held: number): void {
		if (!this.lent.has(name))
			this.connections.push(listen(this.humanoid.GetPropertyChangedSignal(name), () => this.pull()));
		this.lent.set(name, held);
	}
}
