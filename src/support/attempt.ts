let pending: Callback | undefined;
let first: unknown;
let second: unknown;

// Luau cannot yield inside a metamethod, which makes one the cheapest way to forbid it.
const barrier = setmetatable({} as { result: unknown }, {
	__index: () => {
		const [callback, a, b] = [pending as (a: unknown, b: unknown) => unknown, first, second];
		pending = undefined;
		first = undefined;
		second = undefined;
		return callback(a, b);
	},
});

function crossBarrier(): unknown {
	return barrier.result;
}

function explained(problem: unknown): unknown {
	const advice = "this function cannot yield, so put whatever waits in task.spawn or task.delay";
	return typeIs(problem, "string") ? problem.gsub("attempt to yield across [%w/ -]*boundary", advice)[0] : problem;
}

/** Calls a user's function in the middle of our own work. If it throws or yields, the result is the error. */
export function attempt<A, B, R>(
	callback: (a: A, b: B) => R,
	a?: A,
	b?: B,
): LuaTuple<[isOk: true, result: R] | [isOk: false, problem: unknown]> {
	pending = callback;
	first = a;
	second = b;
	return xpcall(crossBarrier as () => R, explained) as never;
}
