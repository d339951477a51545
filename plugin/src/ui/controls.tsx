// The basic controls, styled like Studio. They leave `RichText` off, so users' text is never interpreted as markup.
import Vide, { cleanup, source, values } from "@rbxts/vide";
import { connect } from "../panel/connect";
import { colorOf, ROW_HEIGHT, TEXT_SIZE, themed } from "./theme";

type Props<T extends Instance> = Vide.InstanceAttributes<T>;

export const FILL = UDim2.fromScale(1, 1);

const TEXT = {
	BackgroundTransparency: 1,
	TextSize: TEXT_SIZE,
	TextColor3: themed("MainText"),
	TextTruncate: Enum.TextTruncate.AtEnd,
	TextXAlignment: Enum.TextXAlignment.Left,
};

export const WRAPPED = {
	TextWrapped: true,
	TextTruncate: Enum.TextTruncate.None,
	TextYAlignment: Enum.TextYAlignment.Top,
};

/**
 * Use this as the `action` of an instance that Vide creates and later removes. Vide only unparents the instance, and
 * its event connections would otherwise keep it in memory.
 */
export function destroyWithScope(instance: Instance): void {
	cleanup(instance);
}

/** Renders `children` while `of` has a value, and recreates the children whenever the value changes. */
export function Each<T extends defined>(props: {
	of: () => T | undefined;
	children: (value: T) => Vide.Node;
}): Vide.Node {
	return values(() => {
		const value = props.of();
		return value === undefined ? [] : [value];
	}, props.children);
}

/** Removes `children` from the props, because Vide would try to set it as a property of the instance. */
function withoutChildren<T extends object>(props: T): T {
	return { ...props, children: undefined };
}

export function Box(props: Props<Frame>): Vide.Node {
	return (
		<frame BackgroundTransparency={1} Size={FILL} {...withoutChildren(props)}>
			{props.children}
		</frame>
	);
}

export function Label(props: Props<TextLabel>): Vide.Node {
	return (
		<textlabel {...TEXT} Size={FILL} {...withoutChildren(props)}>
			{props.children}
		</textlabel>
	);
}

/** A button with no background or border. */
export function Link(props: Props<TextButton>): Vide.Node {
	return (
		<textbutton {...TEXT} Size={FILL} {...withoutChildren(props)}>
			{props.children}
		</textbutton>
	);
}

export function Input(props: Props<TextBox>): Vide.Node {
	return (
		<textbox {...TEXT} PlaceholderColor3={themed("DimmedText")} Size={FILL} {...withoutChildren(props)}>
			{props.children}
		</textbox>
	);
}

export function Padding({ x, y = 0 }: { x: number; y?: number }): Vide.Node {
	const [across, down] = [new UDim(0, x), new UDim(0, y)];
	return <uipadding PaddingLeft={across} PaddingRight={across} PaddingTop={down} PaddingBottom={down} />;
}

export function outlined(color: () => Color3): Props<GuiObject> {
	return { BackgroundTransparency: 0, BorderSizePixel: 1, BorderMode: Enum.BorderMode.Inset, BorderColor3: color };
}

export function Button(props: Props<TextButton> & { isMain?: boolean }): Vide.Node {
	const { isMain } = props;
	const isHovered = source(false);
	return (
		<Link
			{...outlined(themed(isMain ? "DialogMainButton" : "ButtonBorder"))}
			BackgroundColor3={() => colorOf(isMain ? "DialogMainButton" : "Button", isHovered() ? "Hover" : "Default")}
			TextColor3={themed(isMain ? "DialogMainButtonText" : "ButtonText")}
			TextXAlignment={Enum.TextXAlignment.Center}
			MouseEnter={() => isHovered(true)}
			MouseLeave={() => isHovered(false)}
			{...{ ...props, isMain: undefined }}
		/>
	);
}

/** A text box with a background and a border. */
export function BoxedInput(props: Props<TextBox>): Vide.Node {
	const { Position, Size, LayoutOrder } = props;
	const isFocused = source(false);
	function followFocus(box: TextBox): void {
		connect(box.Focused, () => isFocused(true));
		connect(box.FocusLost, () => isFocused(false));
	}
	return (
		<Box
			{...outlined(() => colorOf("InputFieldBorder", isFocused() ? "Selected" : "Default"))}
			BackgroundColor3={themed("InputFieldBackground")}
			ClipsDescendants
			{...{ Position, LayoutOrder }}
			Size={Size ?? new UDim2(1, 0, 0, ROW_HEIGHT)}
		>
			<Padding x={5} y={2} />
			<Input
				TextTruncate={Enum.TextTruncate.None}

				{...props}
				Position={new UDim2()}
				Size={FILL}
			>
				{Vide.action(followFocus)}
			</Input>
		</Box>
	);
}

export function selectAll(box: TextBox): void {
	box.CursorPosition = box.Text.size() + 1;
	box.SelectionStart = 1;
}

/** Focuses a text box and selects its text. Use it as an `action`: the focus is deferred until the box is on screen. */
export function focusSoon(box: TextBox): void {
	task.defer(() => {
		if (!box.Parent) return;
		box.CaptureFocus();
		selectAll(box);
	});
}

export function Line(props: Props<Frame>): Vide.Node {
	return (
		<frame
			BackgroundColor3={themed("Separator")}
			Position={new UDim2(0, 0, 1, -1)}
			Size={new UDim2(1, 0, 0, 1)}
			{...props}
		/>
	);
}
