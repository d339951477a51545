import { ChangeHistoryService } from "@rbxts/services";
import { cleanup } from "@rbxts/vide";

/** For as long as the current Vide scope lasts. */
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

/** Gives a function that has `work` run once for any number of calls, later in the frame, unless the scope has ended. */
export function deferring(work: () => void): () => void {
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
