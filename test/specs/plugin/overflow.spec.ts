import { expectContains, expectSame, own, settle } from "../helpers";
import { headless, inLimitedPlace, inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

const LONG = "a long text ".rep(10);

export = () => {
	// These start from a place that has not turned the limits on yet.
	if (inStudio || inLimitedPlace) SKIP();

	const overflowOf = (instance: Instance) => instance.FindFirstChild("_AK.Overflow")!;

	function openConverted() {
		const desk = new PluginDriver();
		const chest = desk.open({ Gold: 5, Loot: { Note: LONG, Count: 1 }, Story: LONG });
		desk.check();
		desk.click("Convert");
		return { desk, chest };
	}

	it("offers to convert a place, as one step of undo after which the limits delete nothing", () => {
		const desk = new PluginDriver();
		const [chest, door] = [desk.open({ Gold: 5, Loot: [LONG] }), desk.add("Door", { Story: LONG })];
		const lines = desk.lines();
		desk.check();
		expectSame([desk.find("Summary").Text, desk.problems()], ["2 values are over the attribute limits", []]);
		desk.expectOneStep(() => desk.click("Convert"));
		expectSame([desk.shows("Convert"), desk.lines()], [false, lines]);
		expectSame([chest.GetAttributes(), door.GetAttributes()], [{ Gold: 5 }, {}]);

		const file = headless.Save([chest], "rbxm");
		headless.Place.HasAttributeLimits = true;
		const loaded = own(headless.Load(file, "rbxm")[0]);
		headless.Place.HasAttributeLimits = false;
		expectSame([desk.read(loaded, "Loot"), desk.read(door, "Story")], [[LONG], LONG]);
		desk.undo();
		expectSame([desk.shows("Convert"), chest.GetChildren()], [true, []]);
	});

	it("converts nothing if one value is too large for overflow storage", () => {
		const desk = new PluginDriver();
		desk.open({ Huge: "x".rep(200_001), Story: LONG });
		desk.check();
		desk.expectNoChange(() => desk.click("Convert"));
		expectContains(desk.find("Advice").Text, "Huge on Workspace.Chest cannot move");
	});

	it("edits a value in overflow storage, and moves one out of it, each as one step of undo", () => {
		const { desk, chest } = openConverted();
		desk.unfold("Loot");
		desk.expectOneStep(() => desk.set("Count", "2"));
		desk.expectOneStep(() => desk.set("Story", "short"));
		expectSame(
			[desk.read(chest, "Loot"), chest.GetAttributes()],
			[
				{ Note: LONG, Count: 2 },
				{ Gold: 5, Story: "short" },
			],
		);
		expect(overflowOf(chest).GetChildren().size()).to.equal(1);
	});

	it("shows what something else writes in overflow storage", () => {
		const { desk, chest } = openConverted();
		const story = overflowOf(chest).FindFirstChild("Story") as StringValue;
		const copy = story.Clone();
		[copy.Name, copy.Parent] = ["Tale", story.Parent];
		settle();
		[story.Value, copy.Value] = ["edited", "new"];
		settle();
		expectSame(desk.lines(), ["Attributes", "Gold = 5", "Loot = 2 entries", "Story = edited", "Tale = new"]);
	});

	it("reports damaged overflow storage, and still shows the other values", () => {
		const { desk, chest } = openConverted();
		(overflowOf(chest).FindFirstChild("Story") as StringValue).Value = "~AK1:2[1,";
		desk.add("Stray").Parent = overflowOf(chest);
		desk.check();
		expectContains(
			desk
				.problems()
				.map((row) => desk.find("Cause", row).Text)
				.join("\n"),
			"not a StringValue",
			"cannot be read",
		);
		expectSame(desk.lines(), ["Attributes", "Gold = 5", "Loot = 2 entries", "Story = Damaged value"]);
	});
};
