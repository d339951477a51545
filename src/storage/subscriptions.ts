import { followFolder } from "./folderEvents";
import { findOverflow } from "./Overflow";
import { mayPredict } from "./place";
import { pollWhilePredicted } from "./polling";
import { type Subscription, Watcher, watchers } from "./Watcher";

/** How a subscription behaves on an instance that has to be polled. */
export interface WatchOptions {
	/** Called now and then during polling, so that the subscriber can stop if nothing listens to it any more. */
	readonly checkListeners?: () => void;
	/** Set this for a key that is always in overflow storage in a limited place, whose signals are never silent. */
	readonly skipsPolling?: boolean;
}

function doNothing(): void {}

function subscribe(instance: Instance, subscription: Subscription, options?: WatchOptions): () => void {
	const watcher = watchers.get(instance) ?? new Watcher(instance);
	watchers.set(instance, watcher);
	const overflow = findOverflow(instance);
	if (overflow) followFolder(instance, overflow);

	const stopWatching = watcher.add(instance, subscription);
	if (options?.skipsPolling || !mayPredict()) return stopWatching;
	const stopPolling = pollWhilePredicted(instance, watcher, options?.checkListeners ?? doNothing);
	return () => {
		stopWatching();
		stopPolling();
	};
}

/** Calls back whenever a key's value may have changed, and gives the function that stops that. */
export function watchStored(instance: Instance, key: string, callback: () => void, options?: WatchOptions): () => void {
	return subscribe(instance, { key, callback }, options);
}

/** Calls back with each key whose value may have changed, and gives the function that stops that. */
export function watchAllStored(
	instance: Instance,
	callback: (key: string) => void,
	options?: WatchOptions,
): () => void {
	return subscribe(instance, { callback }, options);
}
