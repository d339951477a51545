import Vide, { source } from "@rbxts/vide";
import type { Form } from "../panel/popups";
import type { PanelState } from "../panel/PanelState";
import { Box, BoxedInput, Button, focusSoon, Label, Padding } from "./controls";
import { Dialog, DIALOG_TOP, Paragraph, textArea } from "./Dialog";
import { Chevron } from "./icons";
import { ROW_HEIGHT, themed } from "./theme";

const LABEL_WIDTH = 56;

function Labelled({ label, order, children }: { label: string; order: number; children: Vide.Node }): Vide.Node {
	return (
		<Box LayoutOrder={order} Size={new UDim2(1, 0, 0, ROW_HEIGHT)}>
			<Label Size={new UDim2(0, LABEL_WIDTH, 1, 0)} Text={label} />
			<Box Position={UDim2.fromOffset(LABEL_WIDTH, 0)} Size={new UDim2(1, -LABEL_WIDTH, 1, 0)}>
				{children}
			</Box>
		</Box>
	);
}

export function FormView({
	panel,
	form,
	panelSize,
}: {
	panel: PanelState;
	form: Form;
	panelSize: () => Vector2;
}): Vide.Node {
	const { name, kinds, hasText } = form;
	const [kind, problem] = [source(kinds?.[0] ?? ""), source<string>()];
	let box: TextBox | undefined;

	function captureInput(input: TextBox): void {
		box = input;
		focusSoon(input);
	}

	function submit(): void {
		const refusal = form.submit(box?.Text ?? "", kind());
		if (refusal === undefined) panel.form(undefined);
		else problem(refusal);
	}

	function onNameEnded(isSubmitted: boolean, cause: InputObject | undefined): void {
		if (isSubmitted) submit();
		else if (cause?.KeyCode === Enum.KeyCode.Escape) panel.form(undefined);
	}

	function chooseKind(): void {
		const items = kinds!.map((text) => ({ text, choose: () => kind(text) }));
		panel.menu({ y: DIALOG_TOP + ROW_HEIGHT * 4, items });
	}

	return (
		<Dialog
			title={form.title}
			panelSize={panelSize}
			buttons={[
				[form.confirm, submit],
				["Cancel", () => panel.form(undefined)],
			]}
		>
			{name && (
				<Labelled label={name.label} order={1}>
					<BoxedInput Name="Input" Text={name.initial} FocusLost={onNameEnded} action={captureInput} />
				</Labelled>
			)}
			{hasText ? (
				<BoxedInput Name="Input" {...textArea(panelSize)} LayoutOrder={1} action={captureInput} />
			) : undefined}
			<Paragraph name="Complaint" order={2} tone="ErrorText" text={problem} />
			{kinds && (
				<Labelled label="Type" order={3}>
					<Button Name="Type" Text={kind} TextXAlignment={Enum.TextXAlignment.Left} Activated={chooseKind}>
						<Padding x={5} />
						<Box Position={new UDim2(1, -12, 0, 0)} Size={new UDim2(0, 12, 1, 0)}>
							<Chevron isDown={() => true} color={themed("SubText")} />
						</Box>
					</Button>
				</Labelled>
			)}
			<Paragraph name="Hint" order={4} tone="SubText" text={form.hint} />
		</Dialog>
	);
}
