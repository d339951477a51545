// Finds stored data that the library would ignore or replace with a default, whatever type the reading script expects.
import { isEntryAttribute, mapNameOf } from "../encoding/mapEntries";
import { bookkeepingKey, isEngineOwned, isWritable, keyOf, legacyKeyOf, nameOf, startsWith } from "../encoding/names";
import { ID_KEY, isId } from "../encoding/references/marks";
import { baseKeyOf, readBase } from "../encoding/statRecords";
import { type DecodedAttribute, type Fault, type Holder, readContents } from "./contents";
import { jsonFaultOf } from "./jsonFaults";

/** A problem on an instance, with the name of the attribute or map that has the problem. */
export interface Finding extends Fault {
	readonly name: string;
	/** The entry's key, if the problem is in an entry of a map. */
	readonly key?: string;
	/** True if the attribute is library bookkeeping that no longer means anything, and so can be removed. */
	readonly isStaleBookkeeping?: boolean;
	/** The stored string, if it was meant as JSON but is not valid. */
	readonly brokenJson?: string;
}

type Reason = Omit<Finding, "name" | "key">;

/** Returns the problems of one decoded value. */
export function faultsOf({ value, problem, faults }: DecodedAttribute): readonly Reason[] {
	if (problem !== undefined) return [{ text: `cannot be read: ${problem}` }];
	if (!typeIs(value, "string")) return faults;
	const cause = jsonFaultOf(value);
	return cause === undefined ? faults : [{ text: `looks like JSON, but is not valid: ${cause}`, brokenJson: value }];
}

/** Returns whether a base record is well formed, whatever number the stat now shows. */
function isBaseRecord(record: unknown): boolean {
	const shown = tonumber(tostring(record).match("%S*$")[0]);
	return shown !== undefined && readBase(record, shown) !== undefined;
}

/** Returns why the library would ignore the attribute under `key`, or undefined if the key is fine. */
function whyIgnored(values: ReadonlyMap<string, unknown>, key: string): Reason | undefined {
	const [name, value] = [nameOf(key), values.get(key)];
	if (!isWritable(key) && !isEngineOwned(key))
		return { text: "Roblox does not allow this name, so the library does not read it; set it again, or remove it" };
	if (name !== undefined && key === keyOf(name) && values.has(legacyKeyOf(name)))
		return { text: `it is hidden by ${legacyKeyOf(name)}, which the library reads in its place` };
	if (key === ID_KEY && !isId(value))
		return { text: "it is not an id, so nothing can refer to this instance", isStaleBookkeeping: true };
	if (startsWith(key, baseKeyOf("")) && !isBaseRecord(value)) {
		const text = "the record of a stat's base is damaged, so the stat's shown value becomes its base";
		return { text, isStaleBookkeeping: true };
	}
	if (isEntryAttribute(key) && mapNameOf(key) === undefined)
		return { text: "it starts like a map's entry, but names no map" };
	if (name === undefined && !startsWith(key, bookkeepingKey("")))
		return { text: "it starts like one of the library's escaped names, but is not one" };
}

/** Returns all the problems in an instance's values and keys. */
export function findingsOn<Node>(holder: Holder<Node>): Finding[] {
	const findings = new Array<Finding>();
	for (const content of readContents(holder)) {
		for (const fault of faultsOf(content)) findings.push({ ...fault, name: content.name, key: content.key });
	}
	for (const key of holder.keys) {
		const reason = whyIgnored(holder.values, key);
		if (reason) findings.push({ ...reason, name: key });
	}
	return findings;
}
