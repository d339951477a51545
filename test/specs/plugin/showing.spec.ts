import { defineStats, StatSheet } from "../../../src";
import { expectContains, expectSame, folder, own, settle, tableOf } from "../helpers";
import { inLimitedPlace, inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	it("follows the selection, and shows attributes by their real names without the bookkeeping", () => {
		const desk = new PluginDriver();
		expectContains(desk.find("Empty").Text, "Select an instance");
		const chest = desk.open({ "Größe in m": 2, Locked: true, Owner: folder("Gone") }, { Bag: { "a key": 1 } });
		expectSame(desk.lines(), [
			"Attributes",
			"Größe in m = 2",
			"Locked = [x]",
			"Owner = Missing",
			"Maps",
			"Bag = 1 entry",
		]);
		expectSame(desk.widget.Title, 'AttributeKit - Folder "Chest"');
		desk.select(desk.add("Door", { Open: false }));
		expectSame(desk.lines(), ["Attributes", "Open = [ ]"]);
		desk.select(chest);
		chest.Parent = undefined;
		settle();
		expectSame(desk.lines(), []);
	});

	it("folds tables, maps and datatypes, and remembers that for the next selection", () => {
		const desk = new PluginDriver();
		const values = { Loot: { Gold: 5, Items: ["Sword", { At: new Vector2(1, 0.1) }] } };
		desk.open(values, { Bag: { sword: { Attack: 7 } } });
		desk.unfold("Loot", "Items", "[2]", "At", "Bag", "sword");
		const tree = [
			"Loot = 2 entries",
			"Gold = 5",
			"Items = 2 items",
			"[1] = Sword",
			"[2] = 1 entry",
			"At = 1, 0.1",
			"X = 1",
			"Y = 0.1",
		];
		expectSame(desk.lines(), ["Attributes", ...tree, "Maps", "Bag = 1 entry", "sword = 1 entry", "Attack = 7"]);
		desk.open(values);
		expectSame(desk.lines(), ["Attributes", ...tree]);
		desk.unfold("Loot");
		expectSame(desk.lines(), ["Attributes", "Loot = 2 entries"]);
		desk.unfold("Attributes");
		expectSame(desk.lines(), ["Attributes"]);
	});

	it("tells keys of different types apart", () => {
		const desk = new PluginDriver();
		desk.open({ T: tableOf([true, 1], ["[5]", 2], [5, 3], ["5", 4], ["", 5], [" a", 6]) });
		desk.unfold("T");
		const keys = ["[5] = 3", '[""] = 5', '[" a"] = 6', "5 = 4", '["[5]"] = 2', "[true] = 1"];
		expectSame(desk.lines(), ["Attributes", "T = 6 entries", ...keys]);
	});

	it("shows a stat's base and a pool's maximum", () => {
		const [desk, hero] = [new PluginDriver(), folder("Hero")];
		const Hero = defineStats({
			Stats: { Armor: 10, MaxHealth: 100 },
			Pools: {
				Health: { Max: "MaxHealth", Start: 25 },
				Gold: { Max: "1000000000000000000000", Exact: true, Start: 7 },
			},
		});
		own(new StatSheet(hero, Hero)).AddModifier("Armor", { Percent: 0.5 });
		desk.select(desk.bring(hero));
		expectSame(desk.lines(), [
			...["Attributes", "Armor = 15 (base 10)", "Gold = 7 (of 1000000000000000000000)"],
			...["Gold.Max = 1000000000000000000000", "Health = 25 (of 100)", "MaxHealth = 100"],
		]);
		expectSame(desk.find("Bar", desk.row("Health")).Size.X.Scale, 0.25);
	});

	(inLimitedPlace ? itSKIP : it)("shows what scripts and other plugins write, and the older format", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Gold: 1 }, { Bag: { a: 1 } });
		chest.SetAttribute("Gold", undefined);
		chest.SetAttribute("AM_Old", "AM_table | [1,2]");
		chest.SetAttribute("_AK.Map.Bag/a", undefined);
		chest.SetAttribute("_AK.Map.Box/b", 2);
		settle();
		expectSame(desk.lines(), ["Attributes", "Old = 2 items", "Maps", "Box = 1 entry"]);
	});

	it("filters by name or value at any depth, in either case, and takes no pattern", () => {
		const desk = new PluginDriver();
		desk.open(
			{ Loot: { Gold: 5, Items: ["Sword", "Axe"] }, Swords: { A: 1 }, "100%": 1 },
			{ Bag: { sword: 1, axe: 2 } },
		);
		desk.typeInto("Filter", "SWORD");
		const found = ["Attributes", "Loot = 2 entries", "Items = 2 items", "[1] = Sword", "Swords = 1 entry"];
		expectSame(desk.lines(), [...found, "Maps", "Bag = 2 entries", "sword = 1"]);
		desk.typeInto("Filter", "%");
		expectSame(desk.lines(), ["Attributes", "100% = 1"]);
		desk.typeInto("Filter", "nothing");
		expectContains(desk.find("Empty").Text, "Nothing matches");
		desk.typeInto("Filter", "");
		expectSame(desk.lines().size(), 6);
	});

	it("edits the right item of a filtered list", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Items: ["Sword", "Axe", "Bow"] });
		desk.typeInto("Filter", "axe");
		desk.command("[2]", "Remove");
		expectSame(desk.read(chest, "Items"), ["Sword", "Bow"]);
	});

	it("follows Studio's theme", () => {
		const desk = new PluginDriver();
		desk.open({ Gold: 1 });
		const colors = () => [desk.find("Panel").BackgroundColor3.ToHex(), desk.find("Field").TextColor3.ToHex()];
		expectSame(colors(), ["2e2e2e", "cccccc"]);
		desk.studio.SetTheme("Light");
		settle();
		expectSame(colors(), ["ffffff", "000000"]);
	});

	it("gives the whole name and the type of the row under the mouse", () => {
		const desk = new PluginDriver();
		desk.open({ Loot: { Items: [new Vector3()] } });
		desk.unfold("Loot", "Items");
		desk.studio.Mouse(desk.row("[1]"), "MouseEnter");
		settle();
		expectContains(desk.find("Status").Text, "Loot.Items[1]  (Vector3)");
		desk.select();
		expectSame(desk.find("Status").Text, "");
	});

	(inLimitedPlace ? itSKIP : it)("keeps users' text as text, and short enough for a label", () => {
		const desk = new PluginDriver();
		const [markup, long] = ["<b>&amp;</b>", "é".rep(150000)];
		const chest = desk.open({
			[markup]: { [long]: markup, Long: long, Odd: `a\n${string.char(255)}`, Turned: utf8.char(0x202e) },
		});
		chest.SetAttribute("Typed", `['${markup}']`);
		desk.unfold(markup);
		desk.check();
		desk.set("Turned", `"${markup}`);
		expectSame(desk.lines()[1], `${markup} = 4 entries`);
		expectSame(desk.lines()[3], 'Odd = "a\\n\\xFF" (escaped)');
		for (const label of desk.widget.GetDescendants()) {
			if (!label.IsA("TextLabel") && !label.IsA("TextButton") && !label.IsA("TextBox")) continue;
			expectSame(
				[label.RichText, label.Text.size() < 1000, utf8.len(label.Text)[0] !== undefined],
				[false, true, true],
			);
		}
	});

	it("shows damaged and newer values as such, and leaves them alone", () => {
		const desk = new PluginDriver();
		const chest = desk.open({}, { Bag: { good: 1 } });
		for (const [key, text] of pairs({ Cut: "~AK1:2[T", Future: "~AK9:x", "_AK.Map.Bag/bad": "~AK1:9[" }))
			chest.SetAttribute(key, text);
		settle();
		desk.unfold("Bag");
		const lines = ["Attributes", "Cut = Damaged value", "Future = From a newer AttributeKit"];
		expectSame(desk.lines(), [...lines, "Maps", "Bag = 2 entries", "bad = Damaged value", "good = 1"]);

		desk.expectRefused(() => desk.click("Value", desk.row("Cut")), "cut short");
		desk.expectRefused(() => desk.click("Value", desk.row("Future")), "format 9");
		desk.expectRefused(() => desk.addTo("Attributes", "Cut", "number"), "Cut is there already");
		desk.expectRefused(() => desk.paste("Attributes", '{"New": 1, "Future": 1}'), "Future must be left alone");
		desk.expectRefused(() => desk.command("Bag", "Remove"), "bad must be left alone");
		desk.command("Future");
		expectSame(desk.menuItems(), ["Copy the stored text"]);
		desk.click("Menu");
		expectSame(desk.copy("Cut", "Copy the stored text"), "~AK1:2[T");
		expectSame(desk.copy("Bag", "Copy as Luau"), "{ good = 1 }");
		desk.expectOneStep(() => desk.set("good", "2"));
		expectSame(chest.GetAttribute("_AK.Map.Bag/bad"), "~AK1:9[");
	});
};
