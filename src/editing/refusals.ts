/** Rejects typed input. The message is meant for the user who typed the input, so it has no source location. */
export function refuse(cause: string): never {
	error(cause, 0);
}

/** Returns a caught error's message without the source location or the stack trace that the engine added. */
export function plainCause(problem: unknown): string {
	const [firstLine = ""] = tostring(problem).match("[^\n]+") as LuaTuple<[string?]>;
	return firstLine.gsub("^runtime error: ", "")[0].gsub("^.*VALUE:%d+: ", "")[0].gsub("^%S+%a:%d+: ", "")[0];
}
