import { listen } from "../../support/threads";
import type { Fighter } from "../units/Fighter";

const PROPERTIES = ["WalkSpeed", "JumpPower", "JumpHeight"] as const;

type Property = (typeof PROPERTIES)[number];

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
		private readonly unit: Fighter,
		private readonly humanoid: Humanoid,
		private readonly connections: RBXScriptConnection[],
	) {}

	public baseFor(stat: string): number | undefined {
		const property = PROPERTIES.find((name) => name === stat);
		return property && this.humanoid[property];
	}

	public pull(): void {
		const sheet = this.unit.Stats;
		for (const [name, held] of this.lent) {
			const base = this.humanoid[name];
			if (base === held || base - base !== 0 || this.isWriting || sheet.change || sheet.isDestroyed()) continue;
			this.lent.set(name, base);
			this.pushed.delete(name);
			sheet.transact(() => sheet.implyStat(name, base), true);
		}
	}

	public push(): void {
		const { humanoid, unit } = this;
		for (const name of PROPERTIES) {
			const value = unit.Stats.values[name];
			if (value === undefined || value === this.pushed.get(name)) continue;
			this.pushed.set(name, value);
			this.isWriting = true;
			humanoid[name] = value;
			this.isWriting = false;

			if (!this.isOwn(name)) this.noteLent(name);
			// Only one of the two jump properties counts.
			else if (name !== "WalkSpeed") humanoid.UseJumpPower = this.isOwn("JumpPower");
		}
	}

	/** Gives the Humanoid back the numbers that it lent. */
	public release(): void {
		this.isWriting = true;
		for (const [name] of this.lent) this.humanoid[name] = this.unit.Stats.GetBase(name);
		this.isWriting = false;
	}

	private isOwn(name: Property): boolean {
		const stat = this.unit.Stats.stats.get(name);
		return stat !== undefined && !stat.isImplied;
	}

	private noteLent(name: Property): void {
		if (!this.lent.has(name))
			this.connections.push(listen(this.humanoid.GetPropertyChangedSignal(name), () => this.pull()));
		this.lent.set(name, this.humanoid[name]);
	}
}
