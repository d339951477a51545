import { plainCause, refuse } from "../../../src/editing/refusals";
import { whyNotAMapName } from "../../../src/encoding/mapEntries";
import { whyNotAName } from "../../../src/encoding/names";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { childrenOfAll, shapeOf } from "../tree/shapes";
import { adding, type Path } from "../values/transforms";
import { defaultValueOf, ENUM, listKinds, MAP, REFERENCE } from "../values/kinds";
import { keyToText, readKey } from "../values/text";
import { withDefaultValue } from "./choices";
import { holdsNames, nameOf, pathToText } from "./rowAppearance";
import type { PanelState } from "./PanelState";

/** Parses the key typed for a new or renamed entry of the value at `path`. Undefined means the end of a list. */
export function keyFor(path: Path, typed: string): defined | undefined {
	const name = typed.match("^%s*(.-)%s*$")[0] as string;
	if (name === "") return holdsNames(path) ? refuse("a name is needed") : undefined;
	return holdsNames(path) ? name : readKey(name);
}

/** Opens the form or menu that asks what to add to a section, a map or a table. `y` is the top of any menu. */
export function beginAdding(panel: PanelState, row: Row, y: number): void {
	const editTarget = panel.editTargetAt(row.path);
	const shapes = childrenOfAll(row.values).map(shapeOf);
	const [isEmpty, isList] = [shapes.every(({ keys }) => keys.isEmpty()), shapes.every((shape) => shape.isList)];
	const isSection = row.path.size() === 1;

	function add(path: Path, key: defined | undefined, value: defined): string | undefined {
		const added = [...path, key ?? shapes[0].keys.size() + 1];
		const problem = panel.tryApply(`Add ${pathToText(added)}`, editTarget, adding(key, value), path);
		if (problem === undefined) panel.reveal(added);
		return problem;
	}

	/** Adds a value that may need a further choice. No form is open by then, so an error is shown beside the row. */
	function addLater(key: defined | undefined, kind: string): void {
		withDefaultValue(panel, kind, y, (value) => {
			const text = add(row.path, key, value);
			if (text !== undefined) panel.errors.add({ editTarget, text });
		});
	}

	function submit(name: string, kind: string): string | undefined {
		const path = kind === MAP ? [Section.Maps] : row.path;
		const key = keyFor(path, name);
		if (key === undefined && !isList) return "a name is needed";
		const badName = !isSection ? undefined : kind === MAP ? whyNotAMapName(key) : whyNotAName(key);
		if (badName !== undefined) return badName;
		if (kind !== REFERENCE && kind !== ENUM) return add(path, key, defaultValueOf(kind));
		if (key !== undefined && shapes.some(({ positions }) => positions.has(key)))
			return `${keyToText(key)} is there already`;
		addLater(key, kind);
	}

	if (isList && !isEmpty) {
		panel.menu({ y, items: listKinds().map((text) => ({ text, choose: () => addLater(undefined, text) })) });
		return;
	}
	panel.form({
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
