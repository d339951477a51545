import { isEqual } from "./equality";
import { type Connection, type Observer, startObserver, Subscription } from "./Subscription";
import { copyIfMutable } from "./tables";

/** A keyed collection that `observeEntries` can observe. `changed` fires with the key of an entry that changed. */
export interface EntrySource {
	readonly changed: { Connect(callback: (key: string) => void): RBXScriptConnection };
	readonly keys: () => string[];
	/**
	 * Returns an entry's value. After this call, `changed` must fire once the entry differs from the returned value.
	 */
	readonly get: (key: string) => unknown;
}

/**
 * Runs the observer for each entry. When an entry changes, the observer's clean-up runs, and the observer runs again
 * unless the entry was removed. The returned connection is kept in `active` until it is disconnected.
 */
export function observeEntries(
	source: EntrySource,
	active: Set<Connection>,
	observer: Observer<[key: string, value: unknown]>,
): Connection {
	const runs = new Map<string, { readonly value: unknown; readonly cleanUp: () => void }>();

	const restart = (key: string): void => {
		const [value, previous] = [source.get(key), runs.get(key)];
		if (isEqual(value, previous?.value)) return;
		runs.delete(key);
		previous?.cleanUp();
		// The observer or its clean-up may end the subscription.
		if (value === undefined || !subscription.Connected) return;
		const run = { value: copyIfMutable(value), cleanUp: startObserver(observer, key, value) };
		if (subscription.Connected) runs.set(key, run);
		else run.cleanUp();
	};

	// Changes that an observer makes are queued until the observer returns, so each clean-up precedes the next call.
	let pendingKeys: string[] | undefined;
	const syncKeys = (keys: string[]): void => {
		if (pendingKeys) return keys.forEach((key) => pendingKeys!.push(key));
		pendingKeys = keys;
		for (const key of keys) if (subscription.Connected) restart(key);
		pendingKeys = undefined;
	};

	// eslint-disable-next-line no-restricted-properties -- it ends with the observer's script, on purpose
	const connection = source.changed.Connect((key) => syncKeys([key]));
	const subscription: Connection = new Subscription(() => {
		connection.Disconnect();
		active.delete(subscription);
		const endedRuns = table.clone(runs);
		runs.clear();
		for (const [, { cleanUp }] of endedRuns) cleanUp();
	});
	active.add(subscription);
	syncKeys(source.keys());
	return subscription;
}
