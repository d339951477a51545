// Icons are drawn with frames, so that the plugin needs no uploaded images and no special characters from a font.
import Vide, { type Derivable } from "@rbxts/vide";

type Color = () => Color3;

/** A straight line. `x` and `y` are the offset of the line's center from the center of its parent. */
function Stroke(props: {
	x: Derivable<number>;
	y: Derivable<number>;
	length: number;
	angle: Derivable<number>;
	color: Color;
}): Vide.Node {
	return (
		<frame
			AnchorPoint={new Vector2(0.5, 0.5)}
			Position={() => new UDim2(0.5, Vide.read(props.x), 0.5, Vide.read(props.y))}
			Size={UDim2.fromOffset(props.length, 2)}
			Rotation={props.angle}
			BackgroundColor3={props.color}
		/>
	);
}

export function Chevron({ isDown, color }: { isDown: () => boolean; color: Color }): Vide.Node {
	return (
		<>
			<Stroke x={() => (isDown() ? -2 : 0)} y={() => (isDown() ? 0 : -2)} length={7} angle={45} color={color} />
			<Stroke x={() => (isDown() ? 2 : 0)} y={() => (isDown() ? 0 : 2)} length={7} angle={-45} color={color} />
		</>
	);
}

export function Tick({ color }: { color: Color }): Vide.Node {
	return (
		<>
			<Stroke x={-3} y={1} length={5} angle={45} color={color} />
			<Stroke x={1} y={0} length={9} angle={-50} color={color} />
		</>
	);
}

export function Dash({ color }: { color: Color }): Vide.Node {
	return <Stroke x={0} y={0} length={8} angle={0} color={color} />;
}

/** A plus sign. With an `angle` of 45, it is the cross of a close button. */
export function Plus({ color, angle = 0 }: { color: Color; angle?: number }): Vide.Node {
	return (
		<>
			{[angle, angle + 90].map((each) => (
				<Stroke x={0} y={0} length={10} angle={each} color={color} />
			))}
		</>
	);
}

export function Dots({ color }: { color: Color }): Vide.Node {
	return (
		<>
			{[-4, 0, 4].map((x) => (
				<Stroke x={x} y={0} length={2} angle={0} color={color} />
			))}
		</>
	);
}
