import { attempt } from "../../support/attempt";
import { callable, enforce, mapOf, nonNegative, oneOf } from "../../support/checks";
import { report } from "../../support/errors";
import { type Connection, Subscription } from "../../support/Subscription";
import type { UnitState, WorldState } from "../units/Fighter";
import type { Direction, Hit, Hook, Phase } from "../types/damage";

export interface HookEntry {
	readonly phase: Phase;
	readonly direction?: Direction;
	readonly hook: Hook;
	readonly connection: Connection;
}

/** Hooks that answer hits with hits could go on for ever. */
const MAX_DEPTH = 8;

const phaseShape = oneOf("Precheck", "Accuracy", "Damage", "Modifiers", "Finalize");
const outcomeShape = oneOf("Hit", "Missed", "Immune", "Protected", "Friendly", "Dead", "Unable", "Cancelled");
const amountsShape = mapOf(nonNegative);

export function addHook(owner: UnitState | WorldState, phase: Phase, hook: Hook, direction?: Direction): Connection {
	enforce("AddHook", phaseShape, phase, "phase");
	enforce("AddHook", callable, hook, "hook");
	const connection: Connection = new Subscription(() => {
		const others = (owner.hooks || []).filter((entry) => entry.connection !== connection);
		owner.hooks = others.isEmpty() ? false : others;
	});
	owner.hooks = [...(owner.hooks || []), { phase, direction, hook, connection }];
	return connection;
}

/** Runs a user's function in the middle of a fight, and gives what went wrong, if anything. */
export function runUserCode<T>(world: WorldState, callback: (argument: T) => void, argument: T): string | undefined {
	if (world.depth >= MAX_DEPTH) return `hooks and actions are nested more than ${MAX_DEPTH} deep`;
	world.depth += 1;
	const [didRun, problem] = attempt(callback, argument);
	world.depth -= 1;
	return didRun ? undefined : tostring(problem);
}

function runHook(world: WorldState, { hook, phase }: HookEntry, hit: Hit): void {
	const before = { ...hit, Amounts: table.clone(hit.Amounts) };
	const failure = runUserCode(world, hook, hit);
	const faults = failure === undefined ? [] : [failure];
	outcomeShape(hit.Outcome, "hit.Outcome", faults);
	amountsShape(hit.Amounts, "hit.Amounts", faults);
	if (!faults.isEmpty()) report(`${before.Target.Instance.GetFullName()}: a ${phase} hook was skipped: ${faults[0]}`);

	// Only those two are the hook's to change, and only until the hit has been applied.
	const kept =
		faults.isEmpty() && phase !== "Finalize"
			? { ...before, Outcome: hit.Outcome, Amounts: table.clone(hit.Amounts) }
			: before;
	for (const [key, value] of pairs(kept)) (hit as unknown as Record<string, unknown>)[key] = value;
}

/** The world's hooks, then the source's, then the target's, each in the order added. */
export function runHooks(phase: Phase, hit: Hit, target: UnitState, source: UnitState | undefined): void {
	const world = target.world;
	const run = (hooks: readonly HookEntry[] | false | undefined, direction?: Direction): void => {
		for (const entry of hooks || []) {
			if (entry.phase === phase && entry.direction === direction && entry.connection.Connected)
				runHook(world, entry, hit);
		}
	};
	run(world.hooks);
	run(source?.hooks, "Outgoing");
	run(target.hooks, "Incoming");
}
