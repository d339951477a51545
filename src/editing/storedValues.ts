// Joins an instance's attributes and its overflow storage into the values that the library would read.
import type { Attributes } from "../encoding/limits";
import { isWritable, nameOf } from "../encoding/names";
import { chooseStored, fromOverflowText, MOVED, OVERFLOW_NAME, type OverflowFolder } from "../encoding/overflow";
import { quote } from "../support/errors";
import { sortedKeys } from "../support/tables";
import type { Finding } from "./findings";

export interface StoredValues {
	/** The stored values by key, from both the attributes and the overflow storage. */
	readonly values: ReadonlyMap<string, unknown>;
	/** What is wrong with the overflow storage itself. */
	readonly findings: readonly Finding[];
}

/** Merges the attributes with the overflow values. `candidates` are the children with the folder's name or tag. */
export function joinStored(attributes: Attributes, candidates: readonly OverflowFolder[]): StoredValues {
	const values = table.clone(attributes) as Map<string, unknown>;
	const findings = new Array<Finding>();
	const addFinding = (key: string, text: string): number => findings.push({ name: nameOf(key) ?? key, text });

	const folders = candidates.filter(({ name }) => name === OVERFLOW_NAME);
	for (const { name } of candidates.filter((candidate) => !folders.includes(candidate))) {
		addFinding(OVERFLOW_NAME, `the folder has been renamed to ${quote(name)}, so its values are not read`);
	}
	if (folders.size() > 1) addFinding(OVERFLOW_NAME, "there is more than one such folder, and only the first is read");
	if (folders[0]?.isTagged === false)
		addFinding(OVERFLOW_NAME, "the folder lacks its tag, so clients may miss its arrival");

	const seen = new Set<string>();
	for (const { name: key, text } of folders[0]?.children ?? []) {
		if (text === undefined)
			addFinding(key, "it is in overflow storage, but is not a StringValue, so it is ignored");
		else if (seen.has(key)) addFinding(key, "it is in overflow storage twice, and only the first is read");
		else if (!isWritable(key))
			addFinding(key, "it is in overflow storage under a name that the library does not read");
		else {
			const [attribute, overflowed] = [attributes.get(key), chooseStored(undefined, fromOverflowText(text))];
			if (overflowed !== undefined && chooseStored(attribute, undefined) !== undefined) {
				addFinding(key, "its value in overflow storage is hidden by an attribute of the same name");
			}
			values.set(key, chooseStored(attribute, overflowed) ?? attribute);
			seen.add(key);
		}
	}

	for (const key of sortedKeys(values).filter((key) => values.get(key) === MOVED)) {
		addFinding(key, "it was moved to overflow storage, but is missing there");
		values.delete(key);
	}
	return { values, findings };
}
