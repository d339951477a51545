// Builds the context menu of a row.
import { refuse } from "../../../src/editing/refusals";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { type ValueTransform, duplicating, merging, moving, removing, renaming } from "../values/transforms";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { converted, listKinds } from "../values/kinds";
import { childrenOf, partNamesOf } from "../values/parts";
import { readPasted } from "../values/text";
import { beginAdding, keyFor } from "./adding";
import { withDefaultValue } from "./choices";
import { excerptOf } from "./copying";
import { holdsNames, lastKeyOf, nameOf, pathToText } from "./rowAppearance";
import type { MenuItem } from "./popups";
import type { PanelState } from "./PanelState";

function isEditable({ path, values }: Row): boolean {
	const isStored = path[0] === Section.Attributes || path[0] === Section.Maps;
	return isStored && !values.some((value) => value instanceof ReadOnlyValue);
}

export function canAddTo(row: Row): boolean {
	return isEditable(row) && row.values.every(isTable);
}

export function hasCommands(row: Row): boolean {
	const [value] = row.values;
	return value instanceof ReadOnlyValue ? value.details.stored !== undefined : isEditable(row);
}

/** Returns a transform that points a reference at `target`. An InstanceHandle stays an InstanceHandle. */
export function pointingAt(target: Instance): ValueTransform {
	return (current) => (typeIs(current, "InstanceHandle") ? new InstanceHandle(target) : target);
}

function pasting(row: Row, text: string): ValueTransform {
	return (current) => {
		const value = readPasted(text);
		if (row.path.size() > 1) return value;
		return isTable(value)
			? merging(value)(current)
			: refuse(`expected a table of names and values, got a ${typeOf(value)}`);
	};
}

function pasteItem(panel: PanelState, row: Row): MenuItem {
	const [editTarget, name] = [panel.editTargetAt(row.path), nameOf(row)];
	const isSection = row.path.size() === 1;
	return {
		text: "Paste JSON or Luau...",
		choose: () =>
			panel.form({
				title: isSection ? `Paste into ${name}` : `Paste over ${name}`,
				hint: isSection ? "Each name in it is added or replaced." : undefined,
				hasText: true,
				confirm: "Paste",
				submit: (text) => panel.tryApply(`Paste ${name}`, editTarget, pasting(row, text)),
			}),
	};
}

function retypeItem(panel: PanelState, row: Row, y: number): MenuItem {
	const [editTarget, title] = [panel.editTargetAt(row.path), `Change the type of ${pathToText(row.path)}`];
	const retype = (defaultValue: defined): void =>
		panel.apply(
			title,
			editTarget,
			typeIs(defaultValue, "Instance") ? () => defaultValue : (value) => converted(value, defaultValue),
		);
	const items = listKinds().map((text) => ({ text, choose: () => withDefaultValue(panel, text, y, retype) }));
	return { text: "Change type...", choose: () => panel.menu({ y, items }) };
}

/** Returns the commands that change the row's entry in its parent: rename, move, duplicate and remove. */
function entryItems(panel: PanelState, row: Row): MenuItem[] {
	const { parent, path } = row;
	const [editTarget, key, name, label] = [panel.editTargetAt(path), lastKeyOf(path), nameOf(row), pathToText(path)];
	const item = (text: string, transform: ValueTransform): MenuItem => ({
		text,
		choose: () => panel.apply(`${text.split(" ")[0]} ${label}`, editTarget, transform, parent.path),
	});
	const promptItem = (
		verb: string,
		field: string,
		initial: string,
		transformFor: (typed: string) => ValueTransform,
	): MenuItem => ({
		text: `${verb}...`,
		choose: () =>
			panel.form({
				title: `${verb} ${label}`,
				name: { label: field, initial },
				confirm: verb.split(" ")[0],
				submit: (typed) =>
					typed === initial
						? undefined
						: panel.tryApply(
								`${verb} ${label}`,
								editTarget,
								(value) => transformFor(typed)(value),
								parent.path,
							),
			}),
	});

	if (!typeIs(key, "number") || !parent.shape.isList) {
		const rename = (typed: string): ValueTransform =>
			renaming(key, keyFor(parent.path, typed) ?? refuse("a name is needed"));
		return [promptItem("Rename", "Name", name, rename), item("Remove", removing(key))];
	}
	const isLast = parent.values.some((list) => !childrenOf(list)!.has(key + 1));
	const moves = [
		...(key > 1 ? [item("Move up", moving(key, key - 1))] : []),
		...(isLast ? [] : [item("Move down", moving(key, key + 1))]),
		promptItem("Move", "To place", tostring(key), (typed) => moving(key, tonumber(typed) ?? 0)),
	];
	// A sequence's keypoints cannot be moved, because they are ordered by time.
	return [
		...(isTable(parent.values[0]) ? moves : []),
		item("Duplicate", duplicating(key)),
		item("Remove", removing(key)),
	];
}

/** Returns the menu items of a row for which `hasCommands` is true. `y` is the top of any follow-up menu. */
export function commandsFor(panel: PanelState, row: Row, y: number): MenuItem[] {
	const [value] = row.values;
	if (value instanceof ReadOnlyValue && value.details.stored !== undefined) {
		const excerpt = { title: `${nameOf(row)} as it is stored`, text: value.details.stored };
		return [{ text: "Copy the stored text", choose: () => panel.excerpt(excerpt) }];
	}

	const isEntry = row.path.size() > 1 && partNamesOf(row.parent.values[0]) === undefined;
	const isPart = row.path.size() > 1 && !isTable(row.parent.values[0]);
	return [
		...(canAddTo(row) ? [{ text: "Add...", choose: () => beginAdding(panel, row, y) }] : []),
		...(isPart || holdsNames(row.path) ? [] : [retypeItem(panel, row, y)]),
		{ text: "Copy as Luau", choose: () => panel.excerpt(excerptOf(row, "Luau")) },
		{ text: "Copy as JSON", choose: () => panel.excerpt(excerptOf(row, "JSON")) },
		...(isPart ? [] : [pasteItem(panel, row)]),
		...(isEntry ? entryItems(panel, row) : []),
	];
}
