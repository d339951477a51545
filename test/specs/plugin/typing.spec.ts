import { expectContains, expectSame, settle } from "../helpers";
import { inLimitedPlace, inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	const orange = Color3.fromRGB(255, 128, 0);
	const cases: Array<[before: defined, shown: string, typed: string, after: defined]> = [
		[5, "5", "3000000000", 3e9],
		[0.1, "0.1", "1/4", 0.25],
		[5, "5", "(2 + 3 * -2 ^ 2) / 4", -2.5],
		[1 / 0, "math.huge", "-math.huge", -1 / 0],
		["a", "a", " 007 ", " 007 "],
		["a", "a", "nil", "nil"],
		["a", "a", "~AK1:T", "~AK1:T"],
		["a\nb", '"a\\nb"', '"c\\t\\u{E9}\\x00"', "c\té\0"],
		[new Vector3(0.1, 2, 3), "0.1, 2, 3", "1.5,-2,3e2", new Vector3(1.5, -2, 300)],
		[new UDim2(0.5, 1, 0, 2), "{0.5, 1}, {0, 2}", "{1, 0}, {0, 30}", new UDim2(1, 0, 0, 30)],
		[new Color3(1, 1, 1), "255, 255, 255", "255, 128, 0", orange],
		[Color3.fromRGB(1, 0, 0), "#010000", "#ff8000", orange],
		[new CFrame(1, 2, 3), "1, 2, 3", "CFrame.new(1, 0, 0) * CFrame.new(0, 2, 0)", new CFrame(1, 2, 0)],
		[new BrickColor("Really red"), "Really red", "Cyan", new BrickColor("Cyan")],
		[Enum.Material.Wood, "Wood", "Neon", Enum.Material.Neon],
		[new NumberRange(1, 2), "1, 2", "3", new NumberRange(3)],
		[DateTime.fromUnixTimestamp(0), "1970-01-01T00:00:00Z", "1970-01-02", DateTime.fromUnixTimestamp(86400)],
		[
			buffer.fromstring("a"),
			'buffer.fromstring("a")',
			'buffer.fromstring("\\255")',
			buffer.fromstring(string.char(255)),
		],
	];

	it("takes each type as Properties shows it: alone, in a table and in a map", () => {
		const desk = new PluginDriver();
		for (const [before, shown, typed, after] of cases) {
			const chest = desk.open({ Alone: before, T: { Inner: before, Other: 1 } }, { Bag: { entry: before } });
			if (desk.lines().size() < 7) desk.unfold("T", "Bag");
			expectSame(desk.find("Field", desk.row("Alone")).Text, shown);
			for (const key of ["Alone", "Inner", "entry"]) desk.expectOneStep(() => desk.set(key, typed));
			expectSame(
				[desk.read(chest, "Alone"), desk.read(chest, "T"), desk.readMap(chest, "Bag")],
				[after, { Inner: after, Other: 1 }, { entry: after }],
			);
			chest.Destroy();
		}
	});

	it("explains bad input beside its field, keeps it there to be corrected, and changes nothing", () => {
		const desk = new PluginDriver();
		const refusals: Array<[value: defined, typed: string, cause: string]> = [
			[5, "lots", "lots is not a value"],
			[5, "", "a value is needed"],
			[5, "nil", "use Remove"],
			[5, "1,5", "2 values"],
			[5, "5 gold", "got gold"],
			[5, "(１２)", "got １２"],
			[5, "true", "expected a number, got a boolean"],
			[5, "12/20/2026", 'write "12/20/2026" for text'],
			[5, "76561198012345677", "all those digits"],
			[5, "game:Destroy()", "expected"],
			[5, "game.Workspace.Chest.Destroy(game.Workspace.Chest)", "no child named Destroy"],
			[5, "(".rep(5000), "levels deep"],
			[new Vector3(), "5", "takes 3 numbers, not 1"],
			[new Vector3(), "1,5, 2,5, 3,5", "decimals with a point"],
			[new UDim(), "0, 1.5", "stored as 1, not 1.5"],
			[new Color3(), "300, 0, 0", "0 to 255"],
			[new NumberRange(0), "5, 1", "minimum is above its maximum"],
			[new BrickColor("Cyan"), "Realy red", 'did you mean "Really red"'],
			[Enum.KeyCode.E, "Spcae", 'did you mean "Space"'],
			[Enum.KeyCode.E, "Enum.Material.Neon", "expected a Enum.KeyCode"],
			['{"Gold": 1}', '{"Gold": 2,}', "trailing comma"],
		];
		for (const [value, typed, cause] of refusals) {
			const chest = desk.open({ Value: value });
			desk.expectRefused(() => desk.set("Value", typed), cause);
			expectSame(desk.find("Field").Text, typed);
			expectSame(desk.find("Complaint", desk.row("Value")).Text.find("Plugin%.")[0], undefined);
			chest.Destroy();
		}
	});

	it("clears a complaint on a correction, or on Escape", () => {
		const desk = new PluginDriver();
		desk.open({ Gold: 5 });
		desk.set("Gold", "x");
		desk.expectOneStep(() => desk.set("Gold", "6"));
		desk.set("Gold", "y");
		desk.click("Field");
		desk.press("Escape");
		expectSame([desk.complaint(), desk.lines()[1]], [undefined, "Gold = 6"]);
	});

	it("keeps refused text in its field, and its cause in the status bar, while other fields are edited", () => {
		const desk = new PluginDriver();
		desk.open({ A: 1, B: 1, C: 1 });
		desk.typeInto("Field", "1,5", desk.row("A"));
		desk.set("B", "2");
		expectSame([desk.lines(), desk.complaint()], [["Attributes", "A = 1,5", "B = 2", "C = 1"], undefined]);
		expectContains(desk.find("Status").Text, "A on Chest was not changed: it is 2 values");
		desk.set("C", "x");
		desk.set("A", "1.5");
		expectSame(desk.lines(), ["Attributes", "A = 1.5", "B = 2", "C = x"]);
		desk.undo();
		expectSame([desk.lines(), desk.find("Status").Text], [["Attributes", "A = 1", "B = 2", "C = 1"], ""]);
	});

	it("makes no step for Escape, for untouched text, or for the same value", () => {
		const desk = new PluginDriver();
		desk.open({ Gold: 5, Tint: new Color3(0.123, 0.456, 0.789) });
		desk.expectNoChange(() => {
			desk.typeInto("Field", "9", desk.row("Gold"));
			desk.press("Escape");
			desk.click("Field", desk.row("Tint"));
			desk.press("Return");
			desk.set("Gold", "5.0");
		});
		expectSame(desk.lines()[1], "Gold = 5");
	});

	it("sends what was typed to the instance that it was typed for, though the selection moves first", () => {
		const desk = new PluginDriver();
		const [first, second] = [desk.add("First", { Gold: 1 }), desk.add("Second", { Gold: 2 })];
		desk.select(first);
		desk.typeInto("Field", "10");
		desk.select(second);
		settle();
		expectSame([first.GetAttribute("Gold"), desk.lines()[1]], [10, "Gold = 2"]);

		desk.typeInto("Field", "oops");
		desk.studio.ClickElsewhere();
		desk.select(first);
		expectSame([desk.complaint(), second.GetAttribute("Gold")], [undefined, 2]);
		expectContains(desk.find("Status").Text, "Gold on Second was not changed");
	});

	(inLimitedPlace ? itSKIP : it)(
		"keeps the typing, and the others' changes, when something else writes meanwhile",
		() => {
			const desk = new PluginDriver();
			const [chest, other] = [desk.open({ T: { A: 1, B: 1 } }), desk.add("Other", { T: { A: 1, B: 2 } })];
			desk.unfold("T");
			desk.typeInto("Field", "7", desk.row("A"));
			chest.SetAttribute("T", other.GetAttribute("T"));
			settle();
			desk.press("Return");
			expectSame(desk.read(chest, "T"), { A: 7, B: 2 });

			desk.typeInto("Field", "8", desk.row("A"));
			chest.SetAttribute("T", undefined);
			desk.expectNoChange(() => desk.press("Return"));
		},
	);

	it("ticks a checkbox, and chooses an enum item or a colour from a list", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Brick: new BrickColor("Cyan"), Key: Enum.KeyCode.E, On: false, Tint: new Color3() });
		desk.expectOneStep(() => desk.click("Checkbox"));
		for (const [key, item] of [
			["Key", "Space"],
			["Brick", "Really red"],
			["Tint", "Lime green"],
		]) {
			desk.click("Choices", desk.row(key));
			desk.expectOneStep(() => desk.choose(item));
		}
		expectSame(chest.GetAttributes(), {
			Brick: new BrickColor("Really red"),
			Key: Enum.KeyCode.Space,
			On: true,
			Tint: new Color3(0, 1, 0),
		});
	});

	it("edits one part of a datatype, and keeps the others exact", () => {
		const desk = new PluginDriver();
		const turned = CFrame.Angles(0.1, 0.2, 0.3);
		const points = (middle: number) =>
			new NumberSequence([0, 0.5, 1].map((time) => new NumberSequenceKeypoint(time, time === 0.5 ? middle : 0)));
		const edits: Array<[before: defined, path: string[], typed: string, after: defined]> = [
			[new Color3(0.123, 0.456, 0), ["B"], "255", new Color3(0.123, 0.456, 1)],
			[turned, ["Position", "Y"], "5", turned.add(new Vector3(0, 5, 0))],
			[
				new CFrame(1, 2, 3),
				["Orientation"],
				"0, 90, 0",
				CFrame.fromOrientation(0, math.pi / 2, 0).add(new Vector3(1, 2, 3)),
			],
			[new Font("a"), ["Weight"], "Bold", new Font("a", Enum.FontWeight.Bold)],
			[new TweenInfo(2), ["EasingStyle"], "Sine", new TweenInfo(2, Enum.EasingStyle.Sine)],
			[points(1), ["[2]", "Value"], "7", points(7)],
		];
		edits.forEach(([before, path, typed, after], index) => {
			const [name, last] = [`V${index}`, path.pop()!];
			const chest = desk.open({ [name]: before });
			desk.unfold(name, ...path);
			desk.expectOneStep(() => desk.set(last, typed));
			expectSame(desk.read(chest, name), after);
		});
		desk.expectRefused(() => desk.set("Time", "2"), "ordered by time");
		desk.expectOneStep(() => desk.command("[2]", "Duplicate"));
		expectSame(desk.lines()[1], "V5 = 4 keypoints");
	});

	it("makes a number typed on a stat its base, and moves an older value to today's format", () => {
		const desk = new PluginDriver();
		const chest = desk.open();
		for (const [key, value] of pairs({ Armor: 15, "_AK.Base.Armor": "10 15", AM_Old: 1 }))
			chest.SetAttribute(key, value);
		settle();
		desk.expectOneStep(() => desk.set("Armor", "20"));
		desk.expectOneStep(() => desk.set("Old", "2"));
		expectSame(chest.GetAttributes(), { Armor: 20, Old: 2 });
	});

	it("refuses an edit when Studio gives no recording", () => {
		const desk = new PluginDriver();
		desk.open({ Gold: 5, On: true });
		desk.studio.SetHistoryEnabled(false);
		desk.expectRefused(() => desk.set("Gold", "6"), "cannot record a step of undo now");
		desk.expectRefused(() => desk.click("Checkbox"), "cannot record");
		desk.expectRefused(() => desk.addTo("Attributes", "New", "table"), "cannot record");
	});

	it("does not offer a field for text that a field would cut", () => {
		const desk = new PluginDriver();
		desk.open({ Long: "x".rep(20000) });
		expectSame(desk.shows("Field"), false);
		desk.expectRefused(() => desk.click("Value"), "too long for a field");
	});
};
