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
	readonly panel: PanelState;
	readonly row: () => Row;
	readonly appearance: () => RowAppearance;
	readonly isFocused: Vide.Source<boolean>;
}

/** The text box that edits a row's value. Enter or a click elsewhere applies the edit, and Escape cancels it. */
export function Field({ panel, row, appearance, isFocused }: Props): Vide.Node {
	const typing = source<{ readonly editTarget: EditTarget; readonly shown: string }>();
	const isField = derive(() => appearance().editor === "field");
	let box: TextBox;
	let isTouched = false;

	function onFocused(): void {
		const { path } = row();
		typing({ editTarget: panel.editTargetAt(path), shown: appearance().text });
		isFocused(true);
		isTouched = false;
		if (!panel.errors.at(path)) panel.errors.dismiss();
		selectAll(box);
	}

	function onFocusLost(_: boolean, cause: InputObject | undefined): void {
		const [activeEdit, typed] = [typing(), box.Text];
		if (!activeEdit) return;
		const { editTarget, shown } = activeEdit;
		// The shown text may be rounded, so unchanged text must not be written back. Mixed values are shown as empty
		// text, so empty text counts as an edit if the user has typed in the field.
		const isSame = typed === shown && (shown !== "" || !isTouched);
		if (isSame || cause?.KeyCode === Enum.KeyCode.Escape) panel.errors.dismiss(editTarget.path);
		else
			panel.apply(
				`Set ${pathToText(editTarget.path)}`,
				editTarget,
				(current) => readField(typed, current),
				editTarget.path,
				typed,
			);
		typing(undefined);
		isFocused(false);
	}

	function syncText(instance: TextBox): void {
		box = instance;
		effect(() => {
			const activeEdit = typing();
			if (!activeEdit) {
				box.Text = isField() ? (panel.errors.at(row().path)?.typed ?? appearance().text) : "";
			} else if (
				!isSamePath(activeEdit.editTarget.path, row().path) ||
				!panel.selection.isCurrentSelection(activeEdit.editTarget.instances)
			) {
				// This row now shows a different value. Releasing focus applies the edit to its original target.
				task.defer(() => box.ReleaseFocus());
			}
		});
	}

	return (
		<Input
			Name="Field"
			Visible={isField}
			PlaceholderText={() => (appearance().isMixed ? MIXED : "")}
			TextColor3={() => colorOf(isFocused() ? "MainText" : (appearance().tone ?? "MainText"))}
			TextTruncate={() => Enum.TextTruncate[isFocused() ? "None" : "AtEnd"]}
			TextChanged={() => (isTouched = true)}
			Focused={onFocused}
			FocusLost={onFocusLost}
			action={syncText}
		/>
	);
}
