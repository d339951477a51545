import Vide, { derive } from "@rbxts/vide";
import { describe, appearanceOf, pathToText } from "../panel/rowAppearance";
import type { PanelState } from "../panel/PanelState";
import { caption } from "../values/text";
import { Label, Line, Padding } from "./controls";
import { colorOf, themed } from "./theme";

export const STATUS_HEIGHT = 21;

/** A refusal whose cause is not beside its row, or else the whole name of what the mouse is over. */
export function StatusBar({ bench }: { bench: PanelState }): Vide.Node {
	const refusal = derive(() => {
		const complaint = bench.errors.unseen();
		if (!complaint) return undefined;
		const { path, instances } = complaint.spot;
		return `${path.size() > 1 ? `${pathToText(path)} on ` : ""}${instances[0].Name} was not changed: ${complaint.text}`;
	});

	function hoveredText(): string {
		const row = bench.hovered()?.();
		if (!row || bench.tree().indexOf(row.path) === undefined) return "";
		const { target, remark } = appearanceOf(row, bench.selection.contents());
		return `${describe(row)}  ${remark ?? target?.GetFullName() ?? ""}`;
	}

	return (
		<frame
			Position={new UDim2(0, 0, 1, -STATUS_HEIGHT)}
			Size={new UDim2(1, 0, 0, STATUS_HEIGHT)}
			BackgroundColor3={themed("MainBackground")}
		>
			<Line Position={new UDim2()} BackgroundColor3={themed("Border")} />
			<Label
				Name="Status"
				Text={() => caption(refusal() ?? hoveredText())}
				TextSize={14}
				TextColor3={() => colorOf(refusal() === undefined ? "SubText" : "ErrorText")}
			>
				<Padding x={6} />
			</Label>
		</frame>
	);
}
