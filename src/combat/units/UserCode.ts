import { attempt } from "../../support/attempt";

/** Limits nesting, because hooks that respond to a hit with another hit could otherwise recurse forever. */
const MAX_DEPTH = 8;

/** Runs user-supplied callbacks for a world: hooks, and functions inside definitions. */
export class UserCode {
	public depth = 0;

	/** Returns the callback's result. Throws if the callback throws, yields or is nested too deeply. */
	public run<T, R>(callback: (argument: T) => R, argument: T): R {
		if (this.depth >= MAX_DEPTH) error(`hooks and actions are nested more than ${MAX_DEPTH} deep`, 0);
		this.depth += 1;
		const [didRun, result] = attempt(callback, argument);
		this.depth -= 1;
		return didRun ? result : error(tostring(result), 0);
	}
}
