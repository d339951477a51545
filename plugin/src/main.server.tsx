import Vide, { changed, root, Show, source } from "@rbxts/vide";
import { connect } from "./panel/connect";
import { Panel, TITLE } from "./ui/Panel";

// Vide turns strict mode on in Studio, and strict mode runs every effect twice. Calling `step` once disconnects Vide's
// own Heartbeat connection, which only animations need.
Vide.strict = false;
Vide.step(0);

const button = plugin
	.CreateToolbar(TITLE)
	.CreateButton(TITLE, "See and edit tables, references and stats", "", "Attributes");
button.ClickableWhenViewportHidden = true;

const info = new DockWidgetPluginGuiInfo(Enum.InitialDockState.Right, false, false, 320, 480, 220, 240);
const widget = plugin.CreateDockWidgetPluginGuiAsync(TITLE, info);
[widget.Name, widget.Title, widget.ZIndexBehavior] = [TITLE, TITLE, Enum.ZIndexBehavior.Sibling];

// While the panel is closed, nothing watches the place.
const [unmount] = root(() => {
	const isOpen = source(false);
	connect(button.Click, () => (widget.Enabled = !widget.Enabled));
	Vide.effect(() => button.SetActive(isOpen()));
	return Vide.apply(widget)([
		changed("Enabled", isOpen),
		<Show when={isOpen}>{() => <Panel widget={widget} />}</Show>,
	]);
});

plugin.Unloading.Once(() => {
	unmount();
	// roblox-ts registers each module in `_G`, which outlives the plugin, so remove the plugin's entries.
	const globals = _G as Map<unknown, unknown>;
	for (const [key] of globals) if (typeIs(key, "Instance") && key.IsDescendantOf(plugin)) globals.delete(key);
});
