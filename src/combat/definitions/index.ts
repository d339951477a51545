import type { Layout } from "../../stats/vocabulary";
import { callable, type Check, enforce, positive, record, wholeBetween } from "../../support/checks";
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
	{ Id: idShape, Create: callable, Play: callable, Duration: positive, Limit: wholeBetween(1, math.huge) },
	["Id", "Create", "Play"],
);

/** A frozen copy in which other definitions stay themselves. */
function seal<T>(value: T): T {
	if (!typeIs(value, "table") || (table.isfrozen(value) && "Kind" in value)) return value;
	const copy: Table = new Map();
	for (const [key, item] of value as unknown as Table) copy.set(key, seal(item));
	return table.freeze(copy) as T;
}

function define(kind: string, shape: Check, spec: { readonly Id: string }): never {
	enforce(`define${kind}`, shape, spec, typeIs(spec, "table") && typeIs(spec.Id, "string") ? spec.Id : "spec");
	return seal({ ...spec, Kind: kind }) as never;
}

/**
 * Declares a buff, a debuff, or damage or healing over time.
 * @example
 * const Burning = defineEffect({ Id: "Burning", Duration: 5, Period: 1, Damage: { Amount: 10, Type: "Fire" } });
 */
export function defineEffect(spec: EffectSpec): Effect {
	return define("Effect", CODE_SHAPES.effect, spec);
}

/**
 * Declares something that a unit can do.
 * @example
 * const Fireball = defineSkill({ Id: "Fireball", Cost: { Mana: 10 }, Actions: [{ Effect: Burning }] });
 */
export function defineSkill(spec: SkillSpec): Skill {
	return define("Skill", CODE_SHAPES.skill, spec);
}

/**
 * Declares a piece of equipment or a consumable.
 * @example
 * const Sword = defineItem({ Id: "Sword", Slot: "Hand", Modifiers: { Attack: { Flat: 5 } } });
 */
export function defineItem(spec: ItemSpec): Item {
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

/** @internal */
export function idOf(named: string | { readonly Id: string }): string {
	return typeIs(named, "table") ? (named as { Id: string }).Id : named;
}
