import { getStored, setStored, watchStored } from "../storage";
import type { Clock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { copyIfMutable, weak } from "../support/tables";
import { listen } from "../support/threads";

/** The function that cancels each running lifetime, by instance and key. It belongs to the value, not to a wrapper. */
export const lifetimes = new Map<Instance, Map<string, () => void>>();

/** The values whose lifetimes were cut short by their instance's end. They stay readable, but were never meant to last. */
const cutShort = weak(new Map<Instance, Map<string, unknown>>(), "k");

export function isTemporary(instance: Instance, key: string): boolean {
	const value = cutShort.get(instance)?.get(key);
	return lifetimes.get(instance)?.has(key) || (value !== undefined && isEqual(getStored(instance, key), value));
}

export function cancelLifetime(instance: Instance, key: string): void {
	lifetimes.get(instance)?.get(key)?.();
}

/** Call just before writing `stored`, so that a listener that writes again cancels it. */
export function startLifetime(instance: Instance, key: string, stored: unknown, seconds: number, clock: Clock): void {
	const running = lifetimes.get(instance) ?? new Map<string, () => void>();
	const written = copyIfMutable(stored);
	const isOverwritten = (): boolean => !isEqual(getStored(instance, key), written);

	const cancel = (): void => {
		clock.cancel(timer);
		stopWatching();
		destroying.Disconnect();
		running.delete(key);
		if (running.isEmpty()) lifetimes.delete(instance);
	};
	const timer = clock.schedule(clock.Now() + seconds, () => {
		cancel();
		if (!isOverwritten()) setStored(instance, key, undefined);
	});
	const stopWatching = watchStored(instance, key, () => {
		if (isOverwritten()) cancel();
	});
	const destroying = listen(instance.Destroying, () => {
		cutShort.set(instance, (cutShort.get(instance) ?? new Map<string, unknown>()).set(key, written));
		cancel();
	});
	lifetimes.set(instance, running.set(key, cancel));
}
