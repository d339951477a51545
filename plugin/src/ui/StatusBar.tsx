import Vide, { derive } from "@rbxts/vide";
import { describe, appearanceOf, pathToText } from "../panel/rowAppearance";
import type { PanelState } from "../panel/PanelState";
import { caption } from "../values/text";
import { Label, Line, Padding } from "./controls";
import { colorOf, themed } from "./theme";

export const STATUS_HEIGHT = 21;

/** Shows the latest error that has no callout, or else the full path of the row under the mouse. */
export function StatusBar({ panel }: { panel: PanelState }): Vide.Node {
	const refusal = derive(() => {
		const fieldError = panel.errors.latestWithoutCallout();
		if (!fieldError) return undefined;
		const { path, instances } = fieldError.editTarget;
		const prefix = path.size() > 1 ? `${pathToText(path)} on ` : "";
		return `${prefix}${instances[0].Name} was not changed: ${fieldError.text}`;
	});

	function hoveredText(): string {
		const row = panel.hovered()?.();
		if (!row || panel.tree().indexOf(row.path) === undefined) return "";
		const { target, remark } = appearanceOf(row, panel.selection.contents());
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
