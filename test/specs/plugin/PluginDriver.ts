// A person at Studio, with the built plugin. Everything goes through the widget, by what can be seen in it.
import { ReplicatedStorage, ServerStorage, Workspace } from "@rbxts/services";
import { AttributeManager, AttributeMap } from "../../../src";
import type * as Kit from "../../../src";
import { expectContains, expectSame, folder, own, settle, show } from "../helpers";
import { headless, type Side } from "../helpers/headless";

export const PLUGIN = ServerStorage.FindFirstChild("AttributeKitPlugin")!;

function isShown(instance: Instance | undefined): boolean {
	if (!instance?.IsA("GuiObject")) return instance !== undefined;
	return instance.Visible && isShown(instance.Parent);
}

function shownIn(root: Instance, name: string) {
	return root.GetDescendants().filter((instance) => instance.Name === name && isShown(instance)) as TextBox[];
}

function textIn(root: Instance, name: string): string | undefined {
	return shownIn(root, name)[0]?.Text;
}

function inOrder(rows: GuiObject[]) {
	return rows.sort((a, b) => (a.Parent as Frame).Position.Y.Offset < (b.Parent as Frame).Position.Y.Offset);
}

function valueIn(row: Instance) {
	const [field] = shownIn(row, "Field");
	if (field !== undefined)
		return field.Text === "" && field.PlaceholderText !== "" ? `(${field.PlaceholderText})` : field.Text;
	if (shownIn(row, "Checkbox").isEmpty()) return textIn(row, "Value");
	return !shownIn(row, "Checked").isEmpty() ? "[x]" : shownIn(row, "Mixed").isEmpty() ? "[ ]" : "[-]";
}

export class PluginDriver {
	public readonly studio;
	public readonly plugin;
	public readonly widget;
	private isLoaded = true;

	public constructor(side: Side = "Edit", arrange?: (desk: PluginDriver) => void) {
		this.studio = headless.OpenStudio(side);
		own(this);
		arrange?.(this);
		this.plugin = this.studio.LoadPlugin(PLUGIN);
		task.wait(0.1);
		this.widget = this.plugin.GetWidget();
		this.studio.Resize(this.widget, 360, 800);
		this.plugin.ClickButton();
		settle();
	}

	// The place.

	/** Moves something that the real library has written on the server into the open place. */
	public bring<T extends Instance>(instance: T) {
		const copy = this.studio.Import(instance);
		copy.Parent = this.studio.game.GetService("Workspace");
		instance.Destroy();
		return copy;
	}

	public add(name: string, values: object = {}, maps: Record<string, object> = {}) {
		const holder = folder(name);
		new AttributeManager(holder).BulkSet(values as never);
		for (const [map, entries] of pairs(maps)) new AttributeMap(holder, map).Replace(entries as never);
		return this.bring(holder);
	}

	/** Adds an instance and selects it. */
	public open(values: object = {}, maps: Record<string, object> = {}) {
		const holder = this.add("Chest", values, maps);
		this.select(holder);
		return holder;
	}

	/** The place's Workspace as a game gets it, where the real library runs. */
	public play() {
		const world = folder("Played", false);
		for (const child of this.studio.game.GetService("Workspace").GetChildren())
			this.studio.Export(child, Workspace).Parent = world;
		world.Parent = Workspace;
		settle();
		return world;
	}

	/** What the real library reads from a copy of the instance. */
	public read(instance: Instance, name: string) {
		return new AttributeManager(own(this.studio.Export(instance, Workspace))).GetAttribute(name) as unknown;
	}

	public readMap(instance: Instance, name: string) {
		return new AttributeMap(own(this.studio.Export(instance, Workspace)), name).GetAll();
	}

	/** The library, running in this Studio's play test. */
	public library() {
		const library = this.studio.Import(ReplicatedStorage.FindFirstChild("AttributeKit") as ModuleScript);
		library.Parent = this.studio.game.GetService("ReplicatedStorage");
		return require(library) as typeof Kit;
	}

	/** Every attribute, tag and StringValue in Workspace, by path, as undo may put children back in another order. */
	public stored() {
		const all = this.studio.game.GetService("Workspace").GetDescendants();
		const textOf = (instance: Instance) => instance.IsA("StringValue") && instance.Value;
		return all
			.map((instance) =>
				show([instance.GetFullName(), instance.GetAttributes(), instance.GetTags(), textOf(instance)]),
			)
			.sort();
	}

	// Looking.

	public find(name: string, root: Instance = this.widget) {
		return shownIn(root, name)[0] ?? error(`No ${name} is shown among: ${this.lines().join(" | ")}`, 2);
	}

	public shows(name: string, root: Instance = this.widget) {
		return !shownIn(root, name).isEmpty();
	}

	public rows() {
		return inOrder(shownIn(this.widget, "Row"));
	}

	/** Each row, as `Key = value (note)`. */
	public lines() {
		return this.rows().map((row) => {
			const [value, note] = [valueIn(row), textIn(row, "Note") ?? ""];
			return `${textIn(row, "Key")}${value === undefined ? "" : ` = ${value}`}${note === "" ? "" : ` (${note})`}`;
		});
	}

	/** The last row with that key, so that of a value which was just unfolded. */
	public row(key: string): GuiObject {
		const rows = this.rows().filter((row) => textIn(row, "Key") === key);
		return rows.pop() ?? error(`No row ${key} among: ${this.lines().join(" | ")}`, 2);
	}

	public complaint() {
		return textIn(this.widget, "Complaint");
	}

	public menuItems() {
		return inOrder(shownIn(this.widget, "Item")).map((item) => textIn(item, "Key")!);
	}

	public problems() {
		return inOrder(shownIn(this.widget, "Problem"));
	}

	// Doing.

	public select(...instances: Instance[]) {
		this.studio.Select(instances);
		settle();
	}

	public click(name: string, root?: Instance) {
		this.studio.Click(this.find(name, root));
		settle();
	}

	public unfold(...keys: string[]) {
		for (const key of keys) {
			this.studio.Click(this.row(key));
			settle();
		}
	}

	public press(key: "Return" | "Escape") {
		this.studio.Press(key);
		settle();
	}

	public typeInto(name: string, text: string, root?: Instance) {
		this.click(name, root);
		this.studio.Type(text);
		settle();
	}

	public set(key: string, text: string) {
		this.typeInto("Field", text, this.row(key));
		this.press("Return");
	}

	/** Clicks an item of the open menu, searching for it if the menu is long. */
	public choose(text: string) {
		if (this.shows("Search")) this.typeInto("Search", text);
		const item = shownIn(this.widget, "Item").find((each) => textIn(each, "Key") === text);
		this.studio.Click(item ?? error(`No ${text} among: ${this.menuItems().join(" | ")}`, 2));
		settle();
	}

	public command(key: string, ...items: string[]) {
		this.click("More", this.row(key));
		for (const item of items) this.choose(item);
	}

	/** Fills in the open form, and clicks its main button. */
	public answer(text: string, button: string, kind?: string) {
		const dialog = this.find("Dialog");
		this.typeInto("Input", text, dialog);
		if (kind !== undefined) {
			this.click("Type", dialog);
			this.choose(kind);
		}
		this.click(button, dialog);
	}

	public addTo(key: string, name: string, kind: string) {
		this.click("Add", this.row(key));
		this.answer(name, "Add", kind);
	}

	public paste(key: string, text: string) {
		this.command(key, "Paste JSON or Luau...");
		this.answer(text, "Paste");
	}

	public copy(key: string, item: string) {
		this.command(key, item);
		const text = this.find("Input").Text;
		this.click("Close", this.find("Dialog"));
		return text;
	}

	public scrollTo(row: number) {
		const list = this.find("List", this.find("Tree")) as Instance as ScrollingFrame;
		list.CanvasPosition = new Vector2(0, row * (this.rows()[0].Parent as Frame).Size.Y.Offset);
		settle();
	}

	public check() {
		this.click("Check");
		task.wait(0.1);
	}

	public undo() {
		expectSame(this.studio.Undo(), true);
		settle();
	}

	// Expecting.

	/** That the action is one step of undo, which takes back all of it and can be redone. */
	public expectOneStep(action: () => void) {
		const [before, history] = [this.stored(), this.studio.GetHistory()];
		action();
		expectSame(this.complaint(), undefined);
		expectSame(this.studio.GetHistory(), { ...history, Steps: history.Steps + 1 });
		const after = this.stored();
		this.undo();
		expectSame(this.stored(), before);
		this.studio.Redo();
		settle();
		expectSame(this.stored(), after);
	}

	public expectNoChange(action: () => void) {
		const before = [this.stored(), this.studio.GetHistory()];
		action();
		expectSame([this.stored(), this.studio.GetHistory()], before);
	}

	/** That the action changes nothing and says why. It closes a form that has stayed open. */
	public expectRefused(action: () => void, cause: string) {
		this.expectNoChange(action);
		expectContains(this.complaint(), cause);
		if (this.shows("Dialog")) this.click("Cancel", this.find("Dialog"));
	}

	/** Gives how many connections and timers the plugin left running. */
	public unload() {
		this.isLoaded = false;
		return this.plugin.Unload();
	}

	public Destroy() {
		const left = this.isLoaded ? this.unload() : 0;
		this.studio.Close();
		if (left > 0) error(`The plugin left ${left} connections or timers`);
	}
}
