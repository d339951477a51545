/** Throws a cause that is meant for whoever typed the input, so it names no line. */
export function refuse(cause: string): never {
	error(cause, 0);
}

/** What was caught, without the line or the stack that the engine gave it. */
export function plainCause(problem: unknown): string {
	const [firstLine = ""] = tostring(problem).match("[^\n]+") as LuaTuple<[string?]>;
	return firstLine.gsub("^runtime error: ", "")[0].gsub("^.*VALUE:%d+: ", "")[0].gsub("^%S+%a:%d+: ", "")[0];
}
