import Vide, { type Derivable, read } from "@rbxts/vide";

export const COLORS = {
	Track: Color3.fromRGB(28, 30, 38),
	Button: Color3.fromRGB(74, 84, 112),
	Health: Color3.fromRGB(52, 150, 80),
	Foe: Color3.fromRGB(178, 52, 52),
	Mana: Color3.fromRGB(54, 104, 196),
	Cast: Color3.fromRGB(176, 116, 24),
	Effect: Color3.fromRGB(118, 78, 170),
};

const CORNER = new UDim(0, 4);
const MARGIN = 16;
const FONT = new Font("rbxasset://fonts/families/BuilderSans.json", Enum.FontWeight.Medium);

interface BarProps {
	name: string;
	text: Derivable<string>;
	/** From 0 to 1. */
	fill: Derivable<number>;
	color: Color3;
	size: UDim2;
	order?: Derivable<number>;
	isVisible?: Derivable<boolean>;
}

export function Bar({ name, text, fill, color, size, order = 0, isVisible = true }: BarProps): Vide.Node {
	return (
		<frame Name={name} Size={size} LayoutOrder={order} Visible={isVisible} BackgroundColor3={COLORS.Track}>
			<uicorner CornerRadius={CORNER} />
			<frame Name="Fill" Size={() => UDim2.fromScale(math.clamp(read(fill), 0, 1), 1)} BackgroundColor3={color}>
				<uicorner CornerRadius={CORNER} />
			</frame>
			<textlabel
				Name="Label"
				Text={text}
				Size={UDim2.fromScale(1, 1)}
				ZIndex={2}
				BackgroundTransparency={1}
				FontFace={FONT}
				TextSize={16}
				TextColor3={new Color3(1, 1, 1)}
			/>
		</frame>
	);
}

export function Button({
	name,
	text,
	fill,
	size,
	order = 0,
	onClick,
}: Omit<BarProps, "color"> & { onClick: () => void }): Vide.Node {
	return (
		<textbutton Name={name} Text="" Size={size} LayoutOrder={order} BackgroundTransparency={1} Activated={onClick}>
			<Bar name="Bar" text={text} fill={fill} color={COLORS.Button} size={UDim2.fromScale(1, 1)} />
		</textbutton>
	);
}

interface ListProps extends Vide.PropsWithChildren {
	name: string;
	direction: "Horizontal" | "Vertical";
	/** The corner or edge of the screen that it sits at, from 0 to 1. */
	anchor?: Vector2;
	order?: number;
}

export function List({ name, direction, anchor = Vector2.zero, order = 0, children }: ListProps): Vide.Node {
	return (
		<frame
			Name={name}
			AnchorPoint={anchor}
			Position={new UDim2(anchor.X, MARGIN * (1 - 2 * anchor.X), anchor.Y, MARGIN * (1 - 2 * anchor.Y))}
			Size={UDim2.fromOffset(0, 0)}
			AutomaticSize="XY"
			LayoutOrder={order}
			BackgroundTransparency={1}
		>
			<uilistlayout FillDirection={direction} SortOrder="LayoutOrder" Padding={new UDim(0, 6)} />
			{children}
		</frame>
	);
}
