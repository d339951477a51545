import Vide, { Show } from "@rbxts/vide";
import { caption } from "../values/text";
import { destroyWithScope, Link, outlined, Padding, WRAPPED } from "./controls";
import { themed } from "./theme";

/** A box that shows an error message above or below a row. */
export function Callout(props: {
	text: () => string | undefined;
	isAbove: () => boolean;
	dismiss: () => void;
}): Vide.Node {
	return (
		<Show when={props.text}>
			{(text) => (
				<Link
					Name="Complaint"
					{...WRAPPED}
					{...outlined(themed("ErrorText"))}
					AnchorPoint={() => new Vector2(0, props.isAbove() ? 1 : 0)}
					Position={() => new UDim2(0, 16, props.isAbove() ? 0 : 1, 0)}
					Size={new UDim2(1, -20, 0, 0)}
					AutomaticSize={Enum.AutomaticSize.Y}
					BackgroundColor3={themed("InputFieldBackground")}
					Text={() => caption(text())}
					ZIndex={2}
					Activated={props.dismiss}
					action={destroyWithScope}
				>
					<Padding x={6} y={4} />
				</Link>
			)}
		</Show>
	);
}
