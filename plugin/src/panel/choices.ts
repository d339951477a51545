// Builds the menus from which the user chooses a value or an enum type.
import { brickColorsByName } from "../../../src/editing/constructors";
import { sortedKeys } from "../../../src/support/tables";
import { defaultValueOf, ENUM, REFERENCE } from "../values/kinds";
import type { MenuItem } from "./popups";
import type { PanelState } from "./PanelState";

/** Returns a menu of the enum's items for an EnumItem, and a menu of all BrickColors for a color. */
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

/**
 * Calls `use` with a starting value of this type. For a reference or an enum, the call happens later, after the user
 * has picked a target or chosen an enum.
 */
export function withDefaultValue(
	panel: PanelState,
	kind: string,
	y: number,
	use: (defaultValue: defined) => void,
): void {
	if (kind === REFERENCE) panel.selection.picker(use);
	else if (kind === ENUM) panel.menu({ y, items: enumChoices(use) });
	else use(defaultValueOf(kind));
}
