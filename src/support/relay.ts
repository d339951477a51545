import { LazySignal } from "./LazySignal";
import { type Connection, type Observer, startObserver, Subscription } from "./Subscription";

/**
 * Runs a user's observer for what a subscription of ours finds. The subscription outlives the user's script and the
 * observer must not, so after this call has returned the observer is reached through a connection of that script's.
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
		let isOver = false;
		let cleanUp: (() => void) | undefined;
		const call = (): void => {
			if (!isOver) cleanUp = startObserver(observer, ...args);
			if (isOver) cleanUp?.();
		};
		if (hasReturned) calls.fire(call);
		else call();
		return () => {
			isOver = true;
			cleanUp?.();
		};
	});
	hasReturned = true;

	return new Subscription(() => {
		source.Disconnect();
		calls.destroy();
	});
}
