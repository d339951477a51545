import { type Check, listOf, mapOf, record, satisfying } from "../../support/checks";
import { anything, nonNegative } from "../../support/checks";
import { isList } from "../../support/tables";
import type { Definition, LoadOptions } from "../types/saves";

const KINDS = new Set<unknown>(["Effect", "Skill", "Item"]);
const anyDefinition = satisfying(
	"an effect, a skill or an item",
	(value) => typeIs(value, "table") && KINDS.has(rawget(value, "Kind")),
);
const byId = mapOf(anyDefinition);
const dataShape = record({ Units: anything, Effects: byId, Skills: byId, Items: byId });

const definitionsShape: Check = (value, path, faults) =>
	(typeIs(value, "table") && rawget(value, "Units") !== undefined ? dataShape : listOf(anyDefinition))(
		value,
		path,
		faults,
	);

const optionsShape = record({ Definitions: definitionsShape, Elapsed: nonNegative });

/** Validates the options of `Load`. Definitions that are passed in place of the options get their own error. */
export const loadOptionsShape: Check = (value, path, faults) => {
	const isDefinitions = typeIs(value, "table") && (rawget(value, 1) ?? rawget(value, "Units")) !== undefined;
	if (isDefinitions) faults.push(`${path}: the definitions go in { Definitions = … }`);
	else optionsShape(value, path, faults);
};

/** Returns the `Definitions` option as a flat list. The option is either a list or the result of `loadCombatData`. */
export function toDefinitionList(definitions: LoadOptions["Definitions"] = []): readonly Definition[] {
	if (isList(definitions)) return definitions as readonly Definition[];
	const all = new Array<Definition>();
	const { Effects = {}, Skills = {}, Items = {} } = definitions as Exclude<typeof definitions, readonly Definition[]>;
	for (const section of [Effects, Skills, Items]) for (const [, definition] of pairs(section)) all.push(definition);
	return all;
}

/** Looks up definitions by kind and id. If two definitions share both, the later definition is used. */
export class DefinitionIndex {
	private readonly byKindAndId = new Map<string, Definition>();

	public constructor(definitions: readonly Definition[]) {
		for (const definition of definitions) this.byKindAndId.set(`${definition.Kind} ${definition.Id}`, definition);
	}

	public find<Kind extends Definition["Kind"]>(
		kind: Kind,
		id: string,
	): Extract<Definition, { Kind: Kind }> | undefined {
		return this.byKindAndId.get(`${kind} ${id}`) as Extract<Definition, { Kind: Kind }> | undefined;
	}
}
