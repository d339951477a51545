import Vide from "@rbxts/vide";
import type { PanelState } from "../panel/PanelState";
import { Box, BoxedInput, Button, Label, Line, Padding } from "./controls";
import { ROW_HEIGHT, themed } from "./theme";

const [MARGIN, CHECK_WIDTH, BUTTON_WIDTH] = [4, 78, 50];
export const TOOLBAR_HEIGHT = ROW_HEIGHT + MARGIN * 2 + 1;

function atRight(width: number, after = 0): Vide.InstanceAttributes<GuiObject> {
	return { Position: new UDim2(1, -width - after, 0, 0), Size: UDim2.fromOffset(width, ROW_HEIGHT) };
}

/** Shows the filter box and "Check place". While a target is being picked, shows "Itself" and "Cancel" instead. */
export function Toolbar({ panel }: { panel: PanelState }): Vide.Node {
	const { selection } = panel;
	const isPicking = (): boolean => selection.picker() !== undefined;
	return (
		<Box Name="Toolbar" Size={new UDim2(1, 0, 0, TOOLBAR_HEIGHT)}>
			<Line BackgroundColor3={themed("Border")} />
			<Box Visible={() => !isPicking()}>
				<Padding x={MARGIN} y={MARGIN} />
				<BoxedInput
					Name="Filter"
					Size={new UDim2(1, -CHECK_WIDTH - MARGIN, 0, ROW_HEIGHT)}
					PlaceholderText="Filter attributes"
					Text={panel.filter}
					TextChanged={panel.filter}
				/>
				<Button
					Name="Check"
					{...atRight(CHECK_WIDTH)}
					Text="Check place"
					Activated={() => panel.report.run()}
				/>
			</Box>
			<Box Name="Picking" Visible={isPicking}>
				<Padding x={MARGIN} y={MARGIN} />
				<Label
					Size={new UDim2(1, -(BUTTON_WIDTH + MARGIN) * 2, 0, ROW_HEIGHT)}
					Text="Select the target"
					TextColor3={themed("LinkText")}
				/>
				<Button
					Name="Itself"
					{...atRight(BUTTON_WIDTH, BUTTON_WIDTH + MARGIN)}
					Visible={() => selection.instances().size() === 1}
					Text="Itself"
					Activated={() => selection.endPick(selection.instances()[0])}
				/>
				<Button Name="Cancel" {...atRight(BUTTON_WIDTH)} Text="Cancel" Activated={() => selection.endPick()} />
			</Box>
		</Box>
	);
}
