import { expectSame } from "../helpers";
import { inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	function twoChests() {
		const desk = new PluginDriver();
		const a = desk.add("A", { Gold: 1, On: true, Only: 1, Same: "x", T: { N: 1, Mine: 1, L: [1, 2] }, Odd: 1 });
		const b = desk.add("B", { Gold: 2, On: false, Same: "x", T: { N: 1, Yours: 2, L: [3, 4, 5] }, Odd: "1" });
		desk.select(a, b);
		desk.unfold("T", "L");
		return [desk, a, b] as const;
	}

	it("shows what they share, and where they differ", () => {
		const [desk] = twoChests();
		expectSame(desk.lines(), [
			...[
				"Attributes",
				"Gold = (Multiple values)",
				"Odd = Multiple types",
				"On = [-]",
				"Same = x",
				"T = 3 entries",
			],
			...["L = Multiple values", "[1] = (Multiple values)", "[2] = (Multiple values)", "N = 1"],
		]);
		expectSame(desk.widget.Title, "AttributeKit - 2 items");
	});

	it("edits them all in one step, and keeps what is each one's own", () => {
		const [desk, a, b] = twoChests();
		desk.expectOneStep(() => desk.set("Gold", "9"));
		desk.expectOneStep(() => desk.click("Checkbox"));
		desk.expectOneStep(() => desk.set("N", "7"));
		desk.expectOneStep(() => desk.command("[1]", "Move down"));
		desk.click("Add", desk.row("L"));
		desk.expectOneStep(() => desk.choose("number"));
		desk.expectOneStep(() => desk.command("Odd", "Change type...", "number"));
		expectSame(
			[a, b].map((chest) => ["Gold", "On", "Odd", "T"].map((name) => desk.read(chest, name) as defined)),
			[
				[9, true, 1, { N: 7, Mine: 1, L: [2, 1, 0] }],
				[9, true, 1, { N: 7, Yours: 2, L: [4, 3, 5, 0] }],
			],
		);
	});

	it("leaves differing values alone if nothing is typed", () => {
		const [desk] = twoChests();
		desk.expectNoChange(() => desk.set("Gold", ""));
	});

	it("clears differing strings if their field is typed in and emptied", () => {
		const [desk, a, b] = twoChests();
		b.SetAttribute("Same", "y");
		task.wait();
		desk.typeInto("Field", "z", desk.row("Same"));
		desk.expectOneStep(() => desk.set("Same", ""));
		expectSame([a.GetAttribute("Same"), b.GetAttribute("Same")], ["", ""]);
	});

	it("changes none of them if one cannot take the edit", () => {
		const [desk, , b] = twoChests();
		desk.expectRefused(() => desk.addTo("T", "Yours", "number"), "on B, Yours is there already");
		b.SetAttribute("Same", "~AK1:2[");
		task.wait();
		expectSame([desk.shows("Field", desk.row("Same")), desk.shows("More", desk.row("Same"))], [false, false]);
	});
};
