import Vide, { derive, effect } from "@rbxts/vide";
import { beginAdding } from "../panel/adding";
import { canAddTo, commandsFor, hasCommands } from "../panel/commands";
import { appearanceOf, nameOf } from "../panel/rowAppearance";
import type { PanelState } from "../panel/PanelState";
import type { Row } from "../tree/Branch";
import { hasChildren } from "../values/parts";
import { caption } from "../values/text";
import { Callout } from "./Callout";
import { Box, Label, Line, Link } from "./controls";
import { Editor } from "./Editor";
import { Chevron, Dots, Plus } from "./icons";
import type { RowPlacement } from "./List";
import { colorOf, ROW_HEIGHT, themed } from "./theme";

/** Where the tree is in the panel. */
interface Bounds {
	readonly top: () => number;
	readonly width: () => number;
	readonly height: () => number;
}

interface Props {
	readonly panel: PanelState;
	readonly row: () => Row;
	readonly placement: RowPlacement;
	readonly bounds: Bounds;
}

/** The fraction of a row's width that the name column takes. */
const NAME_SHARE = 0.44;
/** The height that a row and a callout of a few lines below it need, in pixels. */
const CALLOUT_ROOM = 110;
const [INDENT, ICON, MIN_NAME_WIDTH] = [12, 18, 44];

export function TreeRow({ panel, row, placement, bounds }: Props): Vide.Node {
	const appearance = derive(() => appearanceOf(row(), panel.selection.contents()));
	const isSection = derive(() => row().path.size() === 1);
	const canFold = derive(() => isSection() || row().values.every(hasChildren));
	const isOpen = derive(() => row().isOpen);
	const [canAdd, hasMenu] = [derive(() => canAddTo(row())), derive(() => hasCommands(row()))];
	const isHovered = derive(() => panel.hovered() === row);
	const calloutText = derive(() => {
		const rowError = panel.errors.at(row().path);
		return rowError?.isCalloutHidden ? undefined : rowError?.text;
	});
	const iconColor = derive(() => colorOf(isHovered() || isSection() ? "MainText" : "DimmedText"));
	const menuY = (): number => bounds.top() + placement.top() + ROW_HEIGHT;

	// Each level is indented less than the level before, so that a deeply nested name still has room to be read.
	const indent = derive(() => {
		const maxIndent = math.max(1, bounds.width() * NAME_SHARE - ICON - MIN_NAME_WIDTH);
		return math.round(maxIndent * math.tanh(((row().path.size() - 1) * INDENT) / maxIndent));
	});
	effect(() => placement.isRaised(calloutText() !== undefined));

	function openMenu(): void {
		if (hasMenu()) panel.menu({ y: menuY(), items: commandsFor(panel, row(), menuY()) });
	}

	return (
		<Link
			Name="Row"
			BackgroundTransparency={0}
			BackgroundColor3={() =>
				isSection() ? colorOf("CategoryItem") : colorOf("Item", isHovered() ? "Hover" : "Default")
			}
			Activated={() => canFold() && panel.setOpen(row().path, !isOpen())}
			MouseButton2Click={openMenu}
			MouseEnter={() => panel.hovered(row)}
			MouseLeave={() => isHovered() && panel.hovered(undefined)}
		>
			<Line />
			<Box
				Name="Fold"
				Visible={canFold}
				Position={() => UDim2.fromOffset(indent(), 0)}
				Size={new UDim2(0, ICON, 1, -1)}
			>
				<Chevron isDown={isOpen} color={themed("SubText")} />
			</Box>
			<Label
				Name="Key"
				Position={() => UDim2.fromOffset(indent() + ICON, 0)}
				Size={() => new UDim2(isSection() ? 0.7 : NAME_SHARE, -indent() - ICON - 2, 1, -1)}
				Text={() => caption(nameOf(row()))}
				Font={() => (isSection() ? Enum.Font.SourceSansSemibold : Enum.Font.SourceSans)}
				TextColor3={() => colorOf(isSection() ? "BrightText" : "MainText")}
			/>
			<Box
				Name="Cell"
				Visible={() => !isSection()}
				Position={UDim2.fromScale(NAME_SHARE, 0)}
				Size={() => new UDim2(1 - NAME_SHARE, -ICON * (canAdd() ? 2 : hasMenu() ? 1 : 0), 1, -1)}
			>
				<Line Position={UDim2.fromOffset(-1, 0)} Size={new UDim2(0, 1, 1, 0)} />
				<Editor {...{ panel, row, appearance, menuY }} />
			</Box>
			<Link
				Name="Add"
				Visible={canAdd}
				Position={new UDim2(1, -ICON * 2, 0, 0)}
				Size={new UDim2(0, ICON, 1, -1)}
				Activated={() => beginAdding(panel, row(), menuY())}
			>
				<Plus color={iconColor} />
			</Link>
			<Link
				Name="More"
				Visible={hasMenu}
				Position={new UDim2(1, -ICON, 0, 0)}
				Size={new UDim2(0, ICON, 1, -1)}
				Activated={openMenu}
			>
				<Dots color={iconColor} />
			</Link>
			<Callout
				text={calloutText}
				isAbove={() => placement.top() > math.max(bounds.height() / 2, bounds.height() - CALLOUT_ROOM)}
				dismiss={() => panel.errors.dismiss()}
			/>
		</Link>
	);
}
