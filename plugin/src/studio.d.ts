// Members that Roblox documents and @rbxts/types lacks.

interface PluginGui {
	Title: string;
}

interface PluginToolbarButton {
	ClickableWhenViewportHidden: boolean;
}

interface Selection {
	readonly SelectionChanged: RBXScriptSignal<() => void>;
}
