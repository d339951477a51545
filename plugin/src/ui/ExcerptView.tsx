import Vide, { source } from "@rbxts/vide";
import type { Excerpt } from "../panel/popups";
import { cutOf, LONGEST_FIELD } from "../values/text";
import { BoxedInput, focusSoon } from "./controls";
import { Dialog, Paragraph, textArea } from "./Dialog";

function partsOf(text: string): string[] {
	const parts = new Array<string>();
	let rest = text;
	do {
		const cut = cutOf(rest, LONGEST_FIELD);
		parts.push(rest.sub(1, cut));
		rest = rest.sub(cut + 1);
	} while (rest !== "");
	return parts;
}

export function ExcerptView(props: { excerpt: Excerpt; panel: () => Vector2; close: () => void }): Vide.Node {
	const { excerpt, panel, close } = props;
	const [parts, place] = [partsOf(excerpt.text), source(0)];
	let box: TextBox;

	function showNext(): void {
		place((place() + 1) % parts.size());
		focusSoon(box);
	}

	const isWhole = parts.size() === 1;
	const advice = (): string =>
		`${isWhole ? "" : `Part ${place() + 1} of ${parts.size()}. `}Press Ctrl+C, or Cmd+C on a Mac.`;
	return (
		<Dialog
			title={excerpt.title}
			panel={panel}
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
				{...textArea(panel)}
				LayoutOrder={1}
				Text={() => parts[place()]}
				TextEditable={false}
				action={(input) => focusSoon((box = input))}
			/>
			<Paragraph name="Hint" order={2} tone="SubText" text={() => `${advice()} ${excerpt.hint ?? ""}`} />
		</Dialog>
	);
}
