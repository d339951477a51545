import Vide, { type Derivable, read } from "@rbxts/vide";
import { caption } from "../values/text";
import { Box, Button, destroyWithScope, Label, Link, outlined, Padding, WRAPPED } from "./controls";
import { type ColorName, ROW_HEIGHT, themed } from "./theme";

export const DIALOG_TOP = 40;
const [MARGIN, WIDEST, BUTTON_WIDTH] = [8, 420, 64];
const GROWING = { Size: UDim2.fromScale(1, 0), AutomaticSize: Enum.AutomaticSize.Y };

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
			{...GROWING}
			LayoutOrder={props.order}
			Visible={() => text() !== ""}
			Text={() => caption(text())}
			TextColor3={themed(props.tone)}
		/>
	);
}

interface Props {
	readonly title: string;
	readonly panel: () => Vector2;
	/** From right to left. The first is the main one. */
	readonly buttons: ReadonlyArray<readonly [text: string, onActivated: () => void]>;
	/** They take layout orders from 1 to 9. */
	readonly children: Vide.Node;
}

export function Dialog({ title, panel, buttons, children }: Props): Vide.Node {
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
				{...GROWING}
				AnchorPoint={new Vector2(0.5, 0)}
				Position={() => new UDim2(0.5, 0, 0, math.min(DIALOG_TOP, panel().Y.idiv(12)))}
				Size={() => UDim2.fromOffset(math.min(WIDEST, panel().X - MARGIN * 2), 0)}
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
					{buttons.map(([text, onActivated], at) => (
						<Button
							Name={text}
							isMain={at === 0}
							Position={new UDim2(1, 6 - (at + 1) * (BUTTON_WIDTH + 6), 0, 0)}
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

/** The properties of an input for many lines. */
export function textArea(panel: () => Vector2): Vide.InstanceAttributes<TextBox> {
	return {
		...WRAPPED,
		Size: () => new UDim2(1, 0, 0, math.clamp(panel().Y - 200, 40, 180)),
		MultiLine: true,
		Font: Enum.Font.Code,
		TextSize: 13,
	};
}
