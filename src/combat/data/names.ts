// The names in data files: whether each is known, and what it stands for.
import { byType, type Check } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { sortedKeys, type Table } from "../../support/tables";
import type { Layout } from "../../stats/shared";
import { combatStat, MOVEMENT } from "../definitions/combatStats";
import { POOL_PARTS } from "../definitions/valueNames";
import { NESTED_AURA, type References } from "../definitions/references";
import { fieldOf, type Sections } from "./sources";
import { idOf } from "./yaml";

/** What the files may name besides one another. */
export interface ProvidedNames {
	readonly cues: ReadonlySet<string>;
	readonly functions: Readonly<Record<string, unknown>>;
	readonly layouts?: Readonly<Record<string, Layout | undefined>>;
	/** By id, the tables that the definitions will be. They are made first, so that they can name one another. */
	readonly effects: Readonly<Record<string, object>>;
	readonly skills: Readonly<Record<string, object>>;
}

/** What each name stands for where it is written. */
export type Links = Map<string, unknown>;

/** A path cuts a long id short, so two entries may share one. */
function keyOf(path: string, written: unknown): string {
	return `${path}=${written}`;
}

export function nameIn(kind: string, known: object, isAlsoKnown?: (name: string) => boolean): Check {
	return (written, path, faults) => {
		const name = idOf(written);
		const isKnown = name !== undefined && (name in known || isAlsoKnown?.(name) === true);
		if (!isKnown) faults.push(`${path}: ${unknownName(kind, name ?? written, known)}`);
	};
}

function statsAndPoolsIn(
	sections: Sections,
	{ layouts = {} }: ProvidedNames,
): [stats: Set<string>, pools: Set<string>] {
	const [stats, pools] = [new Set(["Level", "Experience"]), new Set(["Health"])];
	for (const [, unit] of pairs(sections.units)) {
		for (const [known, key] of [[stats, "Stats"] as const, [pools, "Pools"] as const]) {
			const written = fieldOf(unit, key);
			if (typeIs(written, "table")) for (const name of sortedKeys(written)) known.add(name);
		}
	}
	for (const [, layout] of pairs(layouts)) {
		for (const [name] of layout.stats) stats.add(name);
		for (const { name } of layout.pools) pools.add(name);
	}
	return [stats, pools];
}

/** Its checks add to `links` each name that stands for something else. */
export function referencesIn(sections: Sections, given: ProvidedNames, links: Links): References {
	const [stats, pools] = statsAndPoolsIn(sections, given);
	// With no units to go by, any name could be right.
	const hasNoUnits = next(sections.units)[0] === undefined && given.layouts === undefined;
	const isAlsoAStat = (name: string): boolean =>
		hasNoUnits || combatStat(name) !== false || MOVEMENT.some((stat) => stat === name);
	const readings = new Set([...stats, ...pools, ...sortedKeys(given.effects).map((id) => `${id}.Stacks`)]);
	for (const pool of pools) for (const part of POOL_PARTS) readings.add(`${pool}.${part}`);
	const slotted = new Set(
		sortedKeys(sections.items).filter((id) => fieldOf(sections.items[id], "Slot") !== undefined),
	);

	const linking = (kind: string, known: Readonly<Record<string, unknown>>): Check => {
		const check = nameIn(kind, known);
		return (written, path, faults) => {
			check(written, path, faults);
			links.set(keyOf(path, written), known[tostring(written)]);
		};
	};
	const [effect, skill, callback] = [
		linking("effect", given.effects),
		linking("skill", given.skills),
		linking("function", given.functions),
	];
	const statOrFunction = nameIn("stat", new Set([...readings, ...sortedKeys(given.functions)]), isAlsoAStat);
	return {
		auraEffect: (written, path, faults) => {
			effect(written, path, faults);
			if (fieldOf(sections.effects[tostring(written)], "Aura") !== undefined)
				faults.push(`${path}: ${NESTED_AURA}`);
		},
		applied: effect,
		effectId: effect,
		skill,
		skillId: skill,
		item: nameIn("item with a Slot", slotted),
		cue: byType("a cue's id", { string: nameIn("cue", given.cues) }),
		callback,
		stat: nameIn("stat", stats, isAlsoAStat),
		pool: nameIn("pool", pools, () => hasNoUnits),
		isPool: (name) => pools.has(name),
		reading: nameIn("stat", readings, isAlsoAStat),
		namedAmount: (written, path, faults) =>
			(tostring(written) in given.functions ? callback : statOrFunction)(written, path, faults),
	};
}

/** A copy in which each name has given way to what it stands for. */
export function linked(value: unknown, path: string, links: Links): unknown {
	if (!typeIs(value, "table")) return links.get(keyOf(path, value)) ?? value;
	const copy: Table = new Map();
	for (const [key, item] of value as Table)
		copy.set(key, key === "Data" ? item : linked(item, joinPath(path, key), links));
	return copy;
}
