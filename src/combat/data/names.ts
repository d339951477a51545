// Validates the names that data files use, and resolves each name to the definition or function that it refers to.
import { byType, type Check } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import { sortedKeys, type Table } from "../../support/tables";
import type { Layout } from "../../stats/shared";
import { combatStat, MOVEMENT } from "../definitions/combatStats";
import { POOL_PARTS } from "../definitions/valueNames";
import { NESTED_AURA, type References } from "../definitions/references";
import { fieldOf, type Sections } from "./sources";
import { parseId } from "./yaml";

/** What the names in data files can refer to: the values from `DataOptions`, and the files' own effects and skills. */
export interface ProvidedNames {
	readonly cues: ReadonlySet<string>;
	readonly functions: Readonly<Record<string, unknown>>;
	readonly layouts?: Readonly<Record<string, Layout | undefined>>;
	/**
	 * `effects` and `skills` hold the placeholder tables that will become the definitions, by id. The placeholders are
	 * created first, so that definitions can refer to each other.
	 */
	readonly effects: Readonly<Record<string, object>>;
	readonly skills: Readonly<Record<string, object>>;
}

/** Maps each place where a name is written (see `linkKeyOf`) to the definition or function that the name refers to. */
export type Links = Map<string, unknown>;

/** The key includes the name as well as the path, because paths truncate long ids, so two entries may share a path. */
function linkKeyOf(path: string, written: unknown): string {
	return `${path}=${written}`;
}

/** Builds a check that accepts a key of `known`, or a name that `isAlsoKnown` accepts. `kind` is for the error. */
export function nameIn(kind: string, known: object, isAlsoKnown?: (name: string) => boolean): Check {
	return (written, path, faults) => {
		const name = parseId(written);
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

/**
 * Builds the reference checks for data files. As a check runs, it records in `links` each name that refers to an
 * effect, a skill or a function.
 */
export function referencesIn(sections: Sections, provided: ProvidedNames, links: Links): References {
	const [stats, pools] = statsAndPoolsIn(sections, provided);
	// Without any unit definitions there is no list of stats and pools to check against, so every name is accepted.
	const hasNoUnits = next(sections.units)[0] === undefined && provided.layouts === undefined;
	const isAlsoAStat = (name: string): boolean =>
		hasNoUnits || combatStat(name) !== false || MOVEMENT.some((stat) => stat === name);
	const valueNames = new Set([...stats, ...pools, ...sortedKeys(provided.effects).map((id) => `${id}.Stacks`)]);
	for (const pool of pools) for (const part of POOL_PARTS) valueNames.add(`${pool}.${part}`);
	const equippableIds = new Set(
		sortedKeys(sections.items).filter((id) => fieldOf(sections.items[id], "Slot") !== undefined),
	);

	const linkingCheck = (kind: string, known: Readonly<Record<string, unknown>>): Check => {
		const check = nameIn(kind, known);
		return (written, path, faults) => {
			check(written, path, faults);
			links.set(linkKeyOf(path, written), known[tostring(written)]);
		};
	};
	const [effect, skill, callback] = [
		linkingCheck("effect", provided.effects),
		linkingCheck("skill", provided.skills),
		linkingCheck("function", provided.functions),
	];
	const statOrFunction = nameIn("stat", new Set([...valueNames, ...sortedKeys(provided.functions)]), isAlsoAStat);
	return {
		auraEffect: (written, path, faults) => {
			effect(written, path, faults);
			if (fieldOf(sections.effects[tostring(written)], "Aura") !== undefined)
				faults.push(`${path}: ${NESTED_AURA}`);
		},
		appliedEffect: effect,
		effectId: effect,
		skill,
		skillId: skill,
		item: nameIn("item with a Slot", equippableIds),
		cue: byType("a cue's id", { string: nameIn("cue", provided.cues) }),
		callback,
		stat: nameIn("stat", stats, isAlsoAStat),
		pool: nameIn("pool", pools, () => hasNoUnits),
		isPool: (name) => pools.has(name),
		valueName: nameIn("stat", valueNames, isAlsoAStat),
		namedAmount: (written, path, faults) =>
			(tostring(written) in provided.functions ? callback : statOrFunction)(written, path, faults),
	};
}

/** Returns a deep copy of `value` in which each linked name is replaced by what it refers to. `Data` is left as is. */
export function resolveLinks(value: unknown, path: string, links: Links): unknown {
	if (!typeIs(value, "table")) return links.get(linkKeyOf(path, value)) ?? value;
	const copy: Table = new Map();
	for (const [key, item] of value as Table)
		copy.set(key, key === "Data" ? item : resolveLinks(item, joinPath(path, key), links));
	return copy;
}
