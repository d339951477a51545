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

export const loadOptionsShape: Check = (value, path, faults) => {
	const isBare = typeIs(value, "table") && (rawget(value, 1) ?? rawget(value, "Units")) !== undefined;
	if (isBare) faults.push(`${path}: the definitions go in { Definitions = … }`);
	else optionsShape(value, path, faults);
};

export function listed(given: LoadOptions["Definitions"] = []): readonly Definition[] {
	if (isList(given)) return given as readonly Definition[];
	const all = new Array<Definition>();
	const { Effects = {}, Skills = {}, Items = {} } = given as Exclude<typeof given, readonly Definition[]>;
	for (const section of [Effects, Skills, Items]) for (const [, definition] of pairs(section)) all.push(definition);
	return all;
}

/** Definitions by kind and id. A later one replaces an earlier. */
export class DefinitionIndex {
	private readonly known = new Map<string, Definition>();

	public constructor(definitions: readonly Definition[]) {
		for (const definition of definitions) this.known.set(`${definition.Kind} ${definition.Id}`, definition);
	}

	public find<Kind extends Definition["Kind"]>(
		kind: Kind,
		id: string,
	): Extract<Definition, { Kind: Kind }> | undefined {
		return this.known.get(`${kind} ${id}`) as Extract<Definition, { Kind: Kind }> | undefined;
	}
}
