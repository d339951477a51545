import { isEqual } from "./equality";
import { type Connection, type Observer, startObserver, Subscription } from "./Subscription";
import { copyIfMutable } from "./tables";

export interface EntrySource {
	readonly changed: { Connect(callback: (key: string) => void): RBXScriptConnection };
	readonly keys: () => string[];
	/** It must leave `changed` due to fire once the entry differs from what it gave. */
	readonly get: (key: string) => unknown;
}

/** Keeps an observer running for each entry's current value. The connection is in `active` until it ends. */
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

	// What an observer changes waits until it has returned, so that each clean-up comes before the next call.
	let waiting: string[] | undefined;
	const catchUp = (keys: string[]): void => {
		if (waiting) return keys.forEach((key) => waiting!.push(key));
		waiting = keys;
		for (const key of keys) if (subscription.Connected) restart(key);
		waiting = undefined;
	};

	// eslint-disable-next-line no-restricted-properties -- it ends with the observer's script, on purpose
	const connection = source.changed.Connect((key) => catchUp([key]));
	const subscription: Connection = new Subscription(() => {
		connection.Disconnect();
		active.delete(subscription);
		const ended = table.clone(runs);
		runs.clear();
		for (const [, { cleanUp }] of ended) cleanUp();
	});
	active.add(subscription);
	catchUp(source.keys());
	return subscription;
}
