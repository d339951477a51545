import { Selection } from "@rbxts/services";
import Vide, { derive, effect, source } from "@rbxts/vide";
import { choicesFor } from "../panel/choices";
import { pointingAt } from "../panel/commands";
import { connect } from "../panel/connect";
import { type RowAppearance, pathToText } from "../panel/rowAppearance";
import type { PanelState } from "../panel/PanelState";
import type { Row } from "../tree/Branch";
import type { ValueTransform } from "../values/transforms";
import { hasChildren } from "../values/parts";
import { Box, Button, FILL, Label, Link, outlined } from "./controls";
import { Field } from "./Field";
import { Chevron, Dash, Tick } from "./icons";
import { CHARACTER_WIDTH, colorOf, themed } from "./theme";

interface Props {
	readonly panel: PanelState;
	readonly row: () => Row;
	readonly appearance: () => RowAppearance;
	/** The position of the top of a menu opened from this row. */
	readonly menuY: () => number;
}

const [GAP, SQUARE, CHOICES_WIDTH, PICK_WIDTH] = [5, 14, 16, 34];
const WHITE = new ColorSequence(new Color3(1, 1, 1));
const MIDDLE_LEFT = { AnchorPoint: new Vector2(0, 0.5), Position: new UDim2(0, GAP, 0.5, 0) };
const RIGHT = { AnchorPoint: new Vector2(1, 0.5), Position: UDim2.fromScale(1, 0.5) };

/** Captures the row's current edit target, and returns a function that applies a transform to that target. */
function beginEdit(panel: PanelState, { path }: Row): (transform: ValueTransform) => void {
	const editTarget = panel.editTargetAt(path);
	return (transform) => panel.apply(`Set ${pathToText(path)}`, editTarget, transform);
}

function Checkbox({ panel, row, appearance }: Props): Vide.Node {
	const isChecked = (): boolean => appearance().text === "true";
	const isMarked = (): boolean => isChecked() || appearance().isMixed === true;
	function toggle(): void {
		const newValue = !isChecked();
		beginEdit(panel, row())(() => newValue);
	}
	return (
		<Link
			Name="Checkbox"
			{...MIDDLE_LEFT}
			{...outlined(themed("CheckedFieldBorder"))}
			Visible={() => appearance().editor === "checkbox"}
			Size={UDim2.fromOffset(SQUARE + 2, SQUARE + 2)}
			BackgroundColor3={() => colorOf("CheckedFieldBackground", isMarked() ? "Selected" : "Default")}
			Activated={toggle}
		>
			<Box Name="Checked" Visible={isChecked}>
				<Tick color={themed("CheckedFieldIndicator")} />
			</Box>
			<Box Name="Mixed" Visible={() => appearance().isMixed === true}>
				<Dash color={themed("CheckedFieldIndicator")} />
			</Box>
		</Link>
	);
}

/**
 * The right-hand cell of a row, which shows and edits the value. The cell contains every kind of editor and shows only
 * one, because the list reuses rows for other values.
 */
export function Editor(props: Props): Vide.Node {
	const { panel, row, appearance, menuY } = props;
	const isFocused = source(false);
	const swatchWidth = derive(() =>
		appearance().swatch ? (appearance().editor === "label" ? SQUARE * 2 : SQUARE) : 0,
	);
	const left = derive(() => GAP + (swatchWidth() > 0 ? swatchWidth() + GAP : 0));
	const buttonWidth = derive(() =>
		appearance().editor === "reference" ? PICK_WIDTH : appearance().hasChoices ? CHOICES_WIDTH : 0,
	);
	const note = derive(() => (isFocused() ? "" : (appearance().note ?? "")));
	const noteWidth = derive(() => math.min(note().size(), 14) * CHARACTER_WIDTH);

	const target = derive(() => appearance().target);
	effect(() => {
		const instance = target();
		if (!instance) return;
		connect(instance.GetPropertyChangedSignal("Name"), panel.selection.refreshSoon);
		connect(instance.AncestryChanged, panel.selection.refreshSoon);
	});

	function onTextClicked(): void {
		const [{ path, isOpen, values }, { remark: text, target: instance }] = [row(), appearance()];
		if (instance) Selection.Set([instance]);
		else if (hasChildren(values[0])) panel.setOpen(path, !isOpen);
		else if (text !== undefined) panel.errors.add({ editTarget: panel.editTargetAt(path), text });
	}

	function pick(): void {
		const apply = beginEdit(panel, row());
		panel.selection.picker((picked) => apply(pointingAt(picked)));
	}

	function choose(): void {
		const apply = beginEdit(panel, row());
		panel.menu({ y: menuY(), items: choicesFor(row().values[0], (value) => apply(() => value)) });
	}

	const isRefused = (): boolean => panel.errors.at(row().path)?.typed !== undefined;
	return (
		<>
			<Box
				Name="Face"
				{...outlined(() => (isRefused() ? colorOf("ErrorText") : colorOf("InputFieldBorder", "Selected")))}
				Visible={() => isFocused() || isRefused()}
				BackgroundColor3={themed("InputFieldBackground")}
			/>
			<frame
				Name="Bar"
				Visible={() => appearance().fraction !== undefined && !isFocused()}
				Position={new UDim2(0, 0, 1, -2)}
				Size={() => new UDim2(appearance().fraction ?? 0, 0, 0, 2)}
				BackgroundColor3={themed("DialogMainButton")}
			/>
			<Box
				Name="Swatch"
				{...MIDDLE_LEFT}
				{...outlined(themed("Border"))}
				Visible={() => swatchWidth() > 0}
				Size={() => UDim2.fromOffset(swatchWidth(), SQUARE)}
			>
				<frame Size={FILL}>
					<uigradient Color={() => appearance().swatch ?? WHITE} />
				</frame>
			</Box>
			<Checkbox {...props} />
			<Box
				ClipsDescendants
				Position={() => UDim2.fromOffset(left(), 0)}
				Size={() => new UDim2(1, -left() - noteWidth() - buttonWidth() - 2, 1, 0)}
				Visible={() => appearance().editor !== "checkbox"}
			>
				<Field {...{ panel, row, appearance, isFocused }} />
				<Link
					Name="Value"
					Visible={() => appearance().editor !== "field"}
					Text={() => (appearance().editor === "field" ? "" : appearance().text)}
					TextColor3={() => colorOf(appearance().tone ?? "MainText")}
					Activated={onTextClicked}
				/>
			</Box>
			<Label
				Name="Note"
				{...RIGHT}
				Position={() => new UDim2(1, -buttonWidth() - 2, 0.5, 0)}
				Size={() => new UDim2(0, noteWidth(), 1, 0)}
				Text={note}
				TextColor3={themed("SubText")}
				TextXAlignment={Enum.TextXAlignment.Right}
			/>
			<Link
				Name="Choices"
				{...RIGHT}
				Visible={() => appearance().hasChoices === true}
				Size={new UDim2(0, CHOICES_WIDTH, 1, 0)}
				Activated={choose}
			>
				<Chevron isDown={() => true} color={themed("SubText")} />
			</Link>
			<Button
				Name="Pick"
				{...RIGHT}
				Visible={() => appearance().editor === "reference"}
				Size={new UDim2(0, PICK_WIDTH, 1, -4)}
				Text="Pick"
				Activated={pick}
			/>
		</>
	);
}
