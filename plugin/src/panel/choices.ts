// The lists from which a value or a type is chosen.
import { brickColorsByName } from "../../../src/editing/constructors";
import { sortedKeys } from "../../../src/support/tables";
import { blankOf, ENUM, REFERENCE } from "../values/kinds";
import type { MenuItem } from "./popups";
import type { PanelState } from "./PanelState";

export function choicesFor(value: defined, onChosen: (value: defined) => void): MenuItem[] {
	if (typeIs(value, "EnumItem")) {
		const items = value.EnumType.GetEnumItems().sort((a, b) => a.Value < b.Value);
		return items.map((item) => ({ text: item.Name, choose: () => onChosen(item) }));
	}
	const colors = brickColorsByName();
	return sortedKeys(colors).map((text) => {
		const color = colors.get(text)!;
		return { text, swatch: color.Color, choose: () => onChosen(typeIs(value, "Color3") ? color.Color : color) };
	});
}

function enumChoices(onChosen: (first: EnumItem) => void): MenuItem[] {
	const items = Enum.GetEnums().mapFiltered((each): MenuItem | undefined => {
		const [first] = each.GetEnumItems().sort((a, b) => a.Value < b.Value);
		return first && { text: tostring(each).gsub("^Enum%.", "")[0], choose: () => onChosen(first) };
	});
	return items.sort((a, b) => a.text < b.text);
}

/** Gives a first value of this type: at once, or once an enum has been chosen or a target picked. */
export function withBlank(bench: PanelState, kind: string, y: number, use: (blank: defined) => void): void {
	if (kind === REFERENCE) bench.selection.picker(use);
	else if (kind === ENUM) bench.menu({ y, items: enumChoices(use) });
	else use(blankOf(kind));
}
