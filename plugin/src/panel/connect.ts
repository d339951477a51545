import { ChangeHistoryService } from "@rbxts/services";
import { cleanup } from "@rbxts/vide";

/** Connects to a signal, and disconnects when the current Vide scope is destroyed. */
export function connect<Args extends unknown[]>(
	signal: RBXScriptSignal<(...args: Args) => void>,
	handler: (...args: Args) => void,
): void {
	cleanup(signal.Connect(handler));
}

export function onUndoOrRedo(handler: () => void): void {
	connect(ChangeHistoryService.OnUndo, handler);
	connect(ChangeHistoryService.OnRedo, handler);
}

/**
 * Returns a function that schedules `work` for later in the frame. Several calls before then run `work` only once.
 * `work` does not run if the current Vide scope has been destroyed.
 */
export function deferOnce(work: () => void): () => void {
	let [isDue, hasEnded] = [false, false];
	cleanup(() => (hasEnded = true));
	return () => {
		if (isDue) return;
		isDue = true;
		task.defer(() => {
			isDue = false;
			if (!hasEnded) work();
		});
	};
}
