import Vide, { source } from "@rbxts/vide";
import type { Excerpt } from "../panel/popups";
import { truncatedLength, MAX_FIELD_BYTES } from "../values/text";
import { BoxedInput, focusSoon } from "./controls";
import { Dialog, Paragraph, textArea } from "./Dialog";

function splitIntoParts(text: string): string[] {
	const parts = new Array<string>();
	let rest = text;
	do {
		const cut = truncatedLength(rest, MAX_FIELD_BYTES);
		parts.push(rest.sub(1, cut));
		rest = rest.sub(cut + 1);
	} while (rest !== "");
	return parts;
}

/** A dialog that shows text for the user to copy. Text that is too long for a TextBox is split into parts. */
export function ExcerptView(props: { excerpt: Excerpt; panelSize: () => Vector2; close: () => void }): Vide.Node {
	const { excerpt, panelSize, close } = props;
	const [parts, partIndex] = [splitIntoParts(excerpt.text), source(0)];
	let box: TextBox;

	function showNext(): void {
		partIndex((partIndex() + 1) % parts.size());
		focusSoon(box);
	}

	const isWhole = parts.size() === 1;
	const advice = (): string =>
		`${isWhole ? "" : `Part ${partIndex() + 1} of ${parts.size()}. `}Press Ctrl+C, or Cmd+C on a Mac.`;
	return (
		<Dialog
			title={excerpt.title}
			panelSize={panelSize}
			buttons={
				isWhole
					? [["Close", close]]
					: [
							["Next", showNext],
							["Close", close],
						]
			}
		>
			<BoxedInput
				Name="Input"
				{...textArea(panelSize)}
				LayoutOrder={1}
				Text={() => parts[partIndex()]}
				TextEditable={false}
				action={(input) => focusSoon((box = input))}
			/>
			<Paragraph name="Hint" order={2} tone="SubText" text={() => `${advice()} ${excerpt.hint ?? ""}`} />
		</Dialog>
	);
}
