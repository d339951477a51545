import { attempt } from "../../support/attempt";

/** Hooks that answer hits with hits could go on for ever. */
const MAX_DEPTH = 8;

/** Runs a world's hooks and `Run` actions. */
export class UserCode {
	private depth = 0;

	/** Gives what went wrong, if anything. */
	public run<T>(callback: (argument: T) => void, argument: T): string | undefined {
		if (this.depth >= MAX_DEPTH) return `hooks and actions are nested more than ${MAX_DEPTH} deep`;
		this.depth += 1;
		const [didRun, problem] = attempt(callback, argument);
		this.depth -= 1;
		return didRun ? undefined : tostring(problem);
	}
}
