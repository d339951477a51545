import { enforce, record, satisfying, wholeBetween } from "../../support/checks";
import { LazySignal, type ReadonlySignal } from "../../support/LazySignal";
import { requireColon } from "../../support/requireColon";
import type { WorldState } from "../units/Fighter";
import type { CombatWorld } from "../types";

const DEFAULT_LIMIT = 200;

const anyWorld = satisfying("a CombatWorld", (value) => typeIs(value, "table") && "HitResolved" in value);
const optionsShape = record({ Limit: wholeBetween(1, math.huge) });

/**
 * Tells a world's hits, healing, effects, skills and deaths in plain sentences, in the order that they happen.
 * @example
 * new CombatLog(world).LineAdded.Connect(print); // Knight hits Orc for 5 damage.
 */
export class CombatLog {
	public readonly LineAdded: ReadonlySignal<[line: string]>;
	private readonly lineAdded = new LazySignal<[line: string]>();
	private readonly lines = new Array<string>();
	private readonly limit: number;

	/** `Limit` is how many of the latest lines it keeps, 200 by default. */
	public constructor(
		private readonly world: CombatWorld,
		options: { readonly Limit?: number } = {},
	) {
		enforce("CombatLog.new", anyWorld, world, "world");
		enforce("CombatLog.new", optionsShape, options, "options");
		this.LineAdded = this.lineAdded;
		this.limit = options.Limit ?? DEFAULT_LIMIT;
		const state = world as unknown as WorldState;
		state.logs = [...(state.logs || []), this];
	}

	public GetLines(): string[] {
		return table.clone(this.lines);
	}

	public Clear(): void {
		this.lines.clear();
	}

	/** Stops listening. The lines stay. */
	public Destroy(): void {
		const state = this.world as unknown as WorldState;
		const others = (state.logs || []).filter((log) => log !== this);
		state.logs = others.isEmpty() ? false : others;
		this.lineAdded.destroy();
	}

	/** @internal */
	public write(line: string): void {
		if (this.lines.push(line) > this.limit) this.lines.shift();
		this.lineAdded.fire(line);
	}
}

requireColon(CombatLog);
