import Vide, { type Derivable, read } from "@rbxts/vide";
import { caption } from "../values/text";
import { Box, Button, destroyWithScope, Label, Link, outlined, Padding, WRAPPED } from "./controls";
import { type ColorName, ROW_HEIGHT, themed } from "./theme";

export const DIALOG_TOP = 40;
const [MARGIN, MAX_WIDTH, BUTTON_WIDTH] = [8, 420, 64];
const AUTO_HEIGHT = { Size: UDim2.fromScale(1, 0), AutomaticSize: Enum.AutomaticSize.Y };

export function Paragraph(props: {
	name: string;
	order: number;
	tone: ColorName;
	text: Derivable<string | undefined>;
}): Vide.Node {
	const text = (): string => read(props.text) ?? "";
	return (
		<Label
			Name={props.name}
			{...WRAPPED}
			{...AUTO_HEIGHT}
			LayoutOrder={props.order}
			Visible={() => text() !== ""}
			Text={() => caption(text())}
			TextColor3={themed(props.tone)}
		/>
	);
}

interface Props {
	readonly title: string;
	readonly panelSize: () => Vector2;
	/** The buttons, from right to left. The first button is highlighted as the main action. */
	readonly buttons: ReadonlyArray<readonly [text: string, onActivated: () => void]>;
	/** The dialog's content. Each child must have a `LayoutOrder` from 1 to 9. */
	readonly children: Vide.Node;
}

export function Dialog({ title, panelSize, buttons, children }: Props): Vide.Node {
	return (
		<Link
			Name="Dialog"
			ZIndex={3}
			BackgroundTransparency={0.6}
			BackgroundColor3={new Color3()}
			action={destroyWithScope}
		>
			<Box
				{...outlined(themed("Border"))}
				{...AUTO_HEIGHT}
				AnchorPoint={new Vector2(0.5, 0)}
				Position={() => new UDim2(0.5, 0, 0, math.min(DIALOG_TOP, panelSize().Y.idiv(12)))}
				Size={() => UDim2.fromOffset(math.min(MAX_WIDTH, panelSize().X - MARGIN * 2), 0)}
				BackgroundColor3={themed("MainBackground")}
			>
				<Padding x={MARGIN} y={MARGIN} />
				<uilistlayout Padding={new UDim(0, 6)} />
				<Label
					Name="Title"
					Size={new UDim2(1, 0, 0, 18)}
					Font={Enum.Font.SourceSansSemibold}
					Text={caption(title)}
					TextColor3={themed("BrightText")}
				/>
				{children}
				<Box LayoutOrder={10} Size={new UDim2(1, 0, 0, ROW_HEIGHT)}>
					{buttons.map(([text, onActivated], index) => (
						<Button
							Name={text}
							isMain={index === 0}
							Position={new UDim2(1, 6 - (index + 1) * (BUTTON_WIDTH + 6), 0, 0)}
							Size={new UDim2(0, BUTTON_WIDTH, 1, 0)}
							Text={text}
							Activated={onActivated}
						/>
					))}
				</Box>
			</Box>
		</Link>
	);
}

/** Returns the properties of a multi-line text box in a dialog. */
export function textArea(panelSize: () => Vector2): Vide.InstanceAttributes<TextBox> {
	return {
		...WRAPPED,
		Size: () => new UDim2(1, 0, 0, math.clamp(panelSize().Y - 200, 40, 180)),
		MultiLine: true,
		Font: Enum.Font.Code,
		TextSize: 13,
	};
}
