import { plainCause, refuse } from "../../../src/editing/refusals";
import { whyNotAMapName } from "../../../src/encoding/mapEntries";
import { whyNotAName } from "../../../src/encoding/names";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { childrenOfAll, shapeOf } from "../tree/shapes";
import { adding, type Path } from "../values/transforms";
import { blankOf, ENUM, listKinds, MAP, REFERENCE } from "../values/kinds";
import { keyToText, readKey } from "../values/text";
import { withBlank } from "./choices";
import { holdsNames, nameOf, pathToText } from "./rowAppearance";
import type { PanelState } from "./PanelState";

/** The key that was typed for an entry of the value at `path`. Nothing means the end of a list. */
export function keyFor(path: Path, typed: string): defined | undefined {
	const name = typed.match("^%s*(.-)%s*$")[0] as string;
	if (name === "") return holdsNames(path) ? refuse("a name is needed") : undefined;
	return holdsNames(path) ? name : readKey(name);
}

/** Asks what to add to a section, a map or a table. `y` is where a menu would hang from. */
export function beginAdding(bench: PanelState, row: Row, y: number): void {
	const spot = bench.editTargetAt(row.path);
	const shapes = childrenOfAll(row.values).map(shapeOf);
	const [isEmpty, isList] = [shapes.every(({ keys }) => keys.isEmpty()), shapes.every((shape) => shape.isList)];
	const isSection = row.path.size() === 1;

	function add(path: Path, key: defined | undefined, value: defined): string | undefined {
		const added = [...path, key ?? shapes[0].keys.size() + 1];
		const problem = bench.attempt(`Add ${pathToText(added)}`, spot, adding(key, value), path);
		if (problem === undefined) bench.reveal(added);
		return problem;
	}

	/** There is no form by the time that these have their value, so a refusal goes beside the row. */
	function addLater(key: defined | undefined, kind: string): void {
		withBlank(bench, kind, y, (value) => {
			const text = add(row.path, key, value);
			if (text !== undefined) bench.errors.add({ spot, text });
		});
	}

	function submit(name: string, kind: string): string | undefined {
		const path = kind === MAP ? [Section.Maps] : row.path;
		const key = keyFor(path, name);
		if (key === undefined && !isList) return "a name is needed";
		const badName = !isSection ? undefined : kind === MAP ? whyNotAMapName(key) : whyNotAName(key);
		if (badName !== undefined) return badName;
		if (kind !== REFERENCE && kind !== ENUM) return add(path, key, blankOf(kind));
		if (key !== undefined && shapes.some(({ places }) => places.has(key)))
			return `${keyToText(key)} is there already`;
		addLater(key, kind);
	}

	if (isList && !isEmpty) {
		bench.menu({ y, items: listKinds().map((text) => ({ text, choose: () => addLater(undefined, text) })) });
		return;
	}
	bench.form({
		title: isSection ? `Add ${row.path[0] === Section.Maps ? "a map" : "an attribute"}` : `Add to ${nameOf(row)}`,
		hint: isEmpty && !holdsNames(row.path) ? "Leave the name empty to start a list." : undefined,
		name: { label: "Name", initial: "" },
		kinds: !isSection ? listKinds() : row.path[0] === Section.Maps ? [MAP] : listKinds(MAP),
		confirm: "Add",
		submit: (name, kind) => {
			const [isRead, result] = pcall(submit, name, kind);
			return isRead ? result : plainCause(result);
		},
	});
}
