import { anyDefinition, type Layout, growthShape } from "../../stats/vocabulary";
import type { StatDefinition } from "../../stats/types";
import { byType, callable, type Check, enforce, failOnFaults, listOf, mapOf, record } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { strictRecords, unknownName } from "../../support/spelling";
import { sortedKeys } from "../../support/tables";
import type { Cue } from "../types/cues";
import { combatStat } from "../definitions/combatStats";
import { defineEffect, defineItem, defineSkill, type UnitLayout } from "../definitions";
import type { Effect, EffectSpec } from "../types/effects";
import { madeBy, type References } from "../definitions/references";
import { shapesFor } from "../definitions/shapes";
import type { Action, Item, ItemSpec, Skill, SkillSpec, SkillUse } from "../types/skills";
import type { Loadout } from "../types";
import { fieldOf, readSections, type Section, type Sections } from "./sources";
import { parentsOf, toLayouts, unitShapeFor, type WrittenUnit } from "./units";
import { idOf } from "./yaml";

/** What data files may name that only code can make. */
export interface DataOptions {
	readonly Cues?: readonly Cue[];
	/** For `Run` actions. */
	readonly Functions?: Readonly<Record<string, (use: SkillUse) => void>>;
	/** For units to extend. Their stats and pools count as known. */
	readonly Definitions?: Readonly<Record<string, StatDefinition<string, unknown>>>;
}

/** Definitions by id. Reading an id that is not there throws, with the nearest one. */
export interface CombatData {
	readonly Units: Readonly<Record<string, StatDefinition>>;
	readonly Effects: Readonly<Record<string, Effect>>;
	readonly Skills: Readonly<Record<string, Skill>>;
	readonly Items: Readonly<Record<string, Item>>;
}

type Layouts = Readonly<Record<string, Layout | undefined>>;

const optionsShape = record({
	Cues: listOf(madeBy("Cue")),
	Functions: mapOf(callable),
	Definitions: mapOf(anyDefinition),
});

function nameIn(kind: string, known: object, isAlsoKnown?: (name: string) => boolean): Check {
	return (written, path, faults) => {
		const name = idOf(written);
		const isKnown = name !== undefined && (name in known || isAlsoKnown?.(name) === true);
		if (!isKnown) faults.push(`${path}: ${unknownName(kind, name ?? written, known)}`);
	};
}

function referencesIn(sections: Sections, options: DataOptions): References {
	const [stats, pools] = [new Set(["Level", "Experience"]), new Set(["Health"])];
	for (const [, unit] of pairs(sections.units)) {
		for (const [known, key] of [[stats, "Stats"] as const, [pools, "Pools"] as const]) {
			const written = fieldOf(unit, key);
			if (typeIs(written, "table")) for (const name of sortedKeys(written)) known.add(name);
		}
	}
	for (const [, layout] of pairs((options.Definitions ?? {}) as unknown as Layouts)) {
		for (const [name] of layout.stats) stats.add(name);
		for (const { name } of layout.pools) pools.add(name);
	}
	// With no units to go by, any name could be right.
	const hasNoUnits = next(sections.units)[0] === undefined && options.Definitions === undefined;

	const slotted = new Set(
		sortedKeys(sections.items).filter((id) => fieldOf(sections.items[id], "Slot") !== undefined),
	);
	return {
		effect: nameIn("effect", sections.effects),
		skill: nameIn("skill", sections.skills),
		applied: nameIn("effect", sections.effects),
		effectId: nameIn("effect", sections.effects),
		skillId: nameIn("skill", sections.skills),
		item: nameIn("item with a Slot", slotted),
		cue: byType("a cue's id", { string: nameIn("cue", new Set((options.Cues ?? []).map((cue) => cue.Id))) }),
		callback: nameIn("function", options.Functions ?? {}),
		stat: nameIn("stat", stats, (name) => hasNoUnits || combatStat(name) !== false),
		pool: nameIn("pool", pools, () => hasNoUnits),
		reading: nameIn("stat", stats, (name) => hasNoUnits || combatStat(name) !== false),
		namedAmount: nameIn("stat", stats, (name) => hasNoUnits || combatStat(name) !== false),
	};
}

/** Gives the entries that have no fault of their own. */
function checkEntries(sections: Sections, options: DataOptions, faults: string[]): Set<unknown> {
	const shapes = shapesFor(referencesIn(sections, options));
	const unitId = nameIn("unit", { ...options.Definitions, ...sections.units });
	const checks: Record<Section, Check> = {
		units: unitShapeFor(shapes.loadout, unitId, nameIn("growth table", sections.growth)),
		effects: shapes.effect,
		skills: shapes.skill,
		items: shapes.item,
		growth: growthShape,
	};

	const wellFormed = new Set<unknown>();
	for (const [section, check] of pairs(checks)) {
		for (const [id, entry] of pairs(sections[section])) {
			const [path, before] = [joinPath(section, id), faults.size()];
			const hasId = section !== "units" && section !== "growth" && typeIs(entry, "table");
			check(hasId ? { ...(entry as object), Id: id } : entry, path, faults);
			if (faults.size() === before) wellFormed.add(entry);
		}
	}
	return wellFormed;
}

function defineAll<Spec, Made>(
	kind: string,
	entries: Record<string, unknown>,
	define: (spec: Spec) => Made,
): Record<string, Made> {
	const made = strictRecords(kind)<Made>();
	for (const [id, entry] of pairs(entries)) made[id] = define({ ...(entry as Spec), Id: id });
	return table.freeze(made);
}

/**
 * Loads units, effects, skills, items and growth tables from the modules that Rojo makes of JSON, YAML or TOML files.
 * One error lists every fault with its path.
 * @example
 * const data = loadCombatData(ReplicatedStorage.CombatData);
 * const knight = world.AddUnit(model, data.Units.Knight);
 */
export function loadCombatData(source: Instance | object, options: DataOptions = {}): CombatData {
	enforce("loadCombatData", optionsShape, options, "options");
	const faults = new Array<string>();
	const sections = readSections(source, faults);
	const wellFormed = checkEntries(sections, options, faults);
	const layouts = toLayouts(sections, wellFormed, (options.Definitions ?? {}) as unknown as Layouts, faults);
	failOnFaults("loadCombatData", faults);

	const Effects = defineAll("effect", sections.effects, (spec: EffectSpec) => defineEffect(spec));
	const link = (action: Action): Action => {
		if ("Effect" in action) return { ...action, Effect: Effects[tostring(action.Effect)] };
		return "Run" in action ? { ...action, Run: options.Functions![tostring(action.Run)] } : action;
	};
	const Skills = defineAll("skill", sections.skills, (spec: SkillSpec) =>
		defineSkill({ ...spec, Actions: spec.Actions.map(link) }),
	);
	const Items = defineAll("item", sections.items, (spec: ItemSpec) =>
		defineItem({ ...spec, Actions: spec.Actions?.map(link) }),
	);

	/** A unit's own lists come after those that it inherits, so its equipment takes the slots. */
	const loadoutOf = (unit: WrittenUnit | undefined): Loadout => {
		const own = {
			...unit,
			Skills: unit?.Skills?.map((id) => Skills[tostring(id)]),
			Equipment: unit?.Equipment?.map((id) => Items[tostring(id)]),
		};
		const inherited = unit
			? parentsOf(unit).map((id) => loadoutOf(sections.units[id] as WrittenUnit | undefined))
			: [];
		return [...inherited, own].reduce<Loadout>(
			(all, { Team, Tags, Immunities, Skills: skills, Equipment }) => ({
				Team: Team ?? all.Team,
				Tags: [...(all.Tags ?? []), ...(Tags ?? [])],
				Immunities: [...(all.Immunities ?? []), ...(Immunities ?? [])],
				Skills: [...(all.Skills ?? []), ...(skills ?? [])],
				Equipment: [...(all.Equipment ?? []), ...(Equipment ?? [])],
			}),
			{},
		);
	};
	const Units = defineAll("unit", sections.units, (unit: WrittenUnit & { Id: string }): UnitLayout => {
		return table.freeze({ ...layouts.get(unit.Id)!, loadout: loadoutOf(unit) });
	});
	return { Units: Units as unknown as CombatData["Units"], Effects, Skills, Items };
}
