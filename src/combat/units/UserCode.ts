import { attempt } from "../../support/attempt";

/** Hooks that answer hits with hits could go on for ever. */
const MAX_DEPTH = 8;

/** Runs a world's hooks, and the functions in its definitions. */
export class UserCode {
	public depth = 0;

	/** Throws what the callback does, or if it yields. */
	public run<T, R>(callback: (argument: T) => R, argument: T): R {
		if (this.depth >= MAX_DEPTH) error(`hooks and actions are nested more than ${MAX_DEPTH} deep`, 0);
		this.depth += 1;
		const [didRun, result] = attempt(callback, argument);
		this.depth -= 1;
		return didRun ? result : error(tostring(result), 0);
	}
}
