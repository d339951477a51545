import { Attribute, AttributeManager, AttributeMap, defineAttributes, ManualClock } from "../../../src";
import { getAllStored } from "../../../src/storage";
import { complaintsFrom, expectContains, expectNoLeak, expectRefusal, expectSame, recordWrites } from "../helpers";
import { folder, join, own, record, settle, tableOf, untyped } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";
import { inPassingScript } from "../helpers/lifetimes";
import { ALL_SAMPLES } from "../helpers/samples";

const LONG = "long key ".rep(20);

export = () => {
	function bagOf<T = unknown>(instance: Instance = folder(), options?: object) {
		return own(new AttributeMap<T>(instance, "Bag", options));
	}

	describe("entries", () => {
		it("take any key and any value, one attribute each, under names that the engine takes", () => {
			const bag = bagOf();
			const keys = [
				"a",
				"a b",
				"a/b",
				"_",
				"__0",
				"RBX",
				"日本語",
				string.char(0, 255),
				LONG,
				`${LONG}!`,
				"é".rep(40),
			];
			for (const key of keys) bag.Set(key, key.size());
			expectSame(bag.GetAll(), tableOf(...keys.map((key): [string, number] => [key, key.size()])));
			expectSame([bag.Count(), getAllStored(bag.Instance).size()], [keys.size(), keys.size()]);

			for (const key of ["a", LONG]) {
				for (const [, value] of pairs(ALL_SAMPLES)) {
					bag.Set(key, value);
					expectSame(bagOf(bag.Instance).Get(key), value);
				}
			}
			for (const key of keys) bag.Set(key, undefined);
			expectSame([bag.Count(), getAllStored(bag.Instance), bag.Get("a")], [0, {}]);
		});

		it("never collide with another map's, or with an attribute", () => {
			const part = folder();
			const names = ["Bag", "Bag/a", "Bag.a", "Ba", "Bag_2F_a"];
			names.forEach((name, index) => new AttributeMap(part, name).Replace({ "a/b": index, b: index }));
			const manager = new AttributeManager(part);
			manager.BulkSet({ Bag: "plain", "_AK.Map.Bag/b": "plain" });
			names.forEach((name, index) =>
				expectSame(new AttributeMap(part, name).GetAll(), { "a/b": index, b: index }),
			);
			expectSame(manager.GetAttributes(), { Bag: "plain", "_AK.Map.Bag/b": "plain" });
		});

		it("come frozen, and as the same table until that entry changes", () => {
			const bag = bagOf<{ Tags: string[] }>();
			bag.Set("a", { Tags: ["x"] });
			const first = bag.Get("a")!;
			bag.Set("b", { Tags: [] });
			bag.Update("a", (item) => item);
			expectSame(
				[bag.Get("a") === first, bag.GetAll().get("a") === first, table.isfrozen(first.Tags)],
				[true, true, true],
			);

			const mine = ["y"];
			bag.Update("a", () => ({ Tags: mine }));
			mine.push("z");
			expectSame(
				[bag.Get("a"), first, table.isfrozen(bag.Get("a")!.Tags)],
				[{ Tags: ["y"] }, { Tags: ["x"] }, true],
			);
		});

		it("start from nil in Update, which must not forget to return a table", () => {
			const bag = bagOf<number | number[]>();
			for (let round = 0; round < 2; round++)
				bag.Update("n", (count) => ((count as number | undefined) ?? 0) + 1);
			bag.Set("list", [1]);
			expectRefusal(() => bag.Update("list", () => undefined), '"list"', "return the entry");
			expectSame(bag.GetAll(), { n: 2, list: [1] });
		});

		it("expire, by the map's clock, unless written again, which Replace does only to those that differ", () => {
			const clock = new ManualClock();
			const bag = bagOf(folder(), { Clock: clock });
			for (const key of ["a", "b", "c"]) bag.Set(key, [bag.Instance], { Lifetime: 2 });
			bag.Set("d", 1, { Lifetime: 2 });
			bag.Set("b", [bag.Instance]);
			bag.Replace({ a: [bag.Instance], b: [bag.Instance], c: [game], d: 1 });
			clock.Step(2);
			expectSame(bag.GetAll(), { b: [bag.Instance], c: [game] });
		});

		it("pass through a codec", () => {
			const Codec = { Encode: (value: { Cents: number }) => value.Cents, Decode: (Cents: number) => ({ Cents }) };
			const bag = bagOf<{ Cents: number }>(folder(), { Codec });
			const calls = record(bag.Changed);
			bag.Set("a", { Cents: 5 });
			bag.Update("a", (price) => ({ Cents: price!.Cents + 1 }));
			settle();
			expectSame([getAllStored(bag.Instance), bag.GetAll()], [{ "_AK.Map.Bag/a": 6 }, { a: { Cents: 6 } }]);
			expectSame(calls[1], ["a", { Cents: 6 }, { Cents: 5 }]);
		});
	});

	describe("a refusal", () => {
		it("names its cause and changes nothing", () => {
			const bag = bagOf(folder(), { Type: "table", Validate: (item: { Bad?: true }) => !item.Bad });
			const target = folder();
			bag.Set("kept", [1]);
			const before = getAllStored(bag.Instance);
			for (const key of ["", 5, undefined]) {
				expectRefusal(() => bag.Set(untyped(key), []), 'map "Bag"', "non-empty string as the key");
				expectRefusal(() => bag.Get(untyped(key)), "non-empty string as the key");
			}
			expectRefusal(() => bag.Set("a", 5), 'key "a"', "expected table");
			expectRefusal(() => bag.Set("a", { Bad: true }), "Validate refused");
			expectRefusal(() => bag.Set("a", { Use: print }), "at Use", "a function");
			expectRefusal(() => bag.Set(LONG, { Use: print }), "at Use", "a function");
			expectRefusal(() => bag.Set("a", [], untyped({ Lifetime: -1 })), "Lifetime");
			expectRefusal(() => bag.Replace({ a: [target], z: { Bad: true } }), 'key "z"');
			expectRefusal(() => bag.Replace(untyped([[1]])), "as the key, got number");
			expectRefusal(() => new AttributeMap(target, "x".rep(74)), "limit is 73");
			expectRefusal(() => new AttributeMap(target, "Bag", untyped({ Typ: "table" })), "Typ");
			expectRefusal(() => ((bag as unknown as Record<string, number>).sword = 5), "use Set");
			bag.Destroy();
			expectRefusal(() => bag.Set("a", []), "after Destroy");
			expectSame([getAllStored(bag.Instance), getAllStored(target), bag.Get("kept")], [before, {}, [1]]);
		});
	});

	it("reads a damaged or newer entry as nil, with one warning, and leaves it alone", () => {
		const bag = bagOf(folder(), { Type: "table" });
		const stored = { cut: "~AK1:2[1,", newer: "~AK9:?", other: 5, __0123456789ABCDEF: '~AK1:2[1"a0[' };
		for (const [key, text] of pairs(stored)) bag.Instance.SetAttribute(`_AK.Map.Bag/${key}`, text);
		bag.Set("fine", []);
		const complaints = complaintsFrom(() =>
			expectSame([bag.GetAll(), bag.Count(), bag.Get("cut")], [{ fine: [] }, 1]),
		);
		expect(complaints.size()).to.equal(4);
		expectContains(complaints.join(), "cut short", "newer AttributeKit", "expected table", "does not match a key");
		expectRefusal(() => bag.Update("newer", () => []), "cannot update");
		bag.Replace({});
		expect(bag.Instance.GetAttributes().size()).to.equal(4);
	});

	describe("listeners", () => {
		it("hear of each entry's changes from anywhere, and of nothing else", () => {
			const bag = bagOf();
			const [calls, other] = [record(bag.Changed), bagOf(bag.Instance)];
			for (const key of ["a", LONG]) {
				for (const [value] of [[[1]], [[1]], [0 / 0], [0 / 0], []]) {
					other.Set(key, value);
					new Attribute(bag.Instance, "Bag", 1).Value += 1;
					settle();
				}
				expectSame(calls, [
					[key, [1]],
					[key, 0 / 0, [1]],
					[key, undefined, 0 / 0],
				]);
				calls.clear();
			}
		});

		it("see all of a Replace, which writes only what differs", () => {
			const bag = bagOf();
			bag.Replace({ same: [1], nan: 0 / 0, at: [bag.Instance], changed: 1, gone: 1 });
			settle();
			const [written, seen] = [recordWrites(bag.Instance), new Array<defined>()];
			bag.Changed.Connect(() => seen.push(bag.GetAll()));
			const wanted = { same: [1], nan: 0 / 0, at: [bag.Instance], changed: 2, added: 1 };
			bag.Replace(wanted);
			settle();
			expectSame(written, [["_AK.Map.Bag/added"], ["_AK.Map.Bag/changed"], ["_AK.Map.Bag/gone"]]);
			expectSame(seen, [wanted, wanted, wanted]);
		});

		it("observe each entry, present or future, with a clean-up for each value", () => {
			const [bag, lines] = [bagOf<number>(), new Array<string>()];
			bag.Replace({ b: 2, a: 1 });
			const connection = bag.Observe((key, value) => {
				lines.push(`+${key}${value}`);
				return () => lines.push(`-${key}${value}`);
			});
			bag.Set("a", 3);
			settle();
			bag.Set("b", undefined);
			settle();
			bag.Instance.Destroy();
			settle();
			expectSame([lines, connection.Connected], [["+a1", "+b2", "-a1", "+a3", "-b2", "-a3"], false]);
		});

		it("may change the map or leave from inside an observer, and every start gets its clean-up", () => {
			const bag = bagOf<number>();
			let running = 0;
			bag.Set("a", 0);
			const connection = bag.Observe((key, value) => {
				running += 1;
				if (value < 3) bag.Set(key, value + 1);
				if (key === "last") connection.Disconnect();
				return () => (running -= 1);
			});
			settle();
			expectSame([bag.Get("a"), running], [3, 1]);
			bag.Set("last", 9);
			settle();
			expect(running).to.equal(0);
		});

		it("end up showing what is there, in order, whenever they start among seeded random writes", () => {
			const random = new Random(17);
			for (let round = 0; round < 60; round++) {
				const bag = bagOf<number>();
				const [other, views] = [bagOf<number>(bag.Instance), new Array<Map<string, number>>()];
				const write = () => {
					const value = random.NextInteger(0, 2);
					(random.NextNumber() < 0.8 ? other : bag).Set(
						`k${random.NextInteger(1, 2)}`,
						value === 0 ? undefined : value,
					);
				};
				const observe = () => {
					const shown = new Map<string, number>();
					let meddles = 2;
					views.push(shown);
					bag.Observe((key, value) => {
						shown.set(key, value);
						if (meddles-- > 0) write();
						return () => shown.delete(key);
					});
				};
				for (let step = 0; step < 20; step++) {
					const roll = random.NextNumber();
					if (roll < 0.15) observe();
					else if (roll < 0.25) settle();
					else write();
				}
				settle();
				for (const shown of views) expectSame(shown, bag.GetAll());
			}
		});

		it("cannot alter an entry through its Font", () => {
			const bag = bagOf<Font>();
			const font = (weight: Enum.FontWeight) => new Font("rbxasset://fonts/families/Arial.json", weight);
			let count = 0;
			bag.Changed.Connect((_, value) => {
				count += 1;
				value!.Weight = Enum.FontWeight.Thin;
			});
			for (const weight of [Enum.FontWeight.Bold, Enum.FontWeight.Thin]) {
				bag.Set("a", font(weight));
				settle();
				expectSame(bag.Get("a"), font(weight));
			}
			expect(count).to.equal(2);
		});
	});

	it("holds references, which follow copies and their targets' ends", () => {
		const model = folder("Model");
		const [bag, target] = [bagOf(folder("Holder", model)), folder("Target", model)];
		bag.Replace({ lone: target, [LONG]: [target] });
		const copy = own(model.Clone());
		const copied = copy.FindFirstChild("Target");
		expectSame(bagOf(copy.FindFirstChild("Holder")).GetAll(), { lone: copied, [LONG]: [copied] });

		const calls = record(bag.Changed);
		target.Destroy();
		settle();
		expectSame([bag.GetAll(), calls.size()], [{ [LONG]: [] }, 2]);
	});

	it("is part of a snapshot", () => {
		const [bag, other] = [bagOf(), bagOf()];
		bag.Replace({ a: [1], [LONG]: 2 });
		other.Set("stale", 1);
		const calls = record(other.Changed);
		new AttributeManager(other.Instance).Restore(new AttributeManager(bag.Instance).Snapshot());
		settle();
		expectSame([other.GetAll(), calls.size()], [{ a: [1], [LONG]: 2 }, 3]);
	});

	it("can be a schema's field", () => {
		const Hero = defineAttributes({ Gold: 0, Owned: { Pets: AttributeMap.field<string>({ Type: "string" }) } });
		const part = folder();
		const hero = Hero.Bind(part);
		hero.Owned.Pets.Set("first", "Cat");
		expectRefusal(() => hero.Owned.Pets.Set("second", untyped(5)), 'map "Owned.Pets"');
		hero.Destroy();
		expectRefusal(() => hero.Owned.Pets.Set("second", "Dog"), "after Destroy");
		expectSame(getAllStored(part), { Gold: 0, "_AK.Map.Owned.Pets/first": "Cat" });
		expectRefusal(() => defineAttributes({ Pets: AttributeMap.field(untyped({ Typ: 1 })) }), "Pets.Typ");
	});

	describe("headless", () => {
		if (inStudio) SKIP();

		it("sends a client only the entry that changed, with as many engine calls among 2,000 as among 20", () => {
			const costs = [20, 2000].map((size) => {
				const bag = bagOf<{ Count: number }>(folder("Holder", game.GetService("ReplicatedStorage")));
				for (const index of $range(1, size)) bag.Set(`item${index}`, { Count: index });
				const client = join();
				const replica = own(new client.Kit.AttributeMap(client.find(bag.Instance), "Bag"));
				const [calls, arrivals] = [record(replica.Changed), recordWrites(replica.Instance)];
				record(bag.Changed);
				replicate();
				const before = headless.Counts().EngineCalls;
				bag.Update("item7", (item) => ({ Count: item!.Count + 1 }));
				replicate();
				expectSame([calls, arrivals], [[["item7", { Count: 8 }, { Count: 7 }]], [["_AK.Map.Bag/item7"]]]);
				return headless.Counts().EngineCalls - before;
			});
			expect(costs[1]).to.equal(costs[0]);
		});

		it("leaves nothing behind, when destroyed or when its listeners' script is", () => {
			const part = folder();
			let cleanUps = 0;
			expectNoLeak(() => {
				const bag = new AttributeMap(part, "Bag");
				bag.Set("a", 1);
				bag.Observe(() => () => (cleanUps += 1));
				bag.Destroy();
				inPassingScript(() => new AttributeMap(part, "Bag").Observe(() => () => (cleanUps += 1)));
				bagOf(part).Set("b", 1);
			});
			expect(cleanUps).to.equal(2);
		});
	});
};
