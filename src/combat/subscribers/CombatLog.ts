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
 * Describes a world's hits, healing, effects, skills and deaths in plain sentences, in the order that they happen. Use
 * a log to debug a fight or to show a battle feed.
 * @example
 * new CombatLog(world).LineAdded.Connect(print); // Knight hits Orc for 5 damage.
 */
export class CombatLog {
	/** Fires with each new line, such as "Knight hits Orc for 5 damage." */
	public readonly LineAdded: ReadonlySignal<[line: string]>;
	private readonly lineAdded = new LazySignal<[line: string]>();
	private readonly lines = new Array<string>();
	private readonly limit: number;
	private readonly unsubscribe: () => void;

	/**
	 * Starts logging a world. The log stops when you destroy the log or the world.
	 * @param world - The world to log.
	 * @param options - Optional settings for the log.
	 * @throws If `world` is not a `CombatWorld`, `options` has an unknown key, or `Limit` is not a whole number of at
	 * least 1.
	 */
	public constructor(
		world: CombatWorld,
		options: {
			/**
			 * How many lines the log keeps. Once the log is full, each new line replaces the oldest line.
			 * @defaultValue 200
			 */
			readonly Limit?: number;
		} = {},
	) {
		enforce("CombatLog.new", anyWorld, world, "world");
		enforce("CombatLog.new", optionsShape, options, "options");
		this.LineAdded = this.lineAdded;
		this.limit = options.Limit ?? DEFAULT_LIMIT;
		const { events } = world as CombatWorld & BaseWorld;
		this.unsubscribe = events.subscribe({
			...createLogSubscriber((line) => this.write(line)),
			WorldEnded: () => this.Destroy(),
		});
	}

	/**
	 * Gets the lines that the log has kept.
	 * @returns A new array of the lines, oldest first.
	 */
	public GetLines(): string[] {
		return table.clone(this.lines);
	}

	/** Removes all the lines. The log keeps recording new lines. */
	public Clear(): void {
		this.lines.clear();
	}

	/** Stops recording and disconnects every `LineAdded` listener. `GetLines` still returns the existing lines. */
	public Destroy(): void {
		this.unsubscribe();
		this.lineAdded.destroy();
	}

	private write(line: string | undefined): void {
		if (line === undefined) return;
		if (this.lines.push(line) > this.limit) this.lines.shift();
		this.lineAdded.fire(line);
	}
}

requireColon(CombatLog);
