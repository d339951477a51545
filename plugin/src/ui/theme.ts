import { source } from "@rbxts/vide";
import { connect } from "../panel/connect";

export type ColorName = Enum.StudioStyleGuideColor["Name"];

/** Matches the rows of Studio's Properties window. */
export const ROW_HEIGHT = 23;
export const TEXT_SIZE = 15;
/** A generous estimate of a character's width in pixels, used to reserve space for text. */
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

/** Returns a reactive color that updates when Studio's theme changes. */
export function themed(name: ColorName): () => Color3 {
	return () => colorOf(name);
}
