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
	readonly bench: PanelState;
	readonly row: () => Row;
	readonly look: () => RowAppearance;
	/** Where a menu would hang from. */
	readonly menuY: () => number;
}

const [GAP, SQUARE, CHOICES_WIDTH, PICK_WIDTH] = [5, 14, 16, 34];
const WHITE = new ColorSequence(new Color3(1, 1, 1));
const MIDDLE_LEFT = { AnchorPoint: new Vector2(0, 0.5), Position: new UDim2(0, GAP, 0.5, 0) };
const RIGHT = { AnchorPoint: new Vector2(1, 0.5), Position: UDim2.fromScale(1, 0.5) };

/** Gives the function that makes an edit of the row as it is now. */
function aimAt(bench: PanelState, { path }: Row): (change: ValueTransform) => void {
	const spot = bench.editTargetAt(path);
	return (change) => bench.apply(`Set ${pathToText(path)}`, spot, change);
}

function Checkbox({ bench, row, look }: Props): Vide.Node {
	const isChecked = (): boolean => look().text === "true";
	const isMarked = (): boolean => isChecked() || look().isMixed === true;
	function toggle(): void {
		const wanted = !isChecked();
		aimAt(bench, row())(() => wanted);
	}
	return (
		<Link
			Name="Checkbox"
			{...MIDDLE_LEFT}
			{...outlined(themed("CheckedFieldBorder"))}
			Visible={() => look().editor === "checkbox"}
			Size={UDim2.fromOffset(SQUARE + 2, SQUARE + 2)}
			BackgroundColor3={() => colorOf("CheckedFieldBackground", isMarked() ? "Selected" : "Default")}
			Activated={toggle}
		>
			<Box Name="Checked" Visible={isChecked}>
				<Tick color={themed("CheckedFieldIndicator")} />
			</Box>
			<Box Name="Mixed" Visible={() => look().isMixed === true}>
				<Dash color={themed("CheckedFieldIndicator")} />
			</Box>
		</Link>
	);
}

/** The right-hand cell of a row. It has every editor and shows one, since rows are used again for other values. */
export function Editor(props: Props): Vide.Node {
	const { bench, row, look, menuY } = props;
	const isFocused = source(false);
	const swatchWidth = derive(() => (look().swatch ? (look().editor === "label" ? SQUARE * 2 : SQUARE) : 0));
	const left = derive(() => GAP + (swatchWidth() > 0 ? swatchWidth() + GAP : 0));
	const buttonWidth = derive(() =>
		look().editor === "reference" ? PICK_WIDTH : look().hasChoices ? CHOICES_WIDTH : 0,
	);
	const note = derive(() => (isFocused() ? "" : (look().note ?? "")));
	const noteWidth = derive(() => math.min(note().size(), 14) * CHARACTER_WIDTH);

	const target = derive(() => look().target);
	effect(() => {
		const instance = target();
		if (!instance) return;
		connect(instance.GetPropertyChangedSignal("Name"), bench.selection.refreshSoon);
		connect(instance.AncestryChanged, bench.selection.refreshSoon);
	});

	function onTextClicked(): void {
		const [{ path, isOpen, values }, { remark: text, target: instance }] = [row(), look()];
		if (instance) Selection.Set([instance]);
		else if (hasChildren(values[0])) bench.setOpen(path, !isOpen);
		else if (text !== undefined) bench.errors.add({ spot: bench.editTargetAt(path), text });
	}

	function pick(): void {
		const apply = aimAt(bench, row());
		bench.selection.picker((picked) => apply(pointingAt(picked)));
	}

	function choose(): void {
		const apply = aimAt(bench, row());
		bench.menu({ y: menuY(), items: choicesFor(row().values[0], (value) => apply(() => value)) });
	}

	const isRefused = (): boolean => bench.errors.at(row().path)?.typed !== undefined;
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
				Visible={() => look().fraction !== undefined && !isFocused()}
				Position={new UDim2(0, 0, 1, -2)}
				Size={() => new UDim2(look().fraction ?? 0, 0, 0, 2)}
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
					<uigradient Color={() => look().swatch ?? WHITE} />
				</frame>
			</Box>
			<Checkbox {...props} />
			<Box
				ClipsDescendants
				Position={() => UDim2.fromOffset(left(), 0)}
				Size={() => new UDim2(1, -left() - noteWidth() - buttonWidth() - 2, 1, 0)}
				Visible={() => look().editor !== "checkbox"}
			>
				<Field {...{ bench, row, look, isFocused }} />
				<Link
					Name="Value"
					Visible={() => look().editor !== "field"}
					Text={() => (look().editor === "field" ? "" : look().text)}
					TextColor3={() => colorOf(look().tone ?? "MainText")}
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
				Visible={() => look().hasChoices === true}
				Size={new UDim2(0, CHOICES_WIDTH, 1, 0)}
				Activated={choose}
			>
				<Chevron isDown={() => true} color={themed("SubText")} />
			</Link>
			<Button
				Name="Pick"
				{...RIGHT}
				Visible={() => look().editor === "reference"}
				Size={new UDim2(0, PICK_WIDTH, 1, -4)}
				Text="Pick"
				Activated={pick}
			/>
		</>
	);
}
