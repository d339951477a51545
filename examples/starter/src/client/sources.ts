import type { PoolView, UnitView } from "@rbxts/attribute-kit";
import { RunService, Workspace } from "@rbxts/services";
import { cleanup, source } from "@rbxts/vide";

/** Views give the times at which things end, so whatever counts down reads this. */
export const now = source(Workspace.GetServerTimeNow());
RunService.Heartbeat.Connect(() => now(Workspace.GetServerTimeNow()));

/** Reads something again whenever the unit's effects, cooldowns, cast or gear change. */
export function watch<T>(view: UnitView, read: () => T): () => T {
	const value = source(read());
	cleanup(view.Changed.Connect(() => value(read())));
	return value;
}

export function watchPool(pool: PoolView): () => { value: number; max: number } {
	const state = source({ value: pool.Get(), max: pool.GetMax() });
	cleanup(
		pool.Observe((value, max) => {
			state({ value, max });
		}),
	);
	return state;
}
