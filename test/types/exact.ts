type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<number>()(value)` compiles only if the value's type is `number`, no wider and no narrower. */
export declare function exactly<Expected>(): <Actual>(
	value: Actual,
	...mismatch: Same<Actual, Expected> extends true ? [] : [never]
) => void;
