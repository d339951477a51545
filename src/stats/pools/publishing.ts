//!native
//!optimize 2
// These are on the path of every hit. They are functions because a pool's methods are found through a metamethod.
import { restoration } from "../../attributes/snapshots";
import { describe, report } from "../../support/errors";
import { holdingSignals } from "../../support/LazySignal";
import { type SheetOwner, subjectOf } from "../state";
import { type Amount, clamp, difference, FLOATS } from "./arithmetic";
import type { SheetPool } from "./SheetPool";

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

/** A listener may give the name to a new pool at any point. */
function clearAttributes({ sheet, rule }: SheetPool): void {
	for (const key of [rule.maxKey, rule.minKey, rule.key]) {
		if (rawget(sheet.Pools, rule.name) === undefined) sheet.Instance.SetAttribute(key, undefined);
	}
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
	if (pool.isRemoved) return clearAttributes(pool);
	if (pool.shownMin !== pool.min || pool.shownMax !== pool.max) publishBounds(pool);
	const value = pool.value;
	if (pool.shown === value) return;
	pool.shown = value;
	pool.sheet.Instance.SetAttribute(pool.rule.key, value);
}

const EMPTY = 1;
const FULL = 2;

function fireSignals(pool: SheetPool, reached: number): void {
	if (!pool.signals) return;
	pool.refreshSignals();
	if ((reached & EMPTY) !== 0) pool.signals.depleted.fire();
	if ((reached & FULL) !== 0) pool.signals.filled.fire();
}

/** It may mean a death, or the end of a shield, and no listener gets in before all of that is said. */
function announceEmpty(pool: SheetPool, owner: SheetOwner, reached: number): void {
	holdingSignals(() => {
		owner.onPoolPublished(pool);
		fireSignals(pool, reached);
		owner.onPoolEmptied(pool);
	});
}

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
	if (owner && isEmpty) return announceEmpty(pool, owner, ends & ~wasAt);
	if (owner && owner.humanoid) owner.onPoolPublished(pool);
	if (pool.signals) fireSignals(pool, ends & ~wasAt);
}

export function flush(pool: SheetPool): void {
	publishPool(pool);
	announcePool(pool);
}

/** Outside a change: takes up what someone else wrote in the pool's attribute. */
export function adoptEdit(pool: SheetPool): void {
	const stored = pool.sheet.Instance.GetAttribute(pool.rule.key);
	if (stored === pool.shown || pool.isEnded() || restoration.instance === pool.sheet.Instance) return;

	// Its bounds may have been edited in the same frame. Taking those up takes this edit along.
	for (const input of pool.rule.inputs) pool.sheet.adoptEditOf(input);
	if (pool.sheet.Instance.GetAttribute(pool.rule.key) === pool.shown) return;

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
