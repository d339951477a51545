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
import type { Placing } from "./List";
import { colorOf, ROW_HEIGHT, themed } from "./theme";

/** Where the tree is in the panel. */
interface Bounds {
	readonly top: () => number;
	readonly width: () => number;
	readonly height: () => number;
}

interface Props {
	readonly bench: PanelState;
	readonly row: () => Row;
	readonly placing: Placing;
	readonly frame: Bounds;
}

const NAME_SHARE = 0.44;
/** A row and a few lines under it. */
const CALLOUT_ROOM = 110;
const [INDENT, ICON, LEAST_NAME] = [12, 18, 44];

export function TreeRow({ bench, row, placing, frame }: Props): Vide.Node {
	const look = derive(() => appearanceOf(row(), bench.selection.contents()));
	const isSection = derive(() => row().path.size() === 1);
	const canFold = derive(() => isSection() || row().values.every(hasChildren));
	const isOpen = derive(() => row().isOpen);
	const [canAdd, hasMenu] = [derive(() => canAddTo(row())), derive(() => hasCommands(row()))];
	const isHovered = derive(() => bench.hovered() === row);
	const complaint = derive(() => {
		const own = bench.errors.at(row().path);
		return own?.isQuiet ? undefined : own?.text;
	});
	const iconColor = derive(() => colorOf(isHovered() || isSection() ? "MainText" : "DimmedText"));
	const menuY = (): number => frame.top() + placing.top() + ROW_HEIGHT;

	// Each level gets less as room runs out, so that a deep name can still be read.
	const indent = derive(() => {
		const room = math.max(1, frame.width() * NAME_SHARE - ICON - LEAST_NAME);
		return math.round(room * math.tanh(((row().path.size() - 1) * INDENT) / room));
	});
	effect(() => placing.isRaised(complaint() !== undefined));

	function openMenu(): void {
		if (hasMenu()) bench.menu({ y: menuY(), items: commandsFor(bench, row(), menuY()) });
	}

	return (
		<Link
			Name="Row"
			BackgroundTransparency={0}
			BackgroundColor3={() =>
				isSection() ? colorOf("CategoryItem") : colorOf("Item", isHovered() ? "Hover" : "Default")
			}
			Activated={() => canFold() && bench.setOpen(row().path, !isOpen())}
			MouseButton2Click={openMenu}
			MouseEnter={() => bench.hovered(row)}
			MouseLeave={() => isHovered() && bench.hovered(undefined)}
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
				<Editor {...{ bench, row, look, menuY }} />
			</Box>
			<Link
				Name="Add"
				Visible={canAdd}
				Position={new UDim2(1, -ICON * 2, 0, 0)}
				Size={new UDim2(0, ICON, 1, -1)}
				Activated={() => beginAdding(bench, row(), menuY())}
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
				text={complaint}
				isAbove={() => placing.top() > math.max(frame.height() / 2, frame.height() - CALLOUT_ROOM)}
				dismiss={() => bench.errors.moveOn()}
			/>
		</Link>
	);
}
