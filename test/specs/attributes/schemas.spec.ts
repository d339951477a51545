import { Workspace } from "@rbxts/services";
import { AttributeMap, defineAttributes, field } from "../../../src";
import { getAllStored } from "../../../src/storage";
import { expectNoLeak, expectRefusal, expectSame, folder, own, record, settle, untyped } from "../helpers";
import { inStudio } from "../helpers/headless";

export = () => {
	const Door = defineAttributes({
		Open: false,
		Lock: {
			Code: field(1234, { Validate: (code) => code >= 1000 }),
			Owner: field(undefined, { Type: "Instance" }),
		},
		Keys: ["Gold"],
		Loot: field({ Gold: 0 }),
	});

	it("stores one attribute for each leaf, and keeps what a designer set", () => {
		const instance = folder();
		instance.SetAttribute("Lock.Code", 4321);
		const door = own(Door.Bind(instance));
		expectSame(getAllStored(instance), {
			Open: false,
			"Lock.Code": 4321,
			Keys: '~AK1:1[4"Gold',
			Loot: '~AK1:1{4"Gold0,',
		});
		const names = record(instance.AttributeChanged);
		door.Lock.Code.Value += 1;
		settle();
		expectSame([names, door.Loot.Value.Gold, door.Lock.Owner.Value], [[["Lock.Code"]], 0]);
		expectRefusal(() => (door.Lock.Code.Value = 1), '"Lock.Code"', "Validate");
	});

	it("names the mistake when a script assigns to a field instead of to its Value", () => {
		const Chest = defineAttributes({ Open: false, Lock: { Code: 1 }, Bag: AttributeMap.field() });
		const chest = own(Chest.Bind(folder()));
		const assign = (group: object, key: string) => () => ((group as Record<string, unknown>)[key] = true);
		expectRefusal(assign(chest, "Open"), "cannot assign to Open; did you mean Open.Value?");
		expectRefusal(assign(chest.Lock, "Code"), "did you mean Lock.Code.Value?");
		expectRefusal(assign(chest, "Lock"), "assign to the Value of a field");
		expectRefusal(assign(chest, "Bag"), "use the map's Set");
		expectRefusal(assign(chest, "Opne"), 'did you mean "Open"?');
		expectSame([chest.Open.Value, chest.Lock.Code.Value], [false, 1]);
	});

	it("lists a group's fields in a for loop", () => {
		const names = new Array<string>();
		for (const [name] of own(Door.Bind(folder())).Lock as unknown as Map<string, unknown>) names.push(name);
		expectSame(names.sort(), ["Code", "Owner"]);
	});

	it("destroys every field at once", () => {
		const door = Door.Bind(folder());
		door.Destroy();
		expectRefusal(() => (door.Open.Value = true), "after Destroy");
		expectRefusal(() => (door.Lock.Code.Value = 2000), "after Destroy");
	});

	it("reports every fault of a definition", () => {
		const cyclic: Record<string, unknown> = {};
		cyclic.Again = cyclic;
		const fields = { Destroy: 1, "A.B": 1, A: { B: 2 }, F: print, O: field(1, untyped({ Typ: 1 })), cyclic };
		expectRefusal(
			() => defineAttributes(fields),
			"5 faults",
			"Destroy:",
			"A.B: two",
			"F:",
			"O.Typ",
			"limit is 100",
		);
	});

	it("binds tagged instances, present and future, and lets each go", () => {
		const [present, future, untagged, fleeting] = ["Present", "Future", "Untagged", "Fleeting"].map((name) =>
			folder(name),
		);
		const bound = new Set<string>();
		present.AddTag("SpecDoor");
		const connection = Door.BindTag("SpecDoor", (door, instance) => {
			bound.add(instance.Name);
			door.Open.Value = true;
			return () => bound.delete(instance.Name);
		});
		for (const instance of [future, untagged, fleeting]) instance.AddTag("SpecDoor");
		fleeting.Destroy();
		settle();
		expectSame(bound, new Set(["Present", "Future", "Untagged"]));
		expect(future.GetAttribute("Open")).to.equal(true);

		untagged.RemoveTag("SpecDoor");
		future.Parent = undefined;
		present.Parent = undefined;
		present.Parent = Workspace;
		settle();
		expectSame(bound, new Set(["Present"]));
		connection.Disconnect();
		expectSame(bound, {});
	});

	(inStudio ? itSKIP : it)("leaves nothing behind when a tagged instance goes", () => {
		own(
			Door.BindTag("SpecLeak", (door) => {
				record(door.Open.Changed);
			}),
		);
		expectNoLeak(() => {
			const instance = folder();
			instance.AddTag("SpecLeak");
			settle();
			instance.Parent = undefined;
		});
	});
};
