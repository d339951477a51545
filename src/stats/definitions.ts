import {
	anything,
	byType,
	type Check,
	enforce,
	failOnFaults,
	listOf,
	mapOf,
	record,
	satisfying,
} from "../support/checks";
import { joinPath } from "../support/errors";
import { unknownName } from "../support/spelling";
import { deepCopy, sortedKeys } from "../support/tables";
import { POOL_FIELDS, type ResolvedPoolSpec, poolShape, resolvePoolSpec } from "./pools/rules";
import type { PoolSpec, PoolValueOf } from "./pools/types";
import { conflictIn, HIGHEST_LEVEL, LEVELS_FIELDS, modifierSetShape, nameShape, statShape } from "./shapes";
import { type Stat, toStat } from "./Stat";
import type { LevelsSpec, LevelStat, ModifierSet, StatDefinition, StatSpec } from "./types";

/** @internal The argument of `defineStats`, without the compile-time checks on stat and pool names. */
export interface LooseSpec {
	readonly Extends?: Layout | readonly Layout[];
	readonly Stats?: Record<string, number | StatSpec>;
	readonly Pools?: Record<string, Partial<PoolSpec>>;
	readonly Modifiers?: ModifierSet;
	readonly Levels?: LevelsSpec;
	readonly Data?: unknown;
}

/** @internal The run-time form of a `StatDefinition`: validated, and merged with the definitions that it extends. */
export interface Layout {
	readonly stats: ReadonlyMap<string, Stat>;
	/** Every stat, sorted so that a stat comes after the stats that it depends on. */
	readonly order: readonly Stat[];
	readonly pools: readonly ResolvedPoolSpec[];
	/** The modifier sets of this definition and of every definition that it extends, without duplicates. */
	readonly modifierSets: readonly ModifierSet[];
	readonly levels?: LevelsSpec;
	readonly maxLevel: number;
	readonly Data?: unknown;
}

/** @internal Recognizes a definition by its shape, so definitions from another copy of the library are accepted. */
export const anyDefinition = satisfying(
	"a definition made by defineStats",
	(value) => typeIs(value, "table") && "modifierSets" in value,
);

/** @internal Validates a definition and returns it as a `Layout`. `call` names the caller in the error message. */
export function layoutOf(call: string, definition: unknown): Layout {
	enforce(call, anyDefinition, definition, "definition");
	return definition as Layout;
}

const definitionList = listOf(anyDefinition);

/** @internal */
export const DEFINITION_FIELDS: Record<string, Check> = {
	Extends: byType("a definition or a list of them", {
		table: (value, path, faults) =>
			("stats" in (value as object) ? anyDefinition : definitionList)(value, path, faults),
	}),
	Stats: mapOf(statShape, nameShape),
	Pools: mapOf(record(POOL_FIELDS), nameShape),
	Modifiers: modifierSetShape,
	Levels: record(LEVELS_FIELDS),
	Data: anything,
};

const definitionShape = record(DEFINITION_FIELDS);

/**
 * Merges a stat's spec over the inherited spec, field by field. A `Base` also removes an inherited formula, and a
 * `Formula` also removes an inherited base and its hooks.
 */
function mergeStat(inherited: StatSpec | undefined, own: StatSpec): StatSpec {
	const merged = { ...inherited };
	if (own.Base !== undefined) [merged.Formula, merged.DependsOn] = [undefined, undefined];
	if (own.Formula) [merged.Base, merged.BeforeChange, merged.AfterChange] = [undefined, undefined, undefined];
	return { ...merged, ...own };
}

function mergeLevels(inherited?: LevelsSpec, own?: LevelsSpec): LevelsSpec | undefined {
	return inherited && own
		? { ...inherited, ...own, Growth: { ...inherited.Growth, ...own.Growth } }
		: (own ?? inherited);
}

/**
 * Returns the stats in dependency order, and fills in each stat's `rank` and `dependents`. Unknown inputs and cycles
 * are added to `faults`. The search is depth-first but not recursive, so a long chain cannot overflow the stack.
 */
function sortByInputs(stats: Map<string, Stat>, path: string, faults: string[]): Stat[] {
	const order = new Array<Stat>();
	const nextInput = new Map<Stat, number>();
	for (const name of sortedKeys(stats)) {
		const stack = nextInput.has(stats.get(name)!) ? [] : [stats.get(name)!];
		while (!stack.isEmpty()) {
			const stat = stack[stack.size() - 1];
			const index = nextInput.get(stat) ?? 0;
			nextInput.set(stat, index + 1);
			if (index === stat.inputs.size()) {
				stat.rank = order.push(stack.pop()!);
				continue;
			}
			const input = stats.get(stat.inputs[index]);
			input?.dependents.push(stat.name);
			if (!input) {
				faults.push(`${joinPath(path, stat.name)}: ${unknownName("stat", stat.inputs[index], stats)}`);
			} else if (!nextInput.has(input)) {
				stack.push(input);
			} else if (input.rank === 0) {
				const cycle = [...stack.filter((_, at) => at >= stack.indexOf(input)), input].map(
					(member) => member.name,
				);
				faults.push(`${joinPath(path, input.name)}: a cycle: ${cycle.join(" -> ")}`);
			}
		}
	}
	return order;
}

function maxLevelOf({ Curve, Max }: LevelsSpec, path: string, faults: string[]): number {
	const highestReachable = typeIs(Curve, "table")
		? math.min((Curve as number[]).size() + 1, HIGHEST_LEVEL)
		: HIGHEST_LEVEL;
	if (Curve === undefined) faults.push(`${path}.Curve: expected a list or a function, got nil`);
	if (Max !== undefined && Max > highestReachable)
		faults.push(`${path}.Max: the curve only reaches level ${highestReachable}`);
	return Max ?? highestReachable;
}

/**
 * @internal Builds a layout by merging a spec with the definitions that it extends. The spec's shape must already be
 * validated. Remaining problems, such as an unknown stat name, are added to `faults`.
 */
export function toLayout(rawSpec: LooseSpec, path: string, faults: string[]): Layout {
	const spec = deepCopy({ ...rawSpec, Extends: undefined, Modifiers: undefined, Data: undefined });
	const parents =
		"stats" in (rawSpec.Extends ?? []) ? [rawSpec.Extends as Layout] : ((rawSpec.Extends ?? []) as Layout[]);
	const [statSpecs, poolSpecs] = [new Map<string, StatSpec>(), new Map<string, PoolSpec>()];
	const [poolNames, modifierSets] = [new Array<string>(), new Array<ModifierSet>()];
	let levels: LevelsSpec | undefined;

	const addPool = (name: string, pool: Partial<PoolSpec>): void => {
		if (!poolSpecs.has(name)) poolNames.push(name);
		poolSpecs.set(name, { ...poolSpecs.get(name), ...pool } as PoolSpec);
	};
	for (const parent of parents) {
		for (const [name, stat] of parent.stats) {
			if (!stat.isLevelStat) statSpecs.set(name, mergeStat(statSpecs.get(name), stat.spec));
		}
		for (const pool of parent.pools) addPool(pool.name, pool.spec);
		for (const set of parent.modifierSets) if (!modifierSets.includes(set)) modifierSets.push(set);
		levels = mergeLevels(levels, parent.levels);
	}
	for (const [name, stat] of pairs(spec.Stats ?? {})) {
		statSpecs.set(name, mergeStat(statSpecs.get(name), typeIs(stat, "number") ? { Base: stat } : stat));
	}
	for (const name of sortedKeys(spec.Pools)) addPool(name, spec.Pools![name]);
	if (rawSpec.Modifiers) modifierSets.push(table.clone(rawSpec.Modifiers));
	levels = mergeLevels(levels, spec.Levels);

	const [statsPath, levelsPath] = [joinPath(path, "Stats"), joinPath(path, "Levels")];
	const stats = new Map<string, Stat>();
	for (const [name, stat] of statSpecs) {
		const isTaken = levels !== undefined && (name === "Level" || name === "Experience");
		const conflict = isTaken ? "the name is taken by Levels" : conflictIn(stat);
		if (conflict !== undefined) faults.push(`${joinPath(statsPath, name)}: ${conflict}`);
		stats.set(name, toStat(name, stat, levels?.Growth?.[name]));
	}
	const requireStats = (names: readonly string[], at: string): void => {
		for (const name of names) if (!stats.has(name)) faults.push(`${at}: ${unknownName("stat", name, stats)}`);
	};
	requireStats(sortedKeys(rawSpec.Modifiers), joinPath(path, "Modifiers"));
	requireStats(sortedKeys(spec.Levels?.Growth), `${levelsPath}.Growth`);
	if (levels) {
		stats.set("Level", toStat("Level", { Base: 1 }, undefined, true));
		stats.set("Experience", toStat("Experience", { Base: 0 }, undefined, true));
	}

	const pools = poolNames.map((name) => {
		const [poolPath, pool] = [joinPath(joinPath(path, "Pools"), name), resolvePoolSpec(name, poolSpecs.get(name)!)];
		poolShape(pool.spec, poolPath, faults);
		requireStats(pool.inputs, poolPath);
		for (const input of pool.inputs) if (stats.has(input)) stats.get(input)!.isUsedByPool = true;
		if (stats.has(name)) faults.push(`${poolPath}: a stat has the same name`);
		return pool;
	});
	const order = sortByInputs(stats, statsPath, faults);
	const Data = rawSpec.Data ?? parents.reduce<unknown>((inherited, parent) => parent.Data ?? inherited, undefined);
	return {
		stats,
		order,
		pools,
		modifierSets,
		levels,
		maxLevel: levels ? maxLevelOf(levels, levelsPath, faults) : 1,
		Data,
	};
}

type ParentsOf<Extended> = Extended extends readonly (infer Parent)[] ? Parent : Extended;
type StatsOf<Parent> = Parent extends StatDefinition<infer Names, unknown> ? Names : never;
type PoolsOf<Parent> = (Parent extends StatDefinition<string, infer Pools> ? (pools: Pools) => void : never) extends (
	pools: infer All,
) => void
	? All
	: never;

/**
 * Declares a set of stats, pools and levels. Create a definition once, in a module that the server and the clients
 * share, and use the definition for any number of `StatSheet` and `StatView` objects.
 * @param spec - The stats, pools, starting modifiers and levels. Every field is optional.
 * @returns The definition, to pass to `StatSheet.new`, to `StatView.new` or to another definition's `Extends`.
 * @throws If a field is unknown or invalid, if the spec refers to a stat that does not exist, if stats depend on each
 * other in a cycle, or if a stat and a pool have the same name.
 * @example
 * const Hero = defineStats({
 *     Stats: { Strength: 10, MaxHealth: { Base: 100, Scaling: { Strength: 5 } } },
 *     Pools: { Health: { Max: "MaxHealth" } },
 * });
 */
export function defineStats<
	Own extends string = never,
	Extended extends StatDefinition<string, unknown> | readonly StatDefinition<string, unknown>[] = never,
	const Pools extends Record<string, Partial<PoolSpec<Own | StatsOf<ParentsOf<Extended>> | LevelStat>>> = Record<
		never,
		never
	>,
>(spec: {
	/**
	 * A definition, or a list of definitions, to inherit from. Later definitions in the list override earlier
	 * definitions field by field, and the new definition overrides them all.
	 */
	readonly Extends?: Extended;
	/**
	 * The stats, by name. Each stat is either a number, which is the stat's base, or a `StatSpec`. A name cannot
	 * contain a dot or start with a digit.
	 */
	readonly Stats?: Record<Own, number | StatSpec<NoInfer<Own | StatsOf<ParentsOf<Extended>> | LevelStat>>>;
	/** The pools, by name. A pool is a value that stays between a minimum and a maximum, such as health or mana. */
	readonly Pools?: Pools;
	/** Modifiers that every sheet with this definition starts with, by stat name. Inherited modifiers also apply. */
	readonly Modifiers?: ModifierSet<NoInfer<Own | StatsOf<ParentsOf<Extended>>>>;
	/** Turns on levelling, which adds the read-only stats `Level` and `Experience`. */
	readonly Levels?: LevelsSpec<NoInfer<Own | StatsOf<ParentsOf<Extended>>>>;
	/**
	 * Any data of your own, such as an icon and a display name. The data is stored unchanged as the definition's
	 * `Data`. It replaces inherited `Data`, and is not merged with inherited `Data`.
	 */
	readonly Data?: unknown;
}): StatDefinition<
	Own | StatsOf<ParentsOf<Extended>>,
	PoolsOf<ParentsOf<Extended>> & {
		[Name in Exclude<keyof Pools, keyof PoolsOf<ParentsOf<Extended>>>]: PoolValueOf<Pools[Name]>;
	}
> {
	const faults = new Array<string>();
	definitionShape(spec, typeIs(spec, "table") ? "" : "spec", faults);
	failOnFaults("defineStats", faults);
	const layout = toLayout(spec as LooseSpec, "", faults);
	failOnFaults("defineStats", faults);
	return table.freeze(layout) as never;
}
