import { CollectionService } from "@rbxts/services";
import { afterArrival } from "../storage";
import { type Connection, Subscription } from "../support/Subscription";
import { listen, spawnForCaller } from "../support/threads";

/**
 * Calls `start` for every instance that has the tag, now or later, and the function that it gave when the instance
 * loses the tag, leaves the game, or the connection ends.
 */
export function observeTag(tag: string, start: (instance: Instance) => () => void): Connection {
	const stops = new Map<Instance, () => void>();

	const leave = (instance: Instance): void => {
		const stop = stops.get(instance);
		stops.delete(instance);
		stop?.();
	};
	const isWanted = (instance: Instance): boolean =>
		subscription.Connected && instance.HasTag(tag) && instance.IsDescendantOf(game);
	const enter = (instance: Instance): void => {
		// Under deferred signals it may be gone again already.
		if (stops.has(instance) || !isWanted(instance)) return;
		stops.set(instance, start(instance));
		if (!isWanted(instance)) leave(instance);
	};

	const added = listen(CollectionService.GetInstanceAddedSignal(tag), (instance) =>
		afterArrival(() => enter(instance)),
	);
	const removed = listen(CollectionService.GetInstanceRemovedSignal(tag), leave);
	const subscription: Connection = new Subscription(() => {
		added.Disconnect();
		removed.Disconnect();
		for (const [instance] of table.clone(stops)) leave(instance);
	});
	// A thread each, as the signal would give them, so that one failure does not stop the rest.
	for (const instance of CollectionService.GetTagged(tag)) spawnForCaller(() => enter(instance));
	return subscription;
}
