// Roblox ends a connection or a thread along with the script whose call made it, even inside our functions. What we
// start must outlive a Tool or an NPC, so it is all started here. The linter allows it nowhere else.
import { fail } from "./errors";

/** A copy of the anchor module with no parent, so it survives even the removal of a model that holds this library. */
const anchorModule = script.Parent!.WaitForChild("anchor").Clone() as ModuleScript;
const anchor = { module: anchorModule, gate: require(anchorModule) as BindableFunction };

/**
 * Runs `work` so that the connections and threads that it starts belong to the library. `work` must not yield. `Invoke`
 * needs a thread that can yield, and we may be inside a metamethod.
 */
function asLibrary(work: () => void): void {
	if (coroutine.isyieldable()) anchor.gate.Invoke(work);
	else coroutine.wrap(() => anchor.gate.Invoke(work))();
}

/** Connects to one of the engine's signals, until it is disconnected or its instance is destroyed. */
export function listen<T extends Callback>(signal: RBXScriptSignal<T>, callback: T): RBXScriptConnection {
	let connection!: RBXScriptConnection;
	asLibrary(() => {
		connection = signal.Connect(callback);
	});
	return connection;
}

/** Sets a BindableFunction's callback, which goes on working whatever becomes of the calling script. */
export function serveOwn(bindable: BindableFunction, callback: Callback): void {
	asLibrary(() => {
		bindable.OnInvoke = callback;
	});
}

/** Invokes a BindableFunction without yielding. Returns undefined if the call throws or does not finish at once. */
export function invokeAtOnce(bindable: BindableFunction, argument: unknown): unknown {
	return coroutine.wrap(() => {
		const [isOk, result] = pcall(() => bindable.Invoke(argument));
		return isOk ? result : undefined;
	})();
}

/** `task.spawn`, for work that goes on whatever becomes of the calling script. */
export function spawnOwn(work: () => void): void {
	asLibrary(() => {
		task.spawn(work);
	});
}

/** `task.defer`, for work that goes on whatever becomes of the calling script. */
export function deferOwn(work: () => void): void {
	asLibrary(() => {
		task.defer(work);
	});
}

/** `task.spawn`, for a user's listener, which should end with the calling script. */
export function spawnForCaller(work: () => void): void {
	task.spawn(work);
}

/**
 * Yields until the function that `begin` was given is called, and not on any other wake-up: a `task.wait` that failed
 * inside a hook may still wake this thread.
 */
export function suspend(subject: () => string, begin: (wake: () => void) => void): void {
	if (!coroutine.isyieldable()) fail(`${subject()}: cannot wait inside a Batch or a hook`);
	const thread = coroutine.running();
	let isWoken = false;
	begin(() => {
		if (isWoken) return;
		isWoken = true;
		if (coroutine.status(thread) === "suspended") task.spawn(thread);
	});
	while (!isWoken) coroutine.yield();
}
