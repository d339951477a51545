import { isEqual } from "../support/equality";
import { fail } from "../support/errors";

/** Only `table.pack` tells a function that returned nil from one that returned nothing. roblox-ts does not declare it. */
const { pack } = table as unknown as { pack: (result: unknown) => unknown[] & { readonly n: number } };

/** What `Update` needs to know about the value that it changes. */
export interface Update {
	/** How messages name the value. */
	readonly subject: () => string;
	/** Why the stored value could not be read, if it could not. */
	readonly problem: string | undefined;
	/** Gives what is stored at this moment. */
	readonly readStored: () => unknown;
}

/** What an `Update` callback gave. A callback that returns nothing has probably forgotten its `return`. */
export interface Transformed {
	readonly value: unknown;
	readonly hasReturned: boolean;
}

/**
 * Runs an `Update` callback. It throws if storing the result would replace a value that the callback did not see: one
 * that could not be read, or one that was written while the callback ran.
 */
export function runTransform(
	{ subject, problem, readStored }: Update,
	transform: (draft: never) => unknown,
	draft: unknown,
): Transformed {
	if (problem !== undefined) fail(`${subject()}: cannot update: ${problem}`);
	const before = readStored();
	const results = pack(transform(draft as never));
	if (!isEqual(readStored(), before)) {
		fail(
			`${subject()}: cannot update: the value changed while Update's function ran, so its result was not stored`,
		);
	}
	return { value: results[0], hasReturned: results.n > 0 };
}
