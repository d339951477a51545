import { callable, enforce, oneOf } from "../../support/checks";
import { report } from "../../support/errors";
import { type Connection, Subscription } from "../../support/Subscription";
import { amountsByType } from "../definitions/amountShapes";
import { outcomeShape } from "../definitions/conditionShapes";
import type { Direction, Hook, Phase } from "../types/damage";
import type { MutableHit } from "./DamageUnit";

interface HookEntry {
	readonly phase: Phase;
	readonly direction?: Direction;
	readonly hook: Hook;
	readonly connection: Connection;
}

const NONE: readonly HookEntry[] = [];

const phaseShape = oneOf("Precheck", "Accuracy", "Damage", "Modifiers", "Finalize");

/** Runs one hook. If the hook fails or writes invalid values, the error is reported and the hit is restored. */
function runHook({ hook, phase }: HookEntry, hit: MutableHit): void {
	const before = { ...hit, Amounts: table.clone(hit.Amounts) };
	const [didRun, problem] = pcall(() => before.Target.world.userCode.run(hook, hit));
	const problems = didRun ? [] : [tostring(problem)];
	outcomeShape(hit.Outcome, "hit.Outcome", problems);
	amountsByType(hit.Amounts, "hit.Amounts", problems);
	if (!problems.isEmpty())
		report(`${before.Target.Instance.GetFullName()}: a ${phase} hook was skipped: ${problems[0]}`);

	// A hook may change only `Outcome` and `Amounts`, and only before the hit has been applied.
	if (problems.isEmpty() && phase !== "Finalize") {
		before.Outcome = hit.Outcome;
		before.Amounts = table.clone(hit.Amounts);
	}
	for (const [key, value] of pairs(before)) rawset(hit, key, value);
}

/** The damage hooks of one world or one unit. */
export class Hooks {
	/** The list is replaced rather than mutated, so that a running hook can add or remove hooks. */
	private entries = NONE;
	public isEmpty = true;

	public add(phase: Phase, hook: Hook, direction?: Direction): Connection {
		enforce("AddHook", phaseShape, phase, "phase");
		enforce("AddHook", callable, hook, "hook");
		const connection: Connection = new Subscription(() =>
			this.replace(this.entries.filter((entry) => entry.connection !== connection)),
		);
		this.replace([...this.entries, { phase, direction, hook, connection }]);
		return connection;
	}

	public run(phase: Phase, hit: MutableHit, direction?: Direction): void {
		for (const entry of this.entries) {
			if (entry.phase === phase && entry.direction === direction && entry.connection.Connected)
				runHook(entry, hit);
		}
	}

	public clear(): void {
		this.replace(NONE);
	}

	private replace(entries: readonly HookEntry[]): void {
		this.entries = entries;
		this.isEmpty = entries.isEmpty();
	}
}

/** Runs the world's hooks for a phase, then the source's, then the target's. Each group runs in the order added. */
export function runHooks(phase: Phase, hit: MutableHit): void {
	const { Source, Target } = hit;
	Target.world.hooks.run(phase, hit);
	Source?.hooks.run(phase, hit, "Outgoing");
	Target.hooks.run(phase, hit, "Incoming");
}
