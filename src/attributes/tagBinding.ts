import { CollectionService } from "@rbxts/services";
import { afterArrival } from "../storage";
import { type Connection, Subscription } from "../support/Subscription";
import { listen, spawnForCaller } from "../support/threads";

/**
 * Calls `start` for every instance that has the tag, now or later. The function that `start` returns is called when the
 * instance loses the tag, when the instance leaves the game, or when the connection is disconnected.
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
		// Under deferred signals, the instance may already have lost the tag or left the game.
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
	// Each instance gets its own thread, as it would from the signal, so that one error does not stop the other calls.
	for (const instance of CollectionService.GetTagged(tag)) spawnForCaller(() => enter(instance));
	return subscription;
}
