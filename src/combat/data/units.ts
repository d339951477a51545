import {
	DEFINITION_FIELDS,
	type Layout,
	type LooseSpec,
	toLayout,
	growthShape,
	LEVELS_FIELDS,
} from "../../stats/shared";
import type { Growth, LevelsSpec } from "../../stats/types";
import { byType, type Check, listOf, record } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { sortedKeys } from "../../support/tables";
import type { Sections } from "./sources";
import { parseId } from "./yaml";

type Id = string | number;

/** A unit as it is written in a data file, where other definitions are referred to by id. */
export interface RawUnit extends Omit<LooseSpec, "Extends" | "Levels"> {
	readonly Extends?: Id | readonly Id[];
	readonly Levels?: Omit<LevelsSpec, "Growth"> & { readonly Growth?: Growth | Id };
	readonly Team?: string;
	readonly Tags?: readonly string[];
	readonly Immunities?: readonly string[];
	readonly Skills?: readonly Id[];
	readonly Equipment?: readonly Id[];
}

export function unitShapeFor(loadout: Record<string, Check>, unitId: Check, growthId: Check): Check {
	return record({
		...DEFINITION_FIELDS,
		...loadout,
		Extends: byType("a unit's id or a list of them", { string: unitId, number: unitId, table: listOf(unitId) }),
		Levels: record({
			...LEVELS_FIELDS,
			Growth: byType("a growth table or its id", { string: growthId, number: growthId, table: growthShape }),
		}),
	});
}

/** Returns the ids of the units that a unit extends. */
export function parentsOf({ Extends }: RawUnit): readonly string[] {
	const parents = typeIs(Extends, "string") || typeIs(Extends, "number") ? [Extends] : (Extends ?? []);
	return parents.map((id) => tostring(id));
}

/**
 * Builds each unit's stat layout, parents first. A unit is left out if it is not in `wellFormed`, or if it depends on a
 * parent or a growth table that is not. The fault has already been reported in that case.
 */
export function toLayouts(
	sections: Sections,
	wellFormed: ReadonlySet<unknown>,
	fromCode: Readonly<Record<string, Layout | undefined>>,
	faults: string[],
): Map<string, Layout> {
	const layouts = new Map<string, Layout>();
	const visited = new Set<string>();

	const build = (id: string, descendants: readonly string[]): Layout | undefined => {
		const [unit, path] = [sections.units[id] as RawUnit | undefined, joinPath("units", id)];
		if (unit === undefined) return fromCode[id];
		if (descendants.includes(id)) faults.push(`${path}.Extends: a cycle: ${[...descendants, id].join(" -> ")}`);
		if (visited.has(id) || !wellFormed.has(unit)) return layouts.get(id);
		visited.add(id);

		const parents = parentsOf(unit).mapFiltered((parent) => build(parent, [...descendants, id]));
		const growthName = parseId(unit.Levels?.Growth);
		const growth = (growthName === undefined ? unit.Levels?.Growth : sections.growth[growthName]) as
			Growth | undefined;
		if (parents.size() < parentsOf(unit).size() || (growthName !== undefined && !wellFormed.has(growth)))
			return undefined;

		const { Stats, Pools, Modifiers, Levels, Data } = unit;
		layouts.set(
			id,
			toLayout(
				{ Extends: parents, Stats, Pools, Modifiers, Data, Levels: Levels && { ...Levels, Growth: growth } },
				path,
				faults,
			),
		);
		return layouts.get(id);
	};
	for (const id of sortedKeys(sections.units)) build(id, []);
	return layouts;
}
