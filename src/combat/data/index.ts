import type { StatDefinition } from "../../stats/types";
import { anyDefinition, growthShape } from "../../stats/shared";
import { callable, type Check, enforce, failOnFaults, listOf, mapOf, record } from "../../support/checks";
import { joinPath } from "../../support/errors";
import { strictRecords } from "../../support/spelling";
import { defineEffect, defineItem, defineSkill, type UnitLayout } from "../definitions";
import { madeBy } from "../definitions/references";
import { shapesFor } from "../definitions/shapes";
import type { Loadout } from "../types";
import type { Context } from "../types/amounts";
import type { Cue } from "../types/cues";
import type { Effect } from "../types/effects";
import type { Item, Skill, SkillUse } from "../types/skills";
import { type ProvidedNames, linked, type Links, nameIn, referencesIn } from "./names";
import { readSections, type Section, type Sections } from "./sources";
import { parentsOf, toLayouts, unitShapeFor, type WrittenUnit } from "./units";

/** What data files may name that only code can make. */
export interface DataOptions {
	readonly Cues?: readonly Cue[];
	/** For `Run` actions, conditions and amounts. Only the `Run` of a skill or an item is given a use. */
	readonly Functions?: Readonly<Record<string, (use: SkillUse & Context) => unknown>>;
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

const optionsShape = record({
	Cues: listOf(madeBy("Cue")),
	Functions: mapOf(callable),
	Definitions: mapOf(anyDefinition),
});

/** Gives the entries that have no fault of their own. */
function checkEntries(sections: Sections, given: ProvidedNames, links: Links, faults: string[]): Set<unknown> {
	const shapes = shapesFor(referencesIn(sections, given, links));
	const unitId = nameIn("unit", { ...given.layouts, ...sections.units });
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

/** For each id, a table that has only what others need to name it. */
function shellsFor(Kind: string, entries: Record<string, unknown>): Record<string, object> {
	const shells: Record<string, object> = {};
	for (const [Id] of pairs(entries)) shells[Id] = { Kind, Id };
	return shells;
}

function fill<T extends object>(shell: object, definition: T): T {
	for (const [key, value] of pairs(definition)) rawset(shell, key, value);
	return table.freeze(shell) as T;
}

function defineAll<Made>(
	kind: string,
	entries: Record<string, unknown>,
	define: (id: string) => Made,
): Record<string, Made> {
	const made = strictRecords(kind)<Made>();
	for (const [id] of pairs(entries)) made[id] = define(id);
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
	const given: ProvidedNames = {
		cues: new Set((options.Cues ?? []).map((cue) => cue.Id)),
		functions: options.Functions ?? {},
		layouts: options.Definitions as ProvidedNames["layouts"],
		effects: shellsFor("Effect", sections.effects),
		skills: shellsFor("Skill", sections.skills),
	};
	const links: Links = new Map();
	const layouts = toLayouts(sections, checkEntries(sections, given, links, faults), given.layouts ?? {}, faults);
	failOnFaults("loadCombatData", faults);

	const specOf = <Spec>(section: Section, Id: string): Spec => ({
		...(linked(sections[section][Id], joinPath(section, Id), links) as Spec),
		Id,
	});
	const Effects = defineAll("effect", sections.effects, (id) =>
		fill(given.effects[id], defineEffect(specOf("effects", id))),
	);
	const Skills = defineAll("skill", sections.skills, (id) =>
		fill(given.skills[id], defineSkill(specOf("skills", id))),
	);
	const Items = defineAll("item", sections.items, (id) => defineItem(specOf("items", id)));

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
	const Units = defineAll("unit", sections.units, (id): UnitLayout =>
		table.freeze({ ...layouts.get(id)!, loadout: loadoutOf(sections.units[id] as WrittenUnit) }),
	);
	return { Units: Units as unknown as CombatData["Units"], Effects, Skills, Items };
}
