import { LazySignal } from "./LazySignal";
import { type Connection, type Observer, startObserver, Subscription } from "./Subscription";

/**
 * Runs a user's observer for each item that one of the library's subscriptions finds. The library's subscription
 * outlives the user's script, but the observer must stop with that script. So once `relayTo` has returned, the observer
 * is called through a signal connection that belongs to the user's script.
 */
export function relayTo<Args extends unknown[]>(
	observer: Observer<Args> | undefined,
	subscribe: (start: (...args: Args) => () => void) => Connection,
): Connection {
	if (!observer) return subscribe(() => () => {});
	const calls = new LazySignal<[call: () => void]>();
	// eslint-disable-next-line no-restricted-properties -- it is the caller's, on purpose
	calls.Connect((call) => call());

	let hasReturned = false;
	const source = subscribe((...args) => {
		let hasEnded = false;
		let cleanUp: (() => void) | undefined;
		const call = (): void => {
			if (!hasEnded) cleanUp = startObserver(observer, ...args);
			if (hasEnded) cleanUp?.();
		};
		if (hasReturned) calls.fire(call);
		else call();
		return () => {
			hasEnded = true;
			cleanUp?.();
		};
	});
	hasReturned = true;

	return new Subscription(() => {
		source.Disconnect();
		calls.destroy();
	});
}
