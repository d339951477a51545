import { anyTable, enforce } from "../support/checks";
import type { Clock } from "../support/Clock";
import { defineStats } from "./definitions";
import type * as types from "./pools/types";
import { poolShape } from "./pools/rules";
import { nameShape } from "./shapes";
import { Sheet } from "./StatSheet";

/** Creates a standalone pool, which is implemented as a hidden sheet that contains only that pool. */
function createPool(instance: Instance, name: string, options: types.PoolSpec<never> & { Clock?: Clock }): object {
	enforce("Pool.new", nameShape, name, "name");
	enforce("Pool.new", anyTable, options, "spec");
	const spec = { ...options, Clock: undefined };
	enforce("Pool.new", poolShape, spec, "spec");

	const sheet = new Sheet(instance, defineStats({ Pools: { [name]: spec } }), { Clock: options.Clock });
	const pool = sheet.Pools[name];
	rawset(pool, "Destroy", () => sheet.Destroy());
	return pool;
}

export type Pool<Value = number> = types.Pool<Value>;

/**
 * A number that stays between a minimum and a maximum, such as health or fuel. `Pool.new` puts a single pool on any
 * instance, for when you do not need a whole `StatSheet`.
 * @example
 * const fuel = new Pool(car, "Fuel", { Max: 60 });
 * if (fuel.Spend(5)) print(tostring(fuel)); // Fuel 55/60
 */
export const Pool = { new: createPool } as unknown as types.PoolConstructor;
