import { Attribute, AttributeManager, AttributeMap } from "../../../src";
import { getAllStored, setStored } from "../../../src/storage";
import { complaintsFrom, expectRefusal, expectSame, folder, own, untyped } from "../helpers";

export = () => {
	const hasNoUnicorn = (pets: readonly string[]) => !pets.includes("Unicorn");
	const addFish = (pets: string[] | undefined) => [...(pets ?? []), "Fish"];

	/** Each is stored text, or a value, that a list of pets without a unicorn cannot be read from. */
	const UNREADABLE = [
		['~AK1:3[3"Cat3"Dog7"Unicorn', "Validate refused"],
		['~AK1:3[3"Cat', "cannot update"],
		["~AK9:anything", "newer AttributeKit"],
		['["Cat",]', "JSON"],
		[5, "expected table"],
	] as const;

	it("of an attribute throws and keeps a stored value that could not be read", () => {
		for (const [stored, cause] of UNREADABLE) {
			const holder = folder();
			const pets = own(new Attribute<string[]>(holder, "Pets", [], { Validate: hasNoUnicorn }));
			setStored(holder, "Pets", stored);
			complaintsFrom(() => {
				for (let attempt = 0; attempt < 2; attempt++) expectRefusal(() => pets.Update(addFish), cause);
			});
			expectSame(getAllStored(holder), { Pets: stored });
			pets.Value = ["Cat"];
			pets.Update(addFish);
			expectSame(pets.Value, ["Cat", "Fish"]);
		}
	});

	it("of a map's entry throws and keeps a stored value that could not be read", () => {
		for (const [stored, cause] of UNREADABLE) {
			const holder = folder();
			const pets = own(new AttributeMap<string[]>(holder, "Pets", { Type: "table", Validate: hasNoUnicorn }));
			setStored(holder, "_AK.Map.Pets/Ann", stored);
			complaintsFrom(() => {
				for (let attempt = 0; attempt < 2; attempt++) expectRefusal(() => pets.Update("Ann", addFish), cause);
			});
			expectSame(getAllStored(holder), { "_AK.Map.Pets/Ann": stored });
		}
	});

	it("of a number throws when another script has stored text there, and works again once a number is back", () => {
		const gold = own(new Attribute(folder(), "Gold", 0));
		gold.Instance.SetAttribute("Gold", "many");
		complaintsFrom(() => expectRefusal(() => gold.Update((old) => old + 1), "expected number"));
		gold.Instance.SetAttribute("Gold", 4);
		gold.Update((old) => old + 1);
		expect(gold.Value).to.equal(5);
	});

	it("throws if the value is written while its function waits, and the other write stays", () => {
		const holder = folder();
		const [gold, loot] = [new Attribute(holder, "Gold", 0), new Attribute(holder, "Loot", { Gold: 0 })];
		const bag = new AttributeMap<number>(holder, "Bag");
		const slowly = <T>(value: T) => task.wait(1) > 0 && value;
		task.delay(0.5, () => gold.Update((old) => old + 100));
		expectRefusal(() => gold.Update((old) => slowly(old + 1) as number), "changed while Update's function ran");
		task.delay(0.5, () => new AttributeManager(holder).SetAttribute("Loot", { Gold: 100 }));
		expectRefusal(() => loot.Update(() => slowly({ Gold: 1 }) as { Gold: number }), "changed while");
		task.delay(0.5, () => bag.Set("Gold", 100));
		expectRefusal(() => bag.Update("Gold", () => slowly(1) as number), "changed while");
		expectSame([gold.Value, loot.Value, bag.Get("Gold")], [100, { Gold: 100 }, 100]);

		gold.Update((old) => slowly(old + 1) as number);
		expect(gold.Value).to.equal(101);
	});

	it("of an optional table throws if its function returns nothing, and removes the table if it returns nil", () => {
		const quest = own(new Attribute<{ Step: number } | undefined>(folder(), "Quest", undefined, { Type: "table" }));
		quest.Value = { Step: 1 };
		const forgetToReturn = (draft: { Step: number }) => {
			draft.Step += 1;
		};
		expectRefusal(() => quest.Update(untyped(forgetToReturn)), "to return the table");
		expectSame(quest.Value, { Step: 1 });
		quest.Update(() => undefined);
		expect(quest.Value).to.equal(undefined);
	});
};
