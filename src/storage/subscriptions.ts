import { Subscription } from "../support/Subscription";
import { listen } from "../support/threads";
import { followFolder } from "./folderEvents";
import { findOverflow } from "./Overflow";
import { IS_SERVER, mayPredict, place } from "./place";
import { pollWhilePredicted } from "./polling";
import { type KeySubscription, Watcher, watchers } from "./Watcher";

/** How a subscription behaves on an instance that has to be polled. */
export interface WatchOptions {
	/** Called now and then during polling, so that the subscriber can stop if nothing listens to it any more. */
	readonly checkListeners?: () => void;
	/** Set this for a key that is always in overflow storage in a limited place, whose signals are never silent. */
	readonly skipsPolling?: boolean;
}

function doNothing(): void {}

function subscribe(instance: Instance, subscription: KeySubscription, options?: WatchOptions): () => void {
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

/**
 * `watchStored` for the library's own state, which has many listeners. On a server in an ordinary place it is one plain
 * connection, which takes a fraction of the memory. That connection misses overflow storage that the instance gains
 * later, so the caller must also read the value before it depends on it.
 */
export function connectStored(
	instance: Instance,
	key: string,
	callback: () => void,
	options?: WatchOptions,
): { Disconnect(): void } {
	const isOrdinary = IS_SERVER && !place.hasLimits && !findOverflow(instance);
	if (isOrdinary) return listen(instance.GetAttributeChangedSignal(key), callback);
	return new Subscription(watchStored(instance, key, callback, options));
}

/** Calls back with each key whose value may have changed, and gives the function that stops that. */
export function watchAllStored(
	instance: Instance,
	callback: (key: string) => void,
	options?: WatchOptions,
): () => void {
	return subscribe(instance, { callback }, options);
}
