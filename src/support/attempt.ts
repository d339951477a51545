let pendingCallback: Callback | undefined;
let firstArgument: unknown;
let secondArgument: unknown;

// Luau cannot yield inside a metamethod, so calling a function from `__index` is the cheapest way to forbid yielding.
const barrier = setmetatable({} as { result: unknown }, {
	__index: () => {
		const [callback, a, b] = [
			pendingCallback as (a: unknown, b: unknown) => unknown,
			firstArgument,
			secondArgument,
		];
		pendingCallback = undefined;
		firstArgument = undefined;
		secondArgument = undefined;
		return callback(a, b);
	},
});

function callWithoutYielding(): unknown {
	return barrier.result;
}

function explainYieldError(problem: unknown): unknown {
	const advice = "this function cannot yield, so put whatever waits in task.spawn or task.delay";
	return typeIs(problem, "string") ? problem.gsub("attempt to yield across [%w/ -]*boundary", advice)[0] : problem;
}

/**
 * Calls a user's function in the middle of the library's own work, like `pcall` but with yielding forbidden. Returns
 * false and the error if the function throws or tries to yield.
 */
export function attempt<A, B, R>(
	callback: (a: A, b: B) => R,
	a?: A,
	b?: B,
): LuaTuple<[isOk: true, result: R] | [isOk: false, problem: unknown]> {
	pendingCallback = callback;
	firstArgument = a;
	secondArgument = b;
	return xpcall(callWithoutYielding as () => R, explainYieldError) as never;
}
