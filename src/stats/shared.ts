// The validators and calculations that other kinds of definition, such as units and effects, share with stat
// definitions.
export { asVariantOf } from "./competingModifiers";
export { anyDefinition, DEFINITION_FIELDS, layoutOf, toLayout } from "./definitions";
export type { Layout, LooseSpec } from "./definitions";
export { poolKeys } from "./pools/rules";
export { entriesOf, growthShape, LEVELS_FIELDS, nameShape, ownedModifierSetOf } from "./shapes";
export { scalingShape, SHEET_OPTION_FIELDS } from "./shapes";
export type { ModifierEntry } from "./shapes";
export { sumTerms, type Term, toTerms, termValue } from "./Stat";
export { loadOptionsIn, savedSheetShape, versioned } from "./saves";
