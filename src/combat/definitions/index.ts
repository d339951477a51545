import type { Layout } from "../../stats/shared";
import { anything, callable, type Check, enforce, positive, record, wholeBetween } from "../../support/checks";
import { describe, fail } from "../../support/errors";
import type { Table } from "../../support/tables";
import type { Loadout } from "../types";
import type { Cue, CueSpec } from "../types/cues";
import type { Effect, EffectSpec } from "../types/effects";
import type { Item, ItemSpec, Skill, SkillSpec } from "../types/skills";
import { idShape } from "./references";
import { CODE_SHAPES } from "./shapes";

/** @internal A stat definition that may also hold a loadout, as a unit from a data file does. */
export type UnitLayout = Layout & { readonly loadout?: Loadout };

const cueShape = record(
	{
		Id: idShape,
		Create: callable,
		Play: callable,
		Duration: positive,
		Limit: wholeBetween(1, math.huge),
		Data: anything,
	},
	["Id", "Create", "Play"],
);

/** Adds the type of the game's `Data` field to a definition's type, if the spec has a `Data` field. */
type WithData<Definition, Data> = unknown extends Data ? Definition : Definition & { readonly Data: Data };

const KINDS = new Set<unknown>(["Effect", "Skill", "Item", "Cue"]);

/** Returns a deep, frozen copy of a value. Definitions inside the value are not copied, so they keep their identity. */
function frozenCopy<T>(value: T): T {
	if (!typeIs(value, "table") || KINDS.has(rawget(value, "Kind"))) return value;
	const copy: Table = new Map();
	for (const [key, item] of value as unknown as Table) copy.set(key, frozenCopy(item));
	return table.freeze(copy) as T;
}

/**
 * Throws if an action gives its `Effect` as an id instead of as a definition. The one exception is an effect's own id:
 * an effect does not exist yet while its spec is being written, so its triggers can only refer to it by id.
 */
function checkNamedEffects(kind: string, { Id, Actions = [], Triggers = [] }: ItemSpec): void {
	for (const actions of [Actions, ...Triggers.map((trigger) => trigger.Actions)]) {
		for (const action of actions) {
			if (
				!("Effect" in action) ||
				!typeIs(action.Effect, "string") ||
				(kind === "Effect" && action.Effect === Id)
			)
				continue;
			fail(
				`define${kind}: ${Id}: expected something made by defineEffect as an action's Effect, got ${describe(action.Effect)}`,
			);
		}
	}
}

/** Validates a spec and returns the frozen definition. `Data` belongs to the game, so it is not copied or frozen. */
function define(kind: string, shape: Check, spec: { readonly Id: string; readonly Data?: unknown }): never {
	enforce(`define${kind}`, shape, spec, typeIs(spec, "table") && typeIs(spec.Id, "string") ? spec.Id : "spec");
	checkNamedEffects(kind, spec);
	return table.freeze({ ...frozenCopy({ ...spec, Data: undefined }), Kind: kind, Data: spec.Data }) as never;
}

/**
 * Defines an effect: a buff, a debuff, or damage or healing over time. Put the effect on a unit with
 * `unit:ApplyEffect`, or with an `Effect` action in a skill.
 * @param spec The effect's `Id` and what the effect does. The table is copied, except for its `Data`.
 * @returns The effect's definition, which is read-only. Any number of units can share it.
 * @throws If a field is missing, misspelled or invalid, or if two fields cannot work together, such as a `Tick` trigger
 * without a `Period`.
 * @example
 * const Burning = defineEffect({ Id: "Burning", Duration: 5, Period: 1, Damage: { Amount: 10, Type: "Fire" } });
 */
export function defineEffect<Data>(spec: EffectSpec & { readonly Data?: Data }): WithData<Effect, Data> {
	return define("Effect", CODE_SHAPES.effect, spec);
}

/**
 * Defines a skill: something that a unit can do, such as Fireball. You choose its cost, its targets and its actions. A
 * unit that knows the skill uses it with `unit:UseSkill`.
 * @param spec The skill's `Id`, its `Actions` and any other settings. The table is copied, except for its `Data`.
 * @returns The skill's definition, which is read-only. Any number of units can share it.
 * @throws If a field is missing, misspelled or invalid, or if two fields cannot work together, such as `Hold` and
 * `CastTime`.
 * @example
 * const Fireball = defineSkill({ Id: "Fireball", Cost: { Mana: 10 }, Actions: [{ Effect: Burning }] });
 */
export function defineSkill<Data>(spec: SkillSpec & { readonly Data?: Data }): WithData<Skill, Data> {
	return define("Skill", CODE_SHAPES.skill, spec);
}

/**
 * Defines an item. An item with a `Slot` is equipment, such as a sword. An item with `Actions` is a consumable, such as
 * a potion.
 * @param spec The item's `Id` and what the item does. The table is copied, except for its `Data`.
 * @returns The item's definition, which is read-only. Any number of units can share it.
 * @throws If a field is missing, misspelled or invalid, or if two fields cannot work together, such as `Slot` and
 * `Actions`.
 * @example
 * const Sword = defineItem({ Id: "Sword", Slot: "Hand", Modifiers: { Attack: { Flat: 5 } } });
 */
export function defineItem<Data>(spec: ItemSpec & { readonly Data?: Data }): WithData<Item, Data> {
	return define("Item", CODE_SHAPES.item, spec);
}

/**
 * Defines a cue: a visual effect that the server asks for and clients play. Each client must list the cue in its
 * `CueRegistry`.
 * @param spec The cue's `Id`, a `Create` function that makes the visual, and a `Play` function that shows the visual.
 * @returns The cue's definition, which is read-only.
 * @throws If `Id`, `Create` or `Play` is missing, or if a field is misspelled or invalid.
 * @example
 * const Spark = defineCue<{ Dealt: number }>({
 *     Id: "Spark",
 *     Create: () => new Instance("Sparkles"),
 *     Play: (visual, target) => { visual.Parent = target; },
 * });
 */
export function defineCue<Data, Visual extends Instance = Instance>(spec: CueSpec<Data, Visual>): Cue<Data> {
	return define("Cue", cueShape, spec);
}
