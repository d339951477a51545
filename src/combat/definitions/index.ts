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

/** @internal A unit from a data file is a definition that brings its loadout along. */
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

/** A definition with the type of its own `Data`, if it has any. */
type WithData<Definition, Data> = unknown extends Data ? Definition : Definition & { readonly Data: Data };

const KINDS = new Set<unknown>(["Effect", "Skill", "Item", "Cue"]);

/** A frozen copy in which other definitions stay themselves. */
function seal<T>(value: T): T {
	if (!typeIs(value, "table") || KINDS.has(rawget(value, "Kind"))) return value;
	const copy: Table = new Map();
	for (const [key, item] of value as unknown as Table) copy.set(key, seal(item));
	return table.freeze(copy) as T;
}

/** An effect cannot hold itself, so its triggers may name it by id. Any other has to be given. */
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

/** `Data` is the game's own, and is kept as it is. */
function define(kind: string, shape: Check, spec: { readonly Id: string; readonly Data?: unknown }): never {
	enforce(`define${kind}`, shape, spec, typeIs(spec, "table") && typeIs(spec.Id, "string") ? spec.Id : "spec");
	checkNamedEffects(kind, spec);
	return table.freeze({ ...seal({ ...spec, Data: undefined }), Kind: kind, Data: spec.Data }) as never;
}

/**
 * Declares a buff, a debuff, or damage or healing over time.
 * @example
 * const Burning = defineEffect({ Id: "Burning", Duration: 5, Period: 1, Damage: { Amount: 10, Type: "Fire" } });
 */
export function defineEffect<Data>(spec: EffectSpec & { readonly Data?: Data }): WithData<Effect, Data> {
	return define("Effect", CODE_SHAPES.effect, spec);
}

/**
 * Declares something that a unit can do.
 * @example
 * const Fireball = defineSkill({ Id: "Fireball", Cost: { Mana: 10 }, Actions: [{ Effect: Burning }] });
 */
export function defineSkill<Data>(spec: SkillSpec & { readonly Data?: Data }): WithData<Skill, Data> {
	return define("Skill", CODE_SHAPES.skill, spec);
}

/**
 * Declares a piece of equipment or a consumable.
 * @example
 * const Sword = defineItem({ Id: "Sword", Slot: "Hand", Modifiers: { Attack: { Flat: 5 } } });
 */
export function defineItem<Data>(spec: ItemSpec & { readonly Data?: Data }): WithData<Item, Data> {
	return define("Item", CODE_SHAPES.item, spec);
}

/**
 * Declares a visual effect that the server asks for and clients play.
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
