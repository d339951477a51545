import { Workspace } from "@rbxts/services";
import {
	Attribute,
	AttributeManager,
	AttributeMap,
	CombatWorld,
	defineAttributes,
	defineEffect,
	privateTo,
	UnitView,
} from "../../../../src";
import { fighter } from "../../combat/fixtures";
import {
	complaintsFrom,
	create,
	expectContains,
	expectRefusal,
	expectSame,
	folder,
	join,
	own,
	record,
	settle,
	untyped,
} from "../../helpers";
import { headless, replicate } from "../../helpers/headless";
import { apart, collectGarbage, freshKit, lifeOf } from "../../helpers/lifetimes";
import { ALL_SAMPLES, AWKWARD_NUMBERS, NATIVE_SAMPLES } from "../../helpers/samples";
import { fillToTheBrim, LONG, overflowOf, quietly, textsOf } from "./fixtures";

const ID = "0123456789ABCDEF0123456789ABCDEF";

/** The released stored form: a name, its value, and the key and text of its StringValue. These never change. */
const GOLDEN: Array<[name: string, value: defined, key: string, text: string]> = [
	["Loot", { Gold: 5 }, "Loot", '~AK1:1{4"Gold5,'],
	["Story", LONG, "Story", LONG],
	["Lines", `${LONG}\n`, "Lines", `~AK1:121%${"YSBsb25nIHRleHQg".rep(10)}Cg`],
	["a b", 1.5, "_AK-a_20_b", "~AK1:#1.5,"],
	["c d", "", "_AK-c_20_d", '~AK1:0"'],
	["e f", true, "_AK-e_20_f", "~AK1:T"],
	["g h", new Vector3(1, 2, 3), "_AK-g_20_h", "~AK1:3v1,2,3,"],
	["i j", "~AK0:", "_AK-i_20_j", '~AK1:5"~AK0:'],
];

export = () => {
	const managed = (name?: string) => own(new AttributeManager(folder(name)));

	function withOverflow(texts: Record<string, string>) {
		const holder = folder("Holder", false);
		const storage = new Instance("Folder", holder);
		storage.Name = "_AK.Overflow";
		storage.AddTag("_AK.Overflow");
		for (const [key, text] of pairs(texts)) {
			const object = new Instance("StringValue", storage);
			[object.Name, object.Value] = [key, text];
		}
		return holder;
	}

	describe("the stored form", () => {
		it("is written as the golden texts, in one tagged Folder", () => {
			const manager = managed();
			for (const [name, value] of GOLDEN) manager.SetAttribute(name, value);
			const storage = overflowOf(manager.Instance);
			expectSame(textsOf(manager.Instance), new Map(GOLDEN.map(([, , key, text]) => [key, text])));
			expectSame(
				[manager.Instance.GetAttributes(), storage.ClassName, storage.GetTags()],
				[{}, "Folder", ["_AK.Overflow"]],
			);
		});

		it("is read from the golden texts", () => {
			for (const [name, value, key, text] of GOLDEN) {
				expectSame(new AttributeManager(withOverflow({ [key]: text })).GetAttributes(), { [name]: value });
			}
		});

		it("holds a golden reference and a golden map entry", () => {
			const target = withOverflow({ "_AK.Id": ID });
			const holder = withOverflow({ Owner: `~AK1:&${ID}0@`, "_AK.Map.Bag/axe": "~AK1:2," });
			for (const instance of [target, holder]) {
				instance.AddTag("_AK.Reference");
				instance.Parent = Workspace;
			}
			settle();
			expect(new AttributeManager(holder).GetAttribute("Owner")).to.equal(target);
			expectSame(new AttributeMap(holder, "Bag").GetAll(), { axe: 2 });
		});

		it("reads an attribute before its StringValue, and takes an empty text or a move marker for no value", () => {
			const holder = withOverflow({ Both: "old", Empty: "", Left: "~AK0:", Arrived: "new" });
			holder.SetAttribute("Both", "raw");
			holder.SetAttribute("Arrived", "~AK0:");
			expectSame(new AttributeManager(holder).GetAttributes(), { Both: "raw", Arrived: "new" });
		});
	});

	describe("a value", () => {
		it("stays a plain attribute if it is short and native, and adds no child", () => {
			const manager = managed();
			manager.BulkSet({ ...NATIVE_SAMPLES, ["n".rep(50)]: "s".rep(50) });
			expectSame(
				[manager.Instance.GetAttributes(), manager.Instance.GetChildren()],
				[manager.GetAttributes(), []],
			);
		});

		it("of any type is kept on a full instance, with one warning for each name", () => {
			const manager = managed();
			fillToTheBrim(manager.Instance);
			const values = { ...ALL_SAMPLES, Empty: "", Spaces: " \t\r\n" };
			const complaints = complaintsFrom(() => {
				for (let round = 0; round < 2; round++) manager.BulkSet(values);
				for (const number of AWKWARD_NUMBERS) {
					manager.SetAttribute("number", number);
					expectSame(manager.GetAttribute("number"), number);
				}
			});
			manager.BulkSet(values);
			for (const [name, value] of pairs(values)) expectSame(manager.GetAttribute(name), value);
			const aboutNumber = complaints.filter((text) => text.find('"number"')[0] !== undefined);
			expect(aboutNumber.size()).to.equal(1);
			expectContains(aboutNumber[0], "raw GetAttribute will not see it");
		});

		it("becomes an attribute again at its next write once there is room", () => {
			const holder = folder();
			fillToTheBrim(holder);
			const gold = quietly(() => own(new Attribute(holder, "Gold", 1)));
			gold.Value += 1;
			expectSame([gold.Value, holder.GetAttribute("Gold")], [2]);
			holder.SetAttribute("Filler0", undefined);
			gold.Value += 1;
			expectSame([gold.Value, holder.GetAttribute("Gold"), textsOf(holder)], [3, 3, {}]);
		});

		it("is kept when its attribute is removed and the room is taken behind its wrapper's back", () => {
			const gold = own(new Attribute(folder(), "Gold", 1));
			gold.Instance.SetAttribute("Gold", undefined);
			fillToTheBrim(gold.Instance);
			quietly(() => (gold.Value = 7));
			expect(gold.Value).to.equal(7);
		});

		it("takes the room of library records that were saved as attributes", () => {
			const manager = managed();
			manager.Instance.SetAttribute("_AK.Map.Bag/sword", "x".rep(40));
			fillToTheBrim(manager.Instance);
			manager.SetAttribute("Gold", 5);
			expectSame(
				[manager.Instance.GetAttribute("Gold"), new AttributeMap(manager.Instance, "Bag").Get("sword")],
				[5, "x".rep(40)],
			);
		});

		it("reaches a client as the 65th attribute, and under a name of 51 characters", () => {
			const [manager, client] = [managed(), join()];
			quietly(() => {
				for (const index of $range(1, 65)) manager.SetAttribute(`A${index}`, true);
				manager.SetAttribute("n".rep(51), 1);
			});
			replicate();
			expectSame(
				new client.Kit.AttributeManager(client.find(manager.Instance)).GetAttributes(),
				manager.GetAttributes(),
			);
			expect(manager.Instance.GetAttributes().size()).to.equal(64);
		});

		it("may take 200,000 bytes, and a call with a larger one throws and changes nothing", () => {
			const [manager, largest] = [managed(), "x".rep(200_000)];
			manager.SetAttribute("Text", largest);
			expectRefusal(() => manager.BulkSet({ A: 1, Text: largest + "x" }), '"Text"', "200001 bytes", "is 200000");
			expectRefusal(() => manager.SetAttribute("Text", "\n".rep(199_999)), "is 200000");
			expectRefusal(() => defineAttributes({ A: 1, Z: largest + "x" }).Bind(manager.Instance), '"Z"');
			expectSame(manager.GetAttributes(), { Text: largest });
		});

		it("that is an InstanceHandle becomes a reference where it cannot be an attribute", () => {
			const [bag, target] = [own(new AttributeMap(folder(), "Bag")), folder("Target")];
			bag.Set("Owner", untyped(new InstanceHandle(target)));
			expect(bag.Get("Owner")).to.equal(target);
		});

		it("that a listener writes again in the middle of a move is the one that stays", () => {
			for (const [first, second, third] of [
				[LONG, "short", LONG + "!"],
				["short", LONG, "tiny"],
				[LONG, undefined, LONG + "!"],
			]) {
				const manager = managed();
				manager.SetAttribute("Text", first);
				manager
					.GetAttributeChangedSignal("Text")
					.Once(() => new AttributeManager(manager.Instance).SetAttribute("Text", third));
				manager.SetAttribute("Text", second);
				settle();
				expect(manager.GetAttribute("Text")).to.equal(third);
			}
		});
	});

	describe("a unit with twenty buffs", () => {
		it("leaves the attribute budget to its stats and to the game", () => {
			const orc = own(new CombatWorld()).AddUnit(folder(), fighter(), { Team: "Red" });
			for (const index of $range(1, 20)) {
				orc.ApplyEffect(
					defineEffect({
						Id: `Buff${index}`,
						Duration: 9,
						Tags: [`Tag${index}`],
						Modifiers: { MaxHealth: { Flat: 1 } },
					}),
				);
			}
			for (const [key] of orc.Instance.GetAttributes()) expect(key.sub(1, 3)).never.to.equal("_AK");
			const client = join();
			const view = own(new client.Kit.UnitView(client.find(orc.Instance), fighter())) as UnitView;
			expectSame([view.GetEffects().size(), view.GetTags().size(), view.GetTeam()], [20, 20, "Red"]);
		});
	});

	describe("the folder", () => {
		it("is cloned and saved with its instance, and the copies are independent", () => {
			const manager = managed();
			const values = { Loot: { Gold: 5 }, Story: ` ${LONG}]]> `, Lines: `${LONG}\r\n\0` };
			manager.BulkSet(values);
			const saved = ["rbxm", "rbxmx"].map(
				(extension) => headless.Load(headless.Save([manager.Instance], extension), extension)[0],
			);
			for (const copy of [manager.Instance.Clone(), ...saved]) {
				const other = new AttributeManager(own(copy));
				expectSame(other.GetAttributes(), values);
				other.SetAttribute("Loot", { Gold: 6 });
			}
			expectSame(manager.GetAttributes(), values);
		});

		it("stays readable and writable after its instance is destroyed, as attributes do", () => {
			const loot = new Attribute(folder(), "Loot", { Gold: 5 });
			const [heard, seenAtTheEnd] = [record(loot.Changed), new Array<number>()];
			loot.Instance.Destroying.Connect(() => seenAtTheEnd.push(loot.Value.Gold));
			expectSame(
				complaintsFrom(() => loot.Instance.Destroy()),
				[],
			);
			collectGarbage();
			const manager = new AttributeManager(loot.Instance);
			manager.SetAttribute("More", [1]);
			expectSame([heard, seenAtTheEnd, manager.GetAttributes()], [[], [5], { Loot: { Gold: 5 }, More: [1] }]);
		});

		it("keeps a departed player's values for a save that takes its time", () => {
			const player = headless.Join();
			new AttributeMap(privateTo(player), "Bag").Set("axe", { Wear: 1 });
			new AttributeManager(player).SetAttribute("Quests", ["Rats"]);
			headless.Leave(player);
			task.wait(6);
			collectGarbage();
			expectSame(new AttributeMap(privateTo(player), "Bag").GetAll(), { axe: { Wear: 1 } });
			expectSame(new AttributeManager(player).GetAttributes(), { Quests: ["Rats"] });
		});

		it("does not keep an abandoned instance alive", () => {
			const isAlive = apart(() => {
				const holder = new Instance("Folder", Workspace);
				new AttributeManager(holder).BulkSet({ Loot: [1], Self: holder });
				holder.Parent = undefined;
				return lifeOf(holder);
			});
			for (let round = 0; round < 3; round++) {
				settle();
				collectGarbage();
			}
			expect(isAlive()).to.equal(false);
		});

		it("is put back with a warning after ClearAllChildren, and no listener hears of it", () => {
			const [loot, client] = [own(new Attribute(folder(), "Loot", { Gold: 0 })), join()];
			loot.Value = { Gold: 5 };
			replicate();
			const replica = new client.Kit.Attribute(client.find(loot.Instance), "Loot", { Gold: 0 });
			const heard = [record(loot.Changed), record(replica.Changed)];
			const complaints = complaintsFrom(() => {
				loot.Instance.ClearAllChildren();
				expect(loot.Value.Gold).to.equal(5);
			});
			expectSame([complaints.size(), textsOf(loot.Instance)], [1, { Loot: '~AK1:1{4"Gold5,' }]);
			expectContains(complaints[0], "is put back");
			replicate();
			new AttributeManager(loot.Instance).SetAttribute("Loot", { Gold: 6 });
			replicate();
			for (const calls of heard) expectSame(calls, [[{ Gold: 6 }, { Gold: 5 }]]);
		});

		it("warns of a deleted, damaged or foreign child, and loses nothing else", () => {
			const manager = managed();
			manager.BulkSet({ Kept: [1], Deleted: [2], Cut: [3], Replaced: [4] });
			const storage = overflowOf(manager.Instance);
			const complaints = complaintsFrom(() => {
				storage.FindFirstChild("Deleted")!.Destroy();
				storage.FindFirstChild("Replaced")!.Destroy();
				create("IntValue", "Replaced", storage);
				(storage.FindFirstChild("Cut") as StringValue).Value = "~AK1:2[1,";
				expectSame(manager.GetAttributes(), { Kept: [1] });
				manager.SetAttribute("Replaced", [5]);
			});
			expectContains(
				complaints.join("\n"),
				'"Deleted" was deleted',
				"it is not a StringValue",
				'attribute "Cut"',
			);
			expectSame(
				[manager.GetAttribute("Replaced"), (storage.FindFirstChild("Cut") as StringValue).Value],
				[[5], "~AK1:2[1,"],
			);
		});

		it("is shared by two copies of the library within one step, however large it is", () => {
			for (const size of [3, 200]) {
				const holder = folder();
				const bags = [
					new AttributeMap<number>(holder, "Bag"),
					new (freshKit().AttributeMap)<number>(holder, "Bag"),
				];
				for (const index of $range(1, size)) {
					for (const bag of bags) bag.Update(`key${index}`, (count) => (count ?? 0) + 1);
					bags.push(bags.shift()!);
				}
				bags[0].Set("key1", undefined);
				expectSame(
					[bags[1].Get("key1"), bags[1].Get(`key${size}`), textsOf(holder).size()],
					[undefined, 2, size - 1],
				);
				expect(overflowOf(holder).GetChildren().size()).to.equal(size - 1);
			}
		});
	});
};
