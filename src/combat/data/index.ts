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
import { type ProvidedNames, resolveLinks, type Links, nameIn, referencesIn } from "./names";
import { readSections, type Section, type Sections } from "./sources";
import { parentsOf, toLayouts, unitShapeFor, type RawUnit } from "./units";

/** The options of `loadCombatData`. They supply the things that data files can name but only code can create. */
export interface DataOptions {
	/**
	 * The cues that the data files refer to by id.
	 * @defaultValue No cues.
	 */
	readonly Cues?: readonly Cue[];
	/**
	 * Functions by name, which the data files can use in `Run` actions, conditions and amounts. Each function receives
	 * a `Context`. Only the `Run` action of a skill or an item also receives the fields of a `SkillUse`.
	 * @defaultValue No functions.
	 */
	readonly Functions?: Readonly<Record<string, (use: SkillUse & Context) => unknown>>;
	/**
	 * Results of `defineStats` by name, which units in the data files can list in `Extends`. The data files can also
	 * refer to the stats and pools of these definitions.
	 * @defaultValue No definitions.
	 */
	readonly Definitions?: Readonly<Record<string, StatDefinition<string, unknown>>>;
}

/**
 * The definitions that `loadCombatData` loaded, each under its id. Reading an id that does not exist throws an error
 * that suggests the closest id.
 */
export interface CombatData {
	/** The unit definitions by id. Pass one to `world:AddUnit` to get its stats, team, tags, skills and equipment. */
	readonly Units: Readonly<Record<string, StatDefinition>>;
	/** The effects by id. */
	readonly Effects: Readonly<Record<string, Effect>>;
	/** The skills by id. */
	readonly Skills: Readonly<Record<string, Skill>>;
	/** The items by id. */
	readonly Items: Readonly<Record<string, Item>>;
}

const optionsShape = record({
	Cues: listOf(madeBy("Cue")),
	Functions: mapOf(callable),
	Definitions: mapOf(anyDefinition),
});

/** Validates every entry of every section, and returns the entries that have no fault of their own. */
function checkEntries(sections: Sections, provided: ProvidedNames, links: Links, faults: string[]): Set<unknown> {
	const shapes = shapesFor(referencesIn(sections, provided, links));
	const unitId = nameIn("unit", { ...provided.layouts, ...sections.units });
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
			const [path, faultsBefore] = [joinPath(section, id), faults.size()];
			const hasId = section !== "units" && section !== "growth" && typeIs(entry, "table");
			check(hasId ? { ...(entry as object), Id: id } : entry, path, faults);
			if (faults.size() === faultsBefore) wellFormed.add(entry);
		}
	}
	return wellFormed;
}

/**
 * Creates a placeholder for each id, with only a `Kind` and an `Id`. Definitions can then refer to each other in any
 * order, and `fillPlaceholder` completes each placeholder later.
 */
function placeholdersFor(Kind: string, entries: Record<string, unknown>): Record<string, object> {
	const placeholders: Record<string, object> = {};
	for (const [Id] of pairs(entries)) placeholders[Id] = { Kind, Id };
	return placeholders;
}

function fillPlaceholder<T extends object>(placeholder: object, definition: T): T {
	for (const [key, value] of pairs(definition)) rawset(placeholder, key, value);
	return table.freeze(placeholder) as T;
}

function defineAll<Definition>(
	kind: string,
	entries: Record<string, unknown>,
	define: (id: string) => Definition,
): Record<string, Definition> {
	const definitions = strictRecords(kind)<Definition>();
	for (const [id] of pairs(entries)) definitions[id] = define(id);
	return table.freeze(definitions);
}

/**
 * Loads units, effects, skills, items and growth tables from data files, so that you can balance a game without editing
 * scripts. Rojo turns JSON, YAML and TOML files into the ModuleScripts that this function reads.
 * @param source A Folder of ModuleScripts named `units`, `effects`, `skills`, `items` and `growth`, all of which are
 * optional. Each can also be a Folder with one ModuleScript for each id. A single ModuleScript or a plain table with
 * those keys works too.
 * @param options The cues, functions and stat definitions that the data refers to by name.
 * @returns The `Units`, `Effects`, `Skills` and `Items`, each by id.
 * @throws If the options are invalid, or the data has mistakes such as a misspelled key or an unknown id. One error
 * lists every mistake with its path.
 * @example
 * const data = loadCombatData(ReplicatedStorage.CombatData);
 * const knight = world.AddUnit(model, data.Units.Knight);
 */
export function loadCombatData(source: Instance | object, options: DataOptions = {}): CombatData {
	enforce("loadCombatData", optionsShape, options, "options");
	const faults = new Array<string>();
	const sections = readSections(source, faults);
	const provided: ProvidedNames = {
		cues: new Set((options.Cues ?? []).map((cue) => cue.Id)),
		functions: options.Functions ?? {},
		layouts: options.Definitions as ProvidedNames["layouts"],
		effects: placeholdersFor("Effect", sections.effects),
		skills: placeholdersFor("Skill", sections.skills),
	};
	const links: Links = new Map();
	const layouts = toLayouts(
		sections,
		checkEntries(sections, provided, links, faults),
		provided.layouts ?? {},
		faults,
	);
	failOnFaults("loadCombatData", faults);

	const specOf = <Spec>(section: Section, Id: string): Spec => ({
		...(resolveLinks(sections[section][Id], joinPath(section, Id), links) as Spec),
		Id,
	});
	const Effects = defineAll("effect", sections.effects, (id) =>
		fillPlaceholder(provided.effects[id], defineEffect(specOf("effects", id))),
	);
	const Skills = defineAll("skill", sections.skills, (id) =>
		fillPlaceholder(provided.skills[id], defineSkill(specOf("skills", id))),
	);
	const Items = defineAll("item", sections.items, (id) => defineItem(specOf("items", id)));

	/**
	 * Merges a unit's loadout with the loadouts of its parents. The unit's own lists come last, so its own equipment
	 * replaces inherited equipment in the same slot.
	 */
	const loadoutOf = (unit: RawUnit | undefined): Loadout => {
		const own = {
			...unit,
			Skills: unit?.Skills?.map((id) => Skills[tostring(id)]),
			Equipment: unit?.Equipment?.map((id) => Items[tostring(id)]),
		};
		const inherited = unit ? parentsOf(unit).map((id) => loadoutOf(sections.units[id] as RawUnit | undefined)) : [];
		return [...inherited, own].reduce<Loadout>(
			(merged, { Team, Tags, Immunities, Skills: skills, Equipment }) => ({
				Team: Team ?? merged.Team,
				Tags: [...(merged.Tags ?? []), ...(Tags ?? [])],
				Immunities: [...(merged.Immunities ?? []), ...(Immunities ?? [])],
				Skills: [...(merged.Skills ?? []), ...(skills ?? [])],
				Equipment: [...(merged.Equipment ?? []), ...(Equipment ?? [])],
			}),
			{},
		);
	};
	const Units = defineAll("unit", sections.units, (id): UnitLayout =>
		table.freeze({ ...layouts.get(id)!, loadout: loadoutOf(sections.units[id] as RawUnit) }),
	);
	return { Units: Units as unknown as CombatData["Units"], Effects, Skills, Items };
}
