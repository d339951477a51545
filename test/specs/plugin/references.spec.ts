import { AttributeManager } from "../../../src";
import { expectContains, expectSame, folder, settle } from "../helpers";
import { inStudio } from "../helpers/headless";
import { PluginDriver } from "./PluginDriver";

export = () => {
	if (inStudio) SKIP();

	/** What the library finds once the game runs, as a path under Workspace. */
	function targetIn(world: Instance, path: string, name = "Opens") {
		const holder = path.split(".").reduce((parent, child) => parent.FindFirstChild(child)!, world);
		const target = new AttributeManager(holder).GetAttribute(name) as Instance | undefined;
		return target?.GetFullName().gsub("^Workspace%.Played%.", "")[0];
	}

	/** A Lever that opens a Door, duplicated as Studio does it: with the same ids. */
	function rooms(desk: PluginDriver, ...names: string[]) {
		const room = folder("Room");
		new AttributeManager(folder("Lever", room)).SetAttribute("Opens", folder("Door", room));
		const first = desk.bring(room);
		return names.map((name, index) => {
			const copy = index === 0 ? first : first.Clone();
			[copy.Name, copy.Parent] = [name, first.Parent];
			return { room: copy, lever: copy.FindFirstChild("Lever")!, door: copy.FindFirstChild("Door")! };
		});
	}

	it("shows the target's name as it changes, and selects it on a click", () => {
		const desk = new PluginDriver();
		const [{ lever, door }] = rooms(desk, "A");
		desk.select(lever);
		door.Name = "Gate";
		settle();
		expectSame(desk.lines()[1], "Opens = Gate");
		const room = door.Parent;
		door.Parent = undefined;
		settle();
		expectSame(desk.lines()[1], "Opens = Missing");
		door.Parent = room;
		settle();
		desk.click("Value");
		expectSame(desk.studio.GetSelection(), [door]);
	});

	it("makes a new reference in one step, with its id and tags, and puts the selection back", () => {
		const desk = new PluginDriver();
		const [chest, door] = [desk.open(), desk.add("Door")];
		desk.addTo("Attributes", "Opens", "Reference");
		desk.select();
		expectSame(desk.shows("Picking"), true);
		desk.expectOneStep(() => desk.select(door));
		expectSame([desk.studio.GetSelection(), desk.lines()], [[chest], ["Attributes", "Opens = Door"]]);
		expectSame(targetIn(desk.play(), "Chest"), "Door");
	});

	it("can call a pick off, or pick the holder itself", () => {
		const desk = new PluginDriver();
		const chest = desk.open({ Opens: 1 });
		desk.command("Opens", "Change type...", "Reference");
		desk.expectNoChange(() => {
			desk.select();
			desk.click("Cancel");
		});
		expectSame(desk.studio.GetSelection(), [chest]);
		desk.command("Opens", "Change type...", "Reference");
		desk.expectOneStep(() => desk.click("Itself"));
		expectSame(targetIn(desk.play(), "Chest"), "Chest");
	});

	it("calls a pick off if its holder is deleted", () => {
		const desk = new PluginDriver();
		const [chest, door] = [desk.open(), desk.add("Door", { Open: true })];
		desk.addTo("Attributes", "Opens", "Reference");
		chest.Parent = undefined;
		settle();
		desk.select(door);
		expectSame([desk.shows("Picking"), desk.lines()], [false, ["Attributes", "Open = [x]"]]);
	});

	it("edits a list's item that holds a missing reference", () => {
		const desk = new PluginDriver();
		desk.open({ L: [{ N: 1, Owner: folder("Gone") }] });
		desk.unfold("L", "[1]");
		desk.expectOneStep(() => desk.set("N", "2"));
	});

	it("follows a duplicated model's reference to its own copy", () => {
		const desk = new PluginDriver();
		const [, b] = rooms(desk, "A", "B");
		desk.select(b.lever);
		desk.click("Value");
		expectSame(desk.studio.GetSelection(), [b.door]);
	});

	it("gives a duplicate its own id when it is picked from outside, and every other reference keeps its meaning", () => {
		const desk = new PluginDriver();
		const [a, b] = rooms(desk, "A", "B", "C");
		desk.select(a.lever);
		desk.click("Pick");
		desk.expectOneStep(() => desk.select(b.door));
		const world = desk.play();
		expectSame(
			["A", "B", "C"].map((room) => targetIn(world, `${room}.Lever`)!),
			["B.Door", "B.Door", "C.Door"],
		);
	});

	it("shows a tie as the library will settle it, and a pick of that target ends it", () => {
		const desk = new PluginDriver();
		const [a] = rooms(desk, "A", "B", "C");
		a.lever.Parent = a.room.Parent;
		desk.select(a.lever);
		expectSame([desk.lines()[1], targetIn(desk.play(), "Lever")], ["Opens = Door (tied)", "A.Door"]);
		desk.click("Pick");
		desk.expectOneStep(() => desk.select(a.door));
		expectSame(desk.lines()[1], "Opens = Door");
	});

	it("keeps a missing target's id through an edit beside it, a copy and a paste", () => {
		const desk = new PluginDriver();
		const gone = folder("Gone");
		const chest = desk.open({ T: { N: 1, Owner: gone }, U: 0 });
		desk.unfold("T");
		desk.expectOneStep(() => desk.set("N", "2"));
		desk.paste("U", desk.copy("T", "Copy as Luau"));
		const played = desk.play().FindFirstChild("Chest")!;
		const expected = { N: 2, Owner: gone };
		expectSame(
			[chest.GetAttribute("U"), new AttributeManager(played).GetAttribute("T")],
			[chest.GetAttribute("T"), expected],
		);
	});

	it("copies a reference as a path that a script can use, and pastes one", () => {
		const desk = new PluginDriver();
		const [{ room, lever, door }] = rooms(desk, "My room");
		desk.select(lever);
		expectSame(desk.copy("Opens", "Copy as Luau"), 'game.Workspace["My room"].Door');
		door.Name = "Name";
		const path = desk.copy("Opens", "Copy as Luau");
		expectSame(path, 'game.Workspace["My room"]:FindFirstChild("Name")');
		desk.expectOneStep(() => desk.paste("Attributes", `{ Again = ${path}, Room = workspace["My room"] }`));
		expectSame(desk.lines(), ["Attributes", "Again = Name", "Opens = Name", "Room = My room"]);
		door.Clone().Parent = room;
		desk.expectRefused(() => desk.paste("Opens", path), "2 children named Name");
	});

	it("points several holders at one target", () => {
		const desk = new PluginDriver();
		const [a, b] = rooms(desk, "A", "B");
		desk.select(a.lever, b.lever);
		expectSame(desk.lines()[1], "Opens = Multiple values");
		desk.click("Pick");
		desk.expectOneStep(() => desk.select(a.door));
		const world = desk.play();
		expectSame([targetIn(world, "A.Lever"), targetIn(world, "B.Lever")], ["A.Door", "A.Door"]);
	});

	it("keeps Roblox's own kind of reference as that kind", () => {
		const desk = new PluginDriver();
		const [chest, door, gate] = [desk.open(), desk.add("Door"), desk.add("Gate")];
		chest.SetAttribute("Opens", door as never);
		settle();
		expectSame(desk.lines()[1], "Opens = Door");
		desk.click("Pick");
		desk.select(gate);
		expectSame([(chest.GetAttribute("Opens") as InstanceHandle).Get()!, gate.GetAttributes()], [gate, {}]);
	});

	it("takes back the whole of an edit that fails part of the way through", () => {
		const desk = new PluginDriver();
		desk.open({ V: 1 });
		desk.add("Door");
		desk.expectRefused(
			() => desk.paste("V", '{ game.Workspace.Door, Missing("no id") }'),
			"neither a target nor an id",
		);
		expectContains(desk.lines()[1], "V = 1");
	});
};
