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
import { POOL_FIELDS, type PoolRule, poolShape, toPoolRule } from "./pools/rules";
import type { PoolSpec, PoolValueOf } from "./pools/types";
import { conflictIn, HIGHEST_LEVEL, LEVELS_FIELDS, modifierSetShape, nameShape, statShape } from "./shapes";
import { type Stat, toStat } from "./Stat";
import type { LevelsSpec, LevelStat, ModifierSet, StatDefinition, StatSpec } from "./types";

/** @internal A definition as written, without the compiler's checks on names. */
export interface LooseSpec {
	readonly Extends?: Layout | readonly Layout[];
	readonly Stats?: Record<string, number | StatSpec>;
	readonly Pools?: Record<string, Partial<PoolSpec>>;
	readonly Modifiers?: ModifierSet;
	readonly Levels?: LevelsSpec;
	readonly Data?: unknown;
}

/** @internal What a StatDefinition is at run time. */
export interface Layout {
	readonly stats: ReadonlyMap<string, Stat>;
	/** Inputs before what depends on them. */
	readonly order: readonly Stat[];
	readonly pools: readonly PoolRule[];
	/** This definition's and those of all that it extends, each once. */
	readonly modifierSets: readonly ModifierSet[];
	readonly levels?: LevelsSpec;
	readonly maxLevel: number;
	readonly Data?: unknown;
}

/** @internal By shape, so that a definition from another copy of the library will do. */
export const anyDefinition = satisfying(
	"a definition made by defineStats",
	(value) => typeIs(value, "table") && "modifierSets" in value,
);

/** @internal What a definition is at run time. `call` names the caller, should it be something else. */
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

/** A base replaces an inherited formula, and a formula an inherited base. Everything else is laid on top. */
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

/** Depth first without recursion, so that a long chain of stats is no trouble. */
function sortByInputs(stats: Map<string, Stat>, path: string, faults: string[]): Stat[] {
	const order = new Array<Stat>();
	const nextInput = new Map<Stat, number>();
	for (const name of sortedKeys(stats)) {
		const trail = nextInput.has(stats.get(name)!) ? [] : [stats.get(name)!];
		while (!trail.isEmpty()) {
			const stat = trail[trail.size() - 1];
			const index = nextInput.get(stat) ?? 0;
			nextInput.set(stat, index + 1);
			if (index === stat.inputs.size()) {
				stat.rank = order.push(trail.pop()!);
				continue;
			}
			const input = stats.get(stat.inputs[index]);
			input?.dependents.push(stat.name);
			if (!input) {
				faults.push(`${joinPath(path, stat.name)}: ${unknownName("stat", stat.inputs[index], stats)}`);
			} else if (!nextInput.has(input)) {
				trail.push(input);
			} else if (input.rank === 0) {
				const cycle = [...trail.filter((_, at) => at >= trail.indexOf(input)), input].map(
					(member) => member.name,
				);
				faults.push(`${joinPath(path, input.name)}: a cycle: ${cycle.join(" -> ")}`);
			}
		}
	}
	return order;
}

function maxLevelOf({ Curve, Max }: LevelsSpec, path: string, faults: string[]): number {
	const reach = typeIs(Curve, "table") ? math.min((Curve as number[]).size() + 1, HIGHEST_LEVEL) : HIGHEST_LEVEL;
	if (Curve === undefined) faults.push(`${path}.Curve: expected a list or a function, got nil`);
	if (Max !== undefined && Max > reach) faults.push(`${path}.Max: the curve only reaches level ${reach}`);
	return Max ?? reach;
}

/** @internal Merges a well-formed spec with what it extends, and adds a fault for each name that leads nowhere. */
export function toLayout(written: LooseSpec, path: string, faults: string[]): Layout {
	const spec = deepCopy({ ...written, Extends: undefined, Modifiers: undefined, Data: undefined });
	const parents =
		"stats" in (written.Extends ?? []) ? [written.Extends as Layout] : ((written.Extends ?? []) as Layout[]);
	const [statSpecs, poolSpecs] = [new Map<string, StatSpec>(), new Map<string, PoolSpec>()];
	const [poolNames, modifierSets] = [new Array<string>(), new Array<ModifierSet>()];
	let levels: LevelsSpec | undefined;

	const addPool = (name: string, pool: Partial<PoolSpec>): void => {
		if (!poolSpecs.has(name)) poolNames.push(name);
		poolSpecs.set(name, { ...poolSpecs.get(name), ...pool } as PoolSpec);
	};
	for (const parent of parents) {
		for (const [name, stat] of parent.stats) {
			if (!stat.isProgress) statSpecs.set(name, mergeStat(statSpecs.get(name), stat.spec));
		}
		for (const pool of parent.pools) addPool(pool.name, pool.spec);
		for (const set of parent.modifierSets) if (!modifierSets.includes(set)) modifierSets.push(set);
		levels = mergeLevels(levels, parent.levels);
	}
	for (const [name, stat] of pairs(spec.Stats ?? {})) {
		statSpecs.set(name, mergeStat(statSpecs.get(name), typeIs(stat, "number") ? { Base: stat } : stat));
	}
	for (const name of sortedKeys(spec.Pools)) addPool(name, spec.Pools![name]);
	if (written.Modifiers) modifierSets.push(table.clone(written.Modifiers));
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
	requireStats(sortedKeys(written.Modifiers), joinPath(path, "Modifiers"));
	requireStats(sortedKeys(spec.Levels?.Growth), `${levelsPath}.Growth`);
	if (levels) {
		stats.set("Level", toStat("Level", { Base: 1 }, undefined, true));
		stats.set("Experience", toStat("Experience", { Base: 0 }, undefined, true));
	}

	const pools = poolNames.map((name) => {
		const [poolPath, pool] = [joinPath(joinPath(path, "Pools"), name), toPoolRule(name, poolSpecs.get(name)!)];
		poolShape(pool.spec, poolPath, faults);
		requireStats(pool.inputs, poolPath);
		for (const input of pool.inputs) if (stats.has(input)) stats.get(input)!.isFollowed = true;
		if (stats.has(name)) faults.push(`${poolPath}: a stat has the same name`);
		return pool;
	});
	const order = sortByInputs(stats, statsPath, faults);
	const Data = written.Data ?? parents.reduce<unknown>((inherited, parent) => parent.Data ?? inherited, undefined);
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
 * Declares stats, pools and levels once, for any number of sheets and views.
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
	/** Definitions to build on. Later ones, and then this one, override earlier ones field by field. */
	readonly Extends?: Extended;
	readonly Stats?: Record<Own, number | StatSpec<NoInfer<Own | StatsOf<ParentsOf<Extended>> | LevelStat>>>;
	readonly Pools?: Pools;
	/** On every sheet from the start. */
	readonly Modifiers?: ModifierSet<NoInfer<Own | StatsOf<ParentsOf<Extended>>>>;
	readonly Levels?: LevelsSpec<NoInfer<Own | StatsOf<ParentsOf<Extended>>>>;
	/** The game's own, such as an icon and a name. It is kept as it is, and replaces any that it extends. */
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
