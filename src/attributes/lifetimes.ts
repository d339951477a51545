import { getStored, setStored, watchStored } from "../storage";
import type { Clock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { copyIfMutable, weak } from "../support/tables";
import { listen } from "../support/threads";

/**
 * The function that cancels each running lifetime, by instance and attribute key. A lifetime belongs to the stored
 * value, so it does not depend on the Attribute, manager or map that started it.
 */
export const lifetimes = new Map<Instance, Map<string, () => void>>();

/**
 * The values whose lifetimes were still running when their instance was destroyed. These values stay readable, but they
 * still count as temporary, so that a snapshot leaves them out.
 */
const interruptedValues = weak(new Map<Instance, Map<string, unknown>>(), "k");

/** Returns whether the attribute's current value was written with a lifetime. */
export function isTemporary(instance: Instance, key: string): boolean {
	const value = interruptedValues.get(instance)?.get(key);
	return lifetimes.get(instance)?.has(key) || (value !== undefined && isEqual(getStored(instance, key), value));
}

export function cancelLifetime(instance: Instance, key: string): void {
	lifetimes.get(instance)?.get(key)?.();
}

/**
 * Removes the attribute after `seconds`, unless it is overwritten first. Call this just before writing `stored`, so
 * that the lifetime is cancelled if a listener reacts to the write by writing the attribute again.
 */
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
		interruptedValues.set(
			instance,
			(interruptedValues.get(instance) ?? new Map<string, unknown>()).set(key, written),
		);
		cancel();
	});
	lifetimes.set(instance, running.set(key, cancel));
}
