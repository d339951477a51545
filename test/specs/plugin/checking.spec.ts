import { AttributeManager } from "../../../src";
import { getStored } from "../../../src/storage";
import { expectContains, expectSame, folder, settle } from "../helpers";
import { inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	function withAttributes(desk: PluginDriver, attributes: Record<string, string | number>) {
		const chest = desk.add("Chest");
		for (const [key, value] of pairs(attributes)) chest.SetAttribute(key, value);
		return chest;
	}

	const listed = (desk: PluginDriver) =>
		desk
			.problems()
			.map(
				(row) =>
					`${desk.find("Key", row).Text}: ${desk.shows("Repair", row) ? desk.find("Repair", row).Text : "-"}`,
			);

	it("finds nothing in a sound place, and changes nothing", () => {
		const desk = new PluginDriver();
		desk.open({ T: { A: 1 }, Title: "[Admin] Bob" }, { Bag: { a: 1 } });
		desk.expectNoChange(() => desk.check());
		expectContains(desk.find("Title", desk.find("Report")).Text, "No problems in");
		desk.click("Close");
		expectSame(desk.shows("Report"), false);
	});

	it("lists each problem with its cause, in any service, and selects the instance on a click", () => {
		const desk = new PluginDriver();
		const chest = withAttributes(desk, {
			Cut: "~AK1:2[T",
			Future: "~AK9:",
			Old: 1,
			AM_Old: 2,
			AM_Lost: "AM_Instance | nobody",
		});
		chest.Parent = desk.studio.game.GetService("ServerStorage");
		desk.check();
		expectSame(
			listed(desk),
			["Cut", "Future", "Lost", "Old"].map((name) => `${name} on ServerStorage.Chest: -`),
		);
		["cut short", "newer AttributeKit", "dangling", "hidden by AM_Old"].forEach((cause, index) =>
			expectContains(desk.find("Cause", desk.problems()[index]).Text, cause),
		);
		desk.studio.Click(desk.problems()[0]);
		settle();
		expectSame([desk.studio.GetSelection(), desk.lines()[1]], [[chest], "Cut = Damaged value"]);
	});

	it("gives each problem more lines when the panel narrows", () => {
		const desk = new PluginDriver();
		withAttributes(desk, { A: "[1,]", B: "[2,]" });
		desk.check();
		const layout = () => {
			const [first, second] = desk.problems().map((row) => row.Parent as Frame);
			return [first.Size.Y.Offset, second.Position.Y.Offset];
		};
		const [wide] = layout();
		desk.studio.Resize(desk.widget, 220, 800);
		settle();
		const [narrow, nextTop] = layout();
		expectSame([narrow > wide, nextTop], [true, narrow]);
	});

	it("mends JSON whose meaning is plain, and offers nothing where it is not", () => {
		const desk = new PluginDriver();
		const cases: Array<[broken: string, mended?: string]> = [
			["{“Gold”: “don’t”}", '{"Gold": "don’t"}'],
			["{'a': ['b', 'c, ]',],}", '{"a": ["b", "c, ]"]}'],
			['{Gold: 5, "x: ": true}', '{"Gold": 5, "x: ": true}'],
			["['it's']"],
			["{Gold: 1, 'Gold': 2}"],
			["[Sword, Shield]"],
			['{"Gold": 5'],
		];
		for (const [broken, mended] of cases) {
			const chest = withAttributes(desk, { "_AK.Map.Bag/a": broken });
			desk.check();
			expectSame(listed(desk), [`Bag["a"] on Workspace.Chest: ${mended === undefined ? "-" : "Fix JSON"}`]);
			if (mended !== undefined) desk.expectOneStep(() => desk.click("Repair"));
			expectSame(getStored(chest, "_AK.Map.Bag/a"), mended ?? broken);
			chest.Destroy();
		}
	});

	it("removes dead bookkeeping, and its list follows the repair and its undo", () => {
		const desk = new PluginDriver();
		const chest = withAttributes(desk, { Speed: 5, "_AK.Base.Speed": "fast", "_AK.Id": "seven" });
		desk.check();
		expectSame(listed(desk), ["_AK.Base.Speed on Workspace.Chest: Remove", "_AK.Id on Workspace.Chest: Remove"]);
		desk.expectOneStep(() => desk.click("Repair"));
		desk.expectOneStep(() => desk.click("Repair"));
		expectSame([listed(desk), chest.GetAttributes()], [[], { Speed: 5 }]);
		desk.undo();
		expectSame(listed(desk).size(), 1);
	});

	it("reconnects a target that has lost its tag", () => {
		const [desk, room] = [new PluginDriver(), folder("Room")];
		new AttributeManager(room).SetAttribute("Opens", folder("Door", room));
		const copy = desk.bring(room);
		copy.FindFirstChild("Door")!.RemoveTag("_AK.Reference");
		desk.select(copy);
		desk.check();
		expectSame([listed(desk), desk.lines()[1]], [["Opens on Workspace.Room: Reconnect"], "Opens = Missing"]);
		desk.expectOneStep(() => desk.click("Repair"));
		expectSame([listed(desk), desk.lines()[1]], [[], "Opens = Door"]);
	});

	it("does not repair what has changed since the check", () => {
		const desk = new PluginDriver();
		const chest = withAttributes(desk, { Typed: "[1, 2,]" });
		desk.check();
		chest.SetAttribute("Typed", "[7, 8,]");
		desk.expectNoChange(() => desk.click("Repair"));
	});

	it("refuses a repair when Studio gives no recording", () => {
		const desk = new PluginDriver();
		withAttributes(desk, { "_AK.Id": "seven" });
		desk.check();
		desk.studio.SetHistoryEnabled(false);
		desk.expectNoChange(() => desk.click("Repair"));
		expectContains(desk.find("Cause").Text, "cannot record");
	});

	it("spreads a large place over frames, and can be unloaded meanwhile", () => {
		const desk = new PluginDriver();
		const chest = desk.add("Chest");
		for (let doublings = 0; doublings < 13; doublings++) chest.Clone().Parent = chest;
		desk.click("Check");
		expectSame(desk.find("Title", desk.find("Report")).Text, "Checking...");
		expectSame(desk.unload(), 0);
	});
};
