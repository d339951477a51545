import Vide, { derive, effect, source } from "@rbxts/vide";
import { type RowAppearance, MIXED, pathToText } from "../panel/rowAppearance";
import type { EditTarget } from "../panel/EditTarget";
import type { PanelState } from "../panel/PanelState";
import type { Row } from "../tree/Branch";
import { isSamePath } from "../values/transforms";
import { readField } from "../values/text";
import { Input, selectAll } from "./controls";
import { colorOf } from "./theme";

interface Props {
	readonly bench: PanelState;
	readonly row: () => Row;
	readonly look: () => RowAppearance;
	readonly isFocused: Vide.Source<boolean>;
}

/** A value to type over. Enter or a click elsewhere makes the edit, and Escape calls it off. */
export function Field({ bench, row, look, isFocused }: Props): Vide.Node {
	const typing = source<{ readonly spot: EditTarget; readonly shown: string }>();
	const isField = derive(() => look().editor === "field");
	let box: TextBox;
	let isTouched = false;

	function onFocused(): void {
		const { path } = row();
		typing({ spot: bench.editTargetAt(path), shown: look().text });
		isFocused(true);
		isTouched = false;
		if (!bench.errors.at(path)) bench.errors.moveOn();
		selectAll(box);
	}

	function onFocusLost(_: boolean, cause: InputObject | undefined): void {
		const [began, typed] = [typing(), box.Text];
		if (!began) return;
		const { spot, shown } = began;
		// What is shown may be rounded, so the same text is no edit. Values that differ are shown as no text.
		const isSame = typed === shown && (shown !== "" || !isTouched);
		if (isSame || cause?.KeyCode === Enum.KeyCode.Escape) bench.errors.moveOn(spot.path);
		else
			bench.apply(`Set ${pathToText(spot.path)}`, spot, (current) => readField(typed, current), spot.path, typed);
		typing(undefined);
		isFocused(false);
	}

	function keepText(instance: TextBox): void {
		box = instance;
		effect(() => {
			const began = typing();
			if (!began) {
				box.Text = isField() ? (bench.errors.at(row().path)?.typed ?? look().text) : "";
			} else if (!isSamePath(began.spot.path, row().path) || !bench.selection.isAbout(began.spot.instances)) {
				// This row shows another value now. The edit goes where it was aimed.
				task.defer(() => box.ReleaseFocus());
			}
		});
	}

	return (
		<Input
			Name="Field"
			Visible={isField}
			PlaceholderText={() => (look().isMixed ? MIXED : "")}
			TextColor3={() => colorOf(isFocused() ? "MainText" : (look().tone ?? "MainText"))}
			TextTruncate={() => Enum.TextTruncate[isFocused() ? "None" : "AtEnd"]}
			TextChanged={() => (isTouched = true)}
			Focused={onFocused}
			FocusLost={onFocusLost}
			action={keepText}
		/>
	);
}
