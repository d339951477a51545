export { ManualClock } from "./support/Clock";
export type { Clock } from "./support/Clock";
export type { ReadonlySignal } from "./support/LazySignal";
export type { Connection } from "./support/Subscription";
export type { ChangedSignal } from "./support/ValueSignal";

export { readAttributeBlob, writeAttributeBlob } from "./encoding/blob";
export type { BlobEntry } from "./encoding/blob";
export { isSupportedType } from "./encoding/stored";

export { configure } from "./storage";

export { Attribute } from "./attributes/Attribute";
export { AttributeManager } from "./attributes/AttributeManager";
export { AttributeMap } from "./attributes/AttributeMap";
export { privateTo } from "./attributes/privateTo";
export type { AttributeOptions, Codec } from "./attributes/validation";
export { defineAttributes, field } from "./attributes/schemas";
export type { Bound, Schema } from "./attributes/schemas";
export type { Frozen } from "./attributes/types";
export type { WriteOptions } from "./attributes/writing";

export { defineStats } from "./stats/definitions";
export { Pool } from "./stats/Pool";
export type { PoolSpec, PoolView } from "./stats/pools/types";
export { StatSheet } from "./stats/StatSheet";
export { StatView } from "./stats/StatView";
export type {
	Explanation,
	Modifier,
	ModifierSet,
	ModifierSpec,
	SavedSheet,
	SheetOf,
	StatDefinition,
	StatSpec,
} from "./stats/types";

export { CombatLog } from "./combat/subscribers/CombatLog";
export { CombatWorld } from "./combat/world/CombatWorld";
export { CueRegistry } from "./combat/client/CueRegistry";
export type { Cue } from "./combat/types/cues";
export type { Amount, Context } from "./combat/types/amounts";
export type { Condition } from "./combat/types/conditions";
export type { Trigger } from "./combat/types/triggers";
export { defaultFormulas } from "./combat/damage/formulas";
export type {
	DamageModifierSpec,
	DamageRequest,
	Formulas,
	Healing,
	Hit,
	HitCueData,
	Hook,
	Outcome,
} from "./combat/types/damage";
export { loadCombatData } from "./combat/data";
export type { CombatData } from "./combat/data";
export { defineCue, defineEffect, defineItem, defineSkill } from "./combat/definitions";
export type { ShownEffect } from "./combat/published/effectRecords";
export type { ActiveEffect, Effect, EffectCueData, EffectSpec } from "./combat/types/effects";
export type { Action, Cast, Guess, Item, ItemSpec, Refusal, Skill, SkillSpec, SkillUse } from "./combat/types/skills";
export type { SavedUnit } from "./combat/types/saves";
export type { AnyUnit, Unit, UnitOf, UnitOptions } from "./combat/types";
export { UnitView } from "./combat/client/UnitView";
