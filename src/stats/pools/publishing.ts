//!native
//!optimize 2
// These are on the path of every hit. They are functions because a pool's methods are found through a metamethod.
import { describe, report } from "../../support/errors";
import { subjectOf } from "../state";
import { Amount, clamp, difference, FLOATS } from "./arithmetic";
import { SheetPool } from "./SheetPool";

export function bounded(pool: SheetPool, value: Amount): Amount {
	return pool.isHeldEmpty ? pool.min : clamp(pool.rule.arithmetic, value, pool.min, pool.max);
}

/** Moves the value by as much of `amount` as fits, and gives that much. Nothing is published yet. */
export function shift(pool: SheetPool, amount: number): number {
	const [arithmetic, before] = [pool.rule.arithmetic, pool.value];
	if (arithmetic === FLOATS) {
		const wanted = (before as number) + amount;
		const after = math.clamp(wanted, pool.min as number, pool.max as number);
		pool.value = after;
		return after === wanted ? amount : after - (before as number);
	}
	pool.value = bounded(pool, arithmetic.add(before, arithmetic.from(math.clamp(amount, -1e39, 1e39))!));
	return tonumber(difference(arithmetic, pool.value, before))!;
}

/** A bound that a client can read from a stat of the definition, or a minimum of 0, needs no attribute. */
export function attributesOf({ sheet, rule, value, min, max, isRemoved }: SheetPool): Map<string, Amount> {
	const isKnown = sheet.layout.pools.includes(rule);
	const attributes = new Map<string, Amount>();
	if (isRemoved) return attributes;
	if (!(isKnown && rule.maxStat !== undefined)) attributes.set(rule.maxKey, max);
	if (!(isKnown && rule.minStat !== undefined) && tonumber(min) !== 0) attributes.set(rule.minKey, min);
	return attributes.set(rule.key, value);
}

function publishBounds(pool: SheetPool): void {
	const instance = pool.sheet.Instance;
	[pool.shownMin, pool.shownMax] = [pool.min, pool.max];
	for (const key of [pool.rule.maxKey, pool.rule.minKey]) {
		const bound = attributesOf(pool).get(key);
		if (instance.GetAttribute(key) !== bound) instance.SetAttribute(key, bound);
	}
}

export function publishPool(pool: SheetPool): void {
	if (pool.shownMin !== pool.min || pool.shownMax !== pool.max || pool.isRemoved) publishBounds(pool);
	const value = pool.isRemoved ? false : pool.value;
	if (pool.shown === value) return;
	pool.shown = value;
	pool.sheet.Instance.SetAttribute(pool.rule.key, value === false ? undefined : value);
}

const EMPTY = 1;
const FULL = 2;

export function announcePool(pool: SheetPool): void {
	if (pool.isRemoved) return pool.dispose();
	const [value, previous, wasAt] = [pool.value, pool.announced, pool.announcedEnds];
	const isEmpty = value === pool.min;
	const ends = (isEmpty ? EMPTY : 0) + (value === pool.max ? FULL : 0);
	pool.announced = value;
	pool.announcedEnds = ends;

	if (pool.regeneration) {
		const isSame = previous === false || previous === value;
		pool.regeneration.update(isSame ? 0 : pool.rule.arithmetic.isLess(value, previous) ? -1 : 1);
	}
	const owner = pool.sheet.owner;
	if (owner && (isEmpty || owner.humanoid)) owner.onPoolPublished(pool);

	const signals = pool.signals;
	if (!signals) return;
	pool.refreshSignals();
	const reached = ends & ~wasAt;
	if ((reached & EMPTY) !== 0) signals.depleted.fire();
	if ((reached & FULL) !== 0) signals.filled.fire();
}

export function flush(pool: SheetPool): void {
	publishPool(pool);
	announcePool(pool);
}

/** Outside a change: takes up what someone else wrote in the pool's attribute. */
export function adoptEdit(pool: SheetPool): void {
	const stored = pool.sheet.Instance.GetAttribute(pool.rule.key);
	if (stored === pool.shown || pool.isEnded()) return;

	const { from, expected } = pool.rule.arithmetic;
	if (from(stored) === undefined) {
		report(
			`an edit was undone: ${subjectOf(pool.sheet, "pool", pool.Name)}: expected ${expected}, got ${describe(stored)}`,
		);
	}
	pool.shown = from(stored) === stored && stored !== undefined ? (stored as Amount) : false;
	pool.value = bounded(pool, from(stored) ?? pool.value);
	flush(pool);
}
