import { AttributeManager } from "../../../src";
import { expectSame, folder, settle } from "../helpers";
import { headless, inStudio } from "../helpers/headless";
import { PluginDriver, PLUGIN } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	it("changes nothing in a place whose references the library would repair", () => {
		let before: unknown;
		const desk = new PluginDriver("Edit", (early) => {
			const room = folder("Room");
			new AttributeManager(room).SetAttribute("T", { Door: folder("Door", room) });
			const copy = early.bring(room);
			copy.Clone().Parent = copy.Parent;
			early.select(copy);
			before = [early.stored(), early.studio.GetHistory()];
		});
		desk.unfold("T");
		expectSame(desk.lines(), ["Attributes", "T = 1 entry", "Door = Door"]);
		desk.copy("T", "Copy as Luau");
		desk.check();
		desk.unload();
		expectSame([desk.stored(), desk.studio.GetHistory()], before);
	});

	it("does not even hold the library's registry", () => {
		expect(PLUGIN.FindFirstChild("nearest", true)).to.be.ok();
		expect(PLUGIN.FindFirstChild("Registry", true)).never.to.be.ok();
	});

	it("opens and closes by its button, and watches nothing while closed", () => {
		const desk = new PluginDriver();
		const chest = desk.add("Chest", { Gold: 1 });
		const toggle = () => {
			desk.plugin.ClickButton();
			settle();
			return [desk.plugin.IsButtonActive(), desk.widget.GetChildren().size()];
		};
		expectSame(toggle(), [false, 0]);
		const closed = headless.Counts().Connections;
		desk.select(chest);
		expectSame(
			[toggle(), desk.lines()],
			[
				[true, 1],
				["Attributes", "Gold = 1"],
			],
		);
		desk.command("Gold", "Change type...");
		toggle();
		expectSame(headless.Counts().Connections, closed);
	});

	it("leaves no connection, timer, widget or global behind when it is unloaded", () => {
		const desk = new PluginDriver();
		desk.open({ T: { A: 1 } });
		desk.check();
		desk.click("Add", desk.row("T"));
		desk.click("Type");
		expect(desk.plugin.Shared.size() > 0).to.equal(true);
		expectSame([desk.unload(), desk.plugin.Shared.size(), desk.widget.Parent], [0, 0, undefined]);
	});

	it("has instances only for the rows in view, and scrolls through 10,000 entries", () => {
		const desk = new PluginDriver();
		const items = table.create(10000, 0).map((_, index) => ({ N: index }));
		const chest = desk.open({ Many: items });
		const madeBy = (action: () => void) => {
			const before = headless.Counts().InstancesCreated;
			action();
			return headless.Counts().InstancesCreated - before;
		};
		expect(desk.widget.GetDescendants().size() < 2000).to.equal(true);
		// The one is the click's InputObject.
		expectSame([madeBy(() => desk.unfold("Many")), madeBy(() => desk.scrollTo(5001))], [1, 0]);
		expectSame(desk.lines()[0], "[5000] = 1 entry");

		desk.unfold("[5003]");
		desk.set("N", "-1");
		expectSame((desk.read(chest, "Many") as defined[])[5002], { N: -1 });
		desk.scrollTo(20000);
		expectSame(desk.lines().pop(), "[10000] = 1 entry");
	});

	it("scrolls to an entry that it has added", () => {
		const desk = new PluginDriver();
		desk.open({ Many: table.create(500, 1) });
		desk.click("Add", desk.row("Many"));
		desk.choose("boolean");
		settle();
		expectSame(desk.lines().pop(), "[501] = [ ]");
	});

	it("fits its rows to the widget", () => {
		const desk = new PluginDriver();
		desk.open({ Many: table.create(500, 1) });
		desk.unfold("Many");
		desk.studio.Resize(desk.widget, 220, 240);
		settle();
		expectSame(desk.rows().size(), 10);
		desk.studio.Resize(desk.widget, 0, 0);
		settle();
		expectSame(desk.rows().size(), 1);
	});
};
