import { enforce, record, satisfying, wholeBetween } from "../../support/checks";
import { LazySignal, type ReadonlySignal } from "../../support/LazySignal";
import { requireColon } from "../../support/requireColon";
import type { CombatWorld } from "../types";
import type { BaseWorld } from "../units/BaseUnit";
import { createLogSubscriber } from "./logLines";

const DEFAULT_LIMIT = 200;

const anyWorld = satisfying("a CombatWorld", (value) => typeIs(value, "table") && "events" in value);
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
	private readonly stopReading: () => void;

	/** `Limit` is how many of the latest lines it keeps, 200 by default. */
	public constructor(world: CombatWorld, options: { readonly Limit?: number } = {}) {
		enforce("CombatLog.new", anyWorld, world, "world");
		enforce("CombatLog.new", optionsShape, options, "options");
		this.LineAdded = this.lineAdded;
		this.limit = options.Limit ?? DEFAULT_LIMIT;
		const { events } = world as CombatWorld & BaseWorld;
		this.stopReading = events.subscribe({
			...createLogSubscriber((line) => this.write(line)),
			WorldEnded: () => this.Destroy(),
		});
	}

	public GetLines(): string[] {
		return table.clone(this.lines);
	}

	public Clear(): void {
		this.lines.clear();
	}

	/** Stops listening. The lines stay. */
	public Destroy(): void {
		this.stopReading();
		this.lineAdded.destroy();
	}

	private write(line: string | undefined): void {
		if (line === undefined) return;
		if (this.lines.push(line) > this.limit) this.lines.shift();
		this.lineAdded.fire(line);
	}
}

requireColon(CombatLog);
