import { source } from "@rbxts/vide";
import { connect } from "../panel/connect";

export type ColorName = Enum.StudioStyleGuideColor["Name"];

/** As in Properties. */
export const ROW_HEIGHT = 23;
export const TEXT_SIZE = 15;
/** A generous width for a character, where text has to be given room. */
export const CHARACTER_WIDTH = 6.5;

const studio = settings().Studio;
const theme = source(studio.Theme);

export function followTheme(): void {
	theme(studio.Theme);
	connect(studio.ThemeChanged, () => theme(studio.Theme));
}

export function colorOf(name: ColorName, modifier: Enum.StudioStyleGuideModifier["Name"] = "Default"): Color3 {
	return theme().GetColor(Enum.StudioStyleGuideColor[name], Enum.StudioStyleGuideModifier[modifier]);
}

export function themed(name: ColorName): () => Color3 {
	return () => colorOf(name);
}
