import { getAllStored } from "../../../src/storage";
import { expectContains, expectSame, tableOf } from "../helpers";
import { ALL_SAMPLES, randomValue } from "../helpers/samples";
import { inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	it("adds an attribute of every type in the list", () => {
		const desk = new PluginDriver();
		const chest = desk.open();
		const kinds =
			"string number boolean table Axes BrickColor buffer CFrame Color3 ColorSequence DateTime Faces Font NumberRange NumberSequence PhysicalProperties Ray Rect Region3 Region3int16 TweenInfo UDim UDim2 Vector2 Vector2int16 Vector3 Vector3int16";
		for (const kind of kinds.split(" ")) {
			desk.addTo("Attributes", "My value", kind);
			expectSame(typeOf(desk.read(chest, "My value")), kind);
			desk.unfold("My value");
			desk.undo();
		}
		desk.expectOneStep(() => {
			desk.addTo("Attributes", "Key", "Enum");
			desk.choose("Material");
		});
		expectSame(chest.GetAttribute("Key"), Enum.Material.Plastic);
	});

	it("builds a record, a list and a table with other keys from an empty one", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ T: {} });
		desk.expectOneStep(() => desk.addTo("T", "List", "table"));
		desk.expectOneStep(() => desk.addTo("List", "", "number"));
		desk.click("Add", desk.row("List"));
		desk.expectOneStep(() => desk.choose("boolean"));
		desk.addTo("T", "[10]", "string");
		desk.addTo("T", "[Admin]", "string");
		expectSame(desk.read(chest, "T"), tableOf(["List", [0, false]], [10, ""], ["[Admin]", ""]));
	});

	it("refuses a name that is empty, taken or too long", () => {
		const desk = new PluginDriver();
		desk.open({ Gold: 1, T: { A: 1 } }, { Bag: { a: 1 } });
		for (const kind of ["number", "Reference"]) {
			desk.expectRefused(() => desk.addTo("Attributes", "", kind), "a name is needed");
			desk.expectRefused(() => desk.addTo("Attributes", "Gold", kind), "Gold is there already");
			desk.expectRefused(() => desk.addTo("Attributes", "é".rep(30), kind), "the limit is 100");
			desk.expectRefused(() => desk.addTo("T", "", kind), "a name is needed");
		}
		desk.expectRefused(() => desk.addTo("Attributes", "m".rep(90), "Map"), "a map's limit");
		desk.expectRefused(() => desk.addTo("Maps", "Bag", "Map"), "Bag is there already");
		desk.command("T", "Rename...");
		desk.expectRefused(() => desk.answer("Gold", "Rename"), "Gold is there already");
	});

	it("makes a map, which is stored with its first entry", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Bag: 1 });
		desk.expectNoChange(() => desk.addTo("Attributes", "Bag", "Map"));
		expectSame(desk.lines(), ["Attributes", "Bag = 1", "Maps", "Bag = empty"]);
		const long = "k".rep(200);
		for (const key of ["[1]", long]) desk.expectOneStep(() => desk.addTo("Bag", key, "number"));
		desk.set(long, "3");
		expectSame([desk.readMap(chest, "Bag"), desk.read(chest, "Bag")], [{ "[1]": 0, [long]: 3 }, 1]);
	});

	it("renames an attribute, a key, a map and its entry", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ T: { A: 1 } }, { Bag: { a: [1], b: 2 } });
		desk.unfold("T", "Bag");
		for (const [from, to] of [
			["A", "B"],
			["T", "RBX table"],
			["a", "c"],
			["Bag", "Box"],
		]) {
			desk.command(from, "Rename...");
			expectSame(desk.find("Input").Text, from);
			desk.expectOneStep(() => desk.answer(to, "Rename"));
		}
		expectSame([desk.read(chest, "RBX table"), desk.readMap(chest, "Box")], [{ B: 1 }, { b: 2, c: [1] }]);
		expectSame(getAllStored(chest).size(), 3);
	});

	it("reorders, duplicates and removes a list's items", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ L: ["a", "b", "c"] });
		desk.unfold("L");
		const after = (action: () => void) => {
			desk.expectOneStep(action);
			return (desk.read(chest, "L") as string[]).join("");
		};
		expectSame(
			after(() => desk.command("[1]", "Move down")),
			"bac",
		);
		expectSame(
			after(() => desk.command("[3]", "Move up")),
			"bca",
		);
		desk.command("[1]", "Move...");
		expectSame(
			after(() => desk.answer("3", "Move")),
			"cab",
		);
		expectSame(
			after(() => desk.command("[1]", "Duplicate")),
			"ccab",
		);
		expectSame(
			after(() => desk.command("[3]", "Remove")),
			"ccb",
		);
		desk.command("[1]", "Move...");
		desk.expectRefused(() => desk.answer("4", "Move"), "from 1 to 3");
	});

	it("refuses an edit whose item an undo has moved meanwhile", () => {
		const desk = new PluginDriver();
		const door = desk.add("Door");
		desk.open({ L: ["Sword", "Bow", "Axe"] });
		desk.unfold("L");
		const edits: Array<[begin: () => void, finish: () => void]> = [
			[() => desk.command("[1]"), () => desk.choose("Remove")],
			[() => desk.command("[1]", "Paste JSON or Luau..."), () => desk.answer("{}", "Paste")],
			[() => desk.command("[1]", "Change type...", "Reference"), () => desk.select(door)],
			[() => desk.typeInto("Field", "Longbow", desk.row("[1]")), () => desk.press("Return")],
		];
		for (const [begin, finish] of edits) {
			desk.command("[1]", "Remove");
			begin();
			desk.undo();
			desk.expectRefused(finish, "changed or moved meanwhile");
		}
	});

	it("takes a stat's base along to its new name, trims that name, and closes a form on Escape", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Armor: 15 });
		chest.SetAttribute("_AK.Base.Armor", "10 15");
		desk.command("Armor", "Rename...");
		desk.press("Escape");
		expectSame(desk.shows("Dialog"), false);
		desk.command("Armor", "Rename...");
		desk.expectOneStep(() => desk.answer(" Guard ", "Rename"));
		expectSame(getAllStored(chest), { Guard: 15, "_AK.Base.Guard": "10 15" });
	});

	it("pastes a table as a script has it", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ A: 1, B: 1 });
		desk.paste("A", "return {\n\tGold = 1_000, -- a lot\n}");
		desk.paste("B", "local loot = { 'x'; [0x10] = -.5e1 }");
		expectSame([desk.read(chest, "A"), desk.read(chest, "B")], [{ Gold: 1000 }, tableOf([1, "x"], [16, -5])]);
	});

	it("removes an attribute, a key, an entry and a whole map, by a right click too", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ T: { A: 1 } }, { Bag: { a: 1, b: 2, c: 3 } });
		desk.unfold("T", "Bag");
		for (const key of ["A", "T", "a", "Bag"]) {
			desk.studio.Mouse(desk.row(key), "MouseButton2Click");
			task.wait();
			desk.expectOneStep(() => desk.choose("Remove"));
		}
		expectSame([getAllStored(chest), desk.lines()], [{}, ["Attributes"]]);
	});

	it("changes a type, and keeps what it can of the value", () => {
		const desk = new PluginDriver();
		const changes: Array<[before: defined, kind: string, after: defined]> = [
			["12", "number", 12],
			["twelve", "number", 0],
			[12, "string", "12"],
			["1, 2, 3", "Vector3", new Vector3(1, 2, 3)],
			[5, "NumberRange", new NumberRange(5)],
			[new BrickColor("Really red"), "Color3", new Color3(1, 0, 0)],
			['{"Gold": 5}', "table", { Gold: 5 }],
			[{ Gold: 5 }, "string", '{"Gold":5}'],
			["Sword", "table", ["Sword"]],
		];
		for (const [before, kind, after] of changes) {
			const chest = desk.open({ V: before });
			desk.expectOneStep(() => desk.command("V", "Change type...", kind));
			expectSame(desk.read(chest, "V"), after);
		}
		desk.open({ V: '{"Gold": 5,}' });
		desk.expectRefused(() => desk.command("V", "Change type...", "table"), "trailing comma");
	});

	it("pastes JSON over a value or a map, or into the attributes", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Kept: 1, V: 1 }, { Bag: { old: 1 } });
		desk.expectOneStep(() => desk.paste("V", '\u{a0}{\n"Rate": 195.66666666666666,\n"L": [1, "é"]}'));
		desk.expectOneStep(() => desk.paste("Bag", '{"new": {"A": 1}}'));
		desk.expectOneStep(() => desk.paste("Attributes", '{"A b": true}'));
		expectSame(
			[desk.read(chest, "V"), desk.readMap(chest, "Bag"), desk.read(chest, "A b"), desk.read(chest, "Kept")],
			[{ Rate: 195.66666666666666, L: [1, "é"] }, { new: { A: 1 } }, true, 1],
		);
	});

	it("refuses a paste that is broken or does not fit, all of it", () => {
		const desk = new PluginDriver();
		desk.open({ V: 1 }, { Bag: { old: 1 } });
		const refusals = [
			["V", "{“Gold”: 5}", "a curly quote"],
			["V", '{"Gold": 1, "Gold": 2}', "Gold is given twice"],
			["V", "{ 1, [1] = 2 }", "1 is given twice"],
			["V", "{ math.abs }", "cannot be stored"],
			["V", "hello", "a string needs quotes"],
			["V", "Instance.new('Part')", "has no member new"],
			["V", "{ game }", "inside the place"],
			["V", `${"{".rep(65)}${"}".rep(65)}`, "64"],
			["Bag", "[1, 2]", "a map's keys are strings"],
			["Bag", "5", "entries are a table"],
			["Attributes", "5", "expected a table"],
			["Attributes", '{"Fine": 1, "": 2}', "non-empty string"],
		];
		for (const [key, text, cause] of refusals) desk.expectRefused(() => desk.paste(key, text), cause);
	});

	it("copies as Luau what pastes back exactly, for every type and for seeded random values", () => {
		const [desk, random] = [new PluginDriver(), new Random(15)];
		const samples: Record<string, defined> = { ...ALL_SAMPLES };
		for (const index of $range(1, 40)) samples[`Random${index}`] = [randomValue(random)];
		for (const [name, value] of pairs(samples)) {
			const chest = desk.open({ From: value, To: "other" });
			const text = desk.copy("From", "Copy as Luau");
			desk.paste("To", text);
			expectSame([name, desk.complaint(), desk.read(chest, "To")], [name, undefined, desk.read(chest, "From")]);
			chest.Destroy();
		}
	});

	it("copies as JSON, selected and read-only, and says what JSON cannot hold", () => {
		const desk = new PluginDriver();
		desk.open({ Plain: { A: [1, "x"] }, Rich: [new Vector2(1, 2)] });
		expectSame(desk.copy("Plain", "Copy as JSON"), '{ "A":[ 1, "x" ] }');
		desk.command("Rich", "Copy as JSON");
		const box = desk.find("Input");
		expectSame([box.Text, box.TextEditable, box.IsFocused()], ['[ "Vector2.new(1, 2)" ]', false, true]);
		expectSame([box.SelectionStart, box.CursorPosition], [1, box.Text.size() + 1]);
		expectContains(desk.find("Hint").Text, "JSON cannot hold");
	});

	it("copies a long text in parts that add up to it", () => {
		const desk = new PluginDriver();
		const long = `x${"é".rep(20000)}`;
		desk.open({ Long: long });
		desk.command("Long", "Copy as JSON");
		const parts = [1, 2, 3].map((part) => {
			const text = desk.find("Input").Text;
			expectContains(desk.find("Hint").Text, `Part ${part} of 3`);
			expect(utf8.len(text)[0]).to.be.a("number");
			desk.click("Next");
			return text;
		});
		expect(parts.join("") === `"${long}"`).to.equal(true);
	});
};
