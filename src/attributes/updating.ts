import { isEqual } from "../support/equality";
import { fail } from "../support/errors";

/**
 * Only `table.pack` can distinguish a function that returned nil from a function that returned nothing. roblox-ts does
 * not declare `table.pack`.
 */
const { pack } = table as unknown as { pack: (result: unknown) => unknown[] & { readonly n: number } };

/** Describes the value that an `UpdateTarget` call is changing. */
export interface UpdateTarget {
	/** Returns the text that names the value in errors. */
	readonly subject: () => string;
	/** The reason that the stored value could not be read, or undefined if the read succeeded. */
	readonly problem: string | undefined;
	/** Returns the raw value that is currently stored. */
	readonly readStored: () => unknown;
}

/** The result of an `UpdateTarget` callback. If `hasReturned` is false, the user has probably forgotten a `return`. */
export interface TransformResult {
	readonly value: unknown;
	readonly hasReturned: boolean;
}

/**
 * Runs an `UpdateTarget` callback. Throws if storing the result would overwrite a value that the callback did not see: either
 * a value that could not be read, or a value that was written while the callback ran.
 */
export function runTransform(
	{ subject, problem, readStored }: UpdateTarget,
	transform: (draft: never) => unknown,
	draft: unknown,
): TransformResult {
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
