export { ManualClock } from "./support/Clock";
export type { Clock } from "./support/Clock";
export type { ReadonlySignal } from "./support/LazySignal";
export type { Connection } from "./support/Subscription";
export type { ChangedSignal } from "./support/ValueSignal";

export { readAttributeBlob, writeAttributeBlob } from "./encoding/blob";
export type { BlobEntry } from "./encoding/blob";
export { isSupportedType } from "./encoding/stored";

export { Attribute } from "./attributes/Attribute";
export { AttributeManager } from "./attributes/AttributeManager";
export type { AttributeOptions, Codec } from "./attributes/rules";
export { defineAttributes, field } from "./attributes/schemas";
export type { Bound, Schema } from "./attributes/schemas";
export { configure } from "./attributes/serverAuthority";
export type { Frozen } from "./attributes/types";
export type { WriteOptions } from "./attributes/writing";

export { defineStats } from "./stats/definitions";
export { Pool } from "./stats/Pool";
export type { PoolSpec, PoolView } from "./stats/pools/types";
export { StatSheet } from "./stats/StatSheet";
export { StatView } from "./stats/StatView";
export type { Explanation, Modifier, ModifierSpec, SavedSheet, StatDefinition, StatSpec } from "./stats/types";
