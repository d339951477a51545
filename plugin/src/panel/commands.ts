// The menu of a row.
import { refuse } from "../../../src/editing/refusals";
import { Section } from "../place/sections";
import type { Row } from "../tree/Branch";
import { type ValueTransform, duplicating, merging, moving, removing, renaming } from "../values/transforms";
import { ReadOnlyValue, isTable } from "../values/ReadOnlyValue";
import { converted, listKinds } from "../values/kinds";
import { childrenOf, partNamesOf } from "../values/parts";
import { readPasted } from "../values/text";
import { beginAdding, keyFor } from "./adding";
import { withBlank } from "./choices";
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

/** A reference of Roblox's own kind stays one. */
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

function pasteItem(bench: PanelState, row: Row): MenuItem {
	const [spot, name] = [bench.editTargetAt(row.path), nameOf(row)];
	const isSection = row.path.size() === 1;
	return {
		text: "Paste JSON or Luau...",
		choose: () =>
			bench.form({
				title: isSection ? `Paste into ${name}` : `Paste over ${name}`,
				hint: isSection ? "Each name in it is added or replaced." : undefined,
				hasText: true,
				confirm: "Paste",
				submit: (text) => bench.attempt(`Paste ${name}`, spot, pasting(row, text)),
			}),
	};
}

function retypeItem(bench: PanelState, row: Row, y: number): MenuItem {
	const [spot, title] = [bench.editTargetAt(row.path), `Change the type of ${pathToText(row.path)}`];
	const retype = (blank: defined): void =>
		bench.apply(title, spot, typeIs(blank, "Instance") ? () => blank : (value) => converted(value, blank));
	const items = listKinds().map((text) => ({ text, choose: () => withBlank(bench, text, y, retype) }));
	return { text: "Change type...", choose: () => bench.menu({ y, items }) };
}

/** What can be done to its place in what holds it. */
function placeItems(bench: PanelState, row: Row): MenuItem[] {
	const { parent, path } = row;
	const [spot, key, name, label] = [bench.editTargetAt(path), lastKeyOf(path), nameOf(row), pathToText(path)];
	const item = (text: string, change: ValueTransform): MenuItem => ({
		text,
		choose: () => bench.apply(`${text.split(" ")[0]} ${label}`, spot, change, parent.path),
	});
	const asking = (
		verb: string,
		field: string,
		initial: string,
		changeFor: (typed: string) => ValueTransform,
	): MenuItem => ({
		text: `${verb}...`,
		choose: () =>
			bench.form({
				title: `${verb} ${label}`,
				name: { label: field, initial },
				confirm: verb.split(" ")[0],
				submit: (typed) =>
					typed === initial
						? undefined
						: bench.attempt(`${verb} ${label}`, spot, (value) => changeFor(typed)(value), parent.path),
			}),
	});

	if (!typeIs(key, "number") || !parent.shape.isList) {
		const rename = (typed: string): ValueTransform =>
			renaming(key, keyFor(parent.path, typed) ?? refuse("a name is needed"));
		return [asking("Rename", "Name", name, rename), item("Remove", removing(key))];
	}
	const isLast = parent.values.some((list) => !childrenOf(list)!.has(key + 1));
	const moves = [
		...(key > 1 ? [item("Move up", moving(key, key - 1))] : []),
		...(isLast ? [] : [item("Move down", moving(key, key + 1))]),
		asking("Move", "To place", tostring(key), (typed) => moving(key, tonumber(typed) ?? 0)),
	];
	// A sequence's keypoints are in the order of their times.
	return [
		...(isTable(parent.values[0]) ? moves : []),
		item("Duplicate", duplicating(key)),
		item("Remove", removing(key)),
	];
}

/** For a row that `hasCommands`. `y` is where a further menu would hang from. */
export function commandsFor(bench: PanelState, row: Row, y: number): MenuItem[] {
	const [value] = row.values;
	if (value instanceof ReadOnlyValue && value.details.stored !== undefined) {
		const excerpt = { title: `${nameOf(row)} as it is stored`, text: value.details.stored };
		return [{ text: "Copy the stored text", choose: () => bench.excerpt(excerpt) }];
	}

	const isEntry = row.path.size() > 1 && partNamesOf(row.parent.values[0]) === undefined;
	const isPart = row.path.size() > 1 && !isTable(row.parent.values[0]);
	return [
		...(canAddTo(row) ? [{ text: "Add...", choose: () => beginAdding(bench, row, y) }] : []),
		...(isPart || holdsNames(row.path) ? [] : [retypeItem(bench, row, y)]),
		{ text: "Copy as Luau", choose: () => bench.excerpt(excerptOf(row, "Luau")) },
		{ text: "Copy as JSON", choose: () => bench.excerpt(excerptOf(row, "JSON")) },
		...(isPart ? [] : [pasteItem(bench, row)]),
		...(isEntry ? placeItems(bench, row) : []),
	];
}
