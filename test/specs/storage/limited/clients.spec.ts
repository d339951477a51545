import { ReplicatedStorage } from "@rbxts/services";
import { AttributeManager, AttributeMap } from "../../../../src";
import { expectSame, folder, join, own, record, show } from "../../helpers";
import { headless, replicate } from "../../helpers/headless";
import { eitherWay } from "../../helpers/lifetimes";
import { pick } from "../../helpers/samples";
import { fillToTheBrim, LONG, quietly, textsOf } from "./fixtures";

/** Every order in which attributes, properties and instances can overtake each other. */
const LAGS = [
	[0, 0, 0],
	[0, 6, 12],
	[0, 12, 6],
	[6, 0, 12],
	[6, 12, 0],
	[12, 0, 6],
	[12, 6, 0],
].map(([attribute, property, other]) => ({ attribute, property, other }));

export = () => {
	/** A text on the server, and every value that three kinds of listener see of it on a client. */
	function watchText(holder: Instance, first: string, client = join()) {
		const manager = own(new AttributeManager<{ Text: string }>(holder));
		manager.SetAttribute("Text", first);
		replicate();
		const replica = client.find(holder);
		const [observed, signalled, listed] = [new Array<string>(), [first], [first]];
		own(new client.Kit.Attribute(replica, "Text", "default")).Observe((text) => {
			observed.push(text);
		});
		const other = own(new client.Kit.AttributeManager<{ Text: string }>(replica));
		other.GetAttributeChangedSignal("Text").Connect((text) => signalled.push(text ?? "nil"));
		other.AttributeChanged.Connect((name) => name === "Text" && listed.push(other.GetAttribute(name) ?? "nil"));
		return { client, manager, replica, histories: [observed, signalled, listed] };
	}

	describe("a value that moves into and out of overflow storage", () => {
		it("is never nil or the default on a client, in whatever order its parts arrive", () => {
			const texts = ["one", `${LONG}2`, "three", `${LONG}4`, `${LONG}5`, ""];
			for (const lags of LAGS) {
				for (const pause of [0.5, 3]) {
					const { client, manager, replica, histories } = watchText(folder(), texts[0]);
					headless.SetLags(client.player, lags);
					for (const index of $range(1, texts.size() - 1)) {
						manager.SetAttribute("Text", texts[index]);
						task.wait(pause);
					}
					task.wait(3);
					for (const history of histories) expectSame(history, texts);
					for (const side of [manager.Instance, replica])
						expectSame([side.GetAttributes(), textsOf(side)], [{ Text: "" }, {}]);
				}
			}
		});

		it("ends right and shows only real values when seeded random moves follow each other within frames", () => {
			const random = new Random(22);
			for (const lags of LAGS) {
				const { client, manager, histories } = watchText(folder(), "first");
				headless.SetLags(client.player, lags);
				const written = ["first"];
				for (const index of $range(1, 60)) {
					written.push(`${pick(random, ["", LONG])}${index}`);
					manager.SetAttribute("Text", written[index]);
					const frames = pick(random, [0, 0, 1, 2, 7, 118, 121]);
					if (frames > 0) task.wait(frames / 60);
				}
				task.wait(3);
				for (const history of histories) {
					expectSame([show(lags), history.filter((text) => !written.includes(text))], [show(lags), []]);
					expect(history.pop()).to.equal(written[60]);
				}
			}
		});

		it("is never nil on a client when its instance has no room to mark the move", () => {
			for (const lags of LAGS) {
				const { client, manager, histories } = watchText(folder(), "");
				fillToTheBrim(manager.Instance);
				replicate();
				headless.SetLags(client.player, lags);
				quietly(() => manager.SetAttribute("Text", "grown"));
				task.wait(3);
				for (const history of histories) expectSame(history, ["", "grown"]);
			}
		});

		it("is seen to go without delay when it is removed in the middle of a move", () => {
			for (const lags of LAGS) {
				const { client, manager, histories } = watchText(folder(), "short");
				headless.SetLags(client.player, lags);
				manager.SetAttribute("Text", LONG);
				task.wait(0.5);
				manager.SetAttribute("Text", undefined);
				task.wait(0.5);
				expectSame(histories[1], ["short", LONG, "nil"]);
			}
		});
	});

	describe("a client's own write", () => {
		eitherWay(it, "LimitsApplyToClients")("gives way to the server's later values, wherever each is stored", () => {
			const [holder, client] = [folder(), join()];
			const replica = client.find(holder);
			const loot = own(new client.Kit.Attribute(replica, "Loot", { Gold: 0 }));
			const story = own(new client.Kit.Attribute(replica, "Story", ""));
			const gold = own(new client.Kit.Attribute(replica, "Gold", 0));
			const mine = own(new client.Kit.Attribute(replica, "Mine", [1]));
			const heard = record(loot.Changed);
			const manager = own(new AttributeManager(holder));
			fillToTheBrim(holder);
			for (const round of [1, 2]) {
				quietly(() => manager.BulkSet({ Loot: { Gold: round }, Story: LONG + round, Gold: round }));
				replicate();
				expectSame(
					[loot.Value, story.Value, gold.Value, mine.Value],
					[{ Gold: round }, LONG + round, round, [1]],
				);
				[loot.Value, story.Value, gold.Value] = [{ Gold: -1 }, "local", -1];
				expectSame([loot.Value, story.Value, gold.Value], [{ Gold: -1 }, "local", -1]);
			}
			replicate();
			expectSame(
				heard.map(([value]) => (value as { Gold: number }).Gold),
				[1, -1, 2, -1],
			);
			expect(replica.GetChildren().size()).to.equal(1);
		});

		it("of a long text gives way when the server changes or removes its short one", () => {
			for (const later of [["other"], [], [LONG + "!"]]) {
				const { client, manager, replica, histories } = watchText(folder(), "short");
				const mine = own(new client.Kit.AttributeManager(replica));
				mine.SetAttribute("Text", LONG);
				replicate();
				manager.SetAttribute("Text", later[0]);
				task.wait(3);
				expectSame(mine.GetAttributes(), { Text: later[0] });
				manager.SetAttribute("Text", undefined);
				replicate();
				expectSame(histories[1], ["short", LONG, ...later, "nil"]);
				mine.SetAttribute("Text", LONG);
				expect(mine.GetAttribute("Text")).to.equal(LONG);
			}
		});

		it("can remove the server's value without blocking the next one", () => {
			const [bag, client] = [own(new AttributeMap<number>(folder(), "Bag")), join()];
			bag.Set("axe", 1);
			replicate();
			const replica = own(new client.Kit.AttributeMap<number>(client.find(bag.Instance), "Bag"));
			replica.Set("axe", undefined);
			expectSame(replica.GetAll(), {});
			bag.Set("axe", 2);
			replicate();
			expectSame(replica.GetAll(), { axe: 2 });
		});
	});

	describe("an instance that streams out and in", () => {
		it("has the server's present values each time that BindTag calls back", () => {
			const [holder, client, seen] = [folder("Holder", false), join(), new Array<defined>()];
			const fields = { Loot: client.Kit.field({ Gold: 0 }), Pets: client.Kit.AttributeMap.field<number>() };
			const binding = client.Kit.defineAttributes(fields).BindTag("SpecChest", (chest) => {
				seen.push([chest.Loot.Value.Gold, chest.Pets.GetAll()]);
			});
			own(binding);
			const [manager, pets] = [new AttributeManager(holder), new AttributeMap<number>(holder, "Pets")];
			manager.SetAttribute("Loot", { Gold: 5 });
			pets.Set("cat", 1);
			holder.AddTag("SpecChest");
			holder.Parent = ReplicatedStorage;
			replicate();
			client.streamOut(holder);
			manager.SetAttribute("Loot", { Gold: 6 });
			pets.Replace({ dog: 2 });
			client.streamIn(holder);
			expectSame(seen, [
				[5, { cat: 1 }],
				[6, { dog: 2 }],
			]);
		});

		it("keeps its values meanwhile, and then reports only what has changed", () => {
			const [bag, client] = [own(new AttributeMap<number>(folder(), "Bag")), join()];
			bag.Replace({ kept: 1, changed: 1, gone: 1 });
			replicate();
			const replica = own(new client.Kit.AttributeMap<number>(client.find(bag.Instance), "Bag"));
			const heard = record(replica.Changed);
			client.streamOut(bag.Instance);
			bag.Replace({ kept: 1, changed: 2, added: 1 });
			expectSame([replica.GetAll(), heard], [{ kept: 1, changed: 1, gone: 1 }, []]);
			client.streamIn(bag.Instance);
			heard.sort(([a], [b]) => (a as string) < (b as string));
			expectSame(heard, [
				["added", 1],
				["changed", 2, 1],
				["gone", undefined, 1],
			]);
		});
	});

	describe("polling", () => {
		function withCharacter() {
			const client = join();
			client.player.LoadCharacter();
			replicate();
			return { client, character: client.player.Character! };
		}

		function engineCallsInASecond() {
			task.wait(1);
			const before = headless.Counts().EngineCalls;
			task.wait(1);
			return headless.Counts().EngineCalls - before;
		}

		eitherWay(
			it,
			"PredictedSignalsAreSilent",
			"WholeCharactersReportPredicted",
		)("lets listeners hear each change on a character once", () => {
			const { client, character } = withCharacter();
			for (const holder of [character, ...character.GetChildren()]) {
				const { manager, histories } = watchText(holder, "one", client);
				for (const text of ["two", LONG, "four"]) {
					manager.SetAttribute("Text", text);
					replicate();
				}
				manager.SetAttribute("Text", undefined);
				task.wait(3);
				expectSame(histories[0], ["one", "two", LONG, "four", "default"]);
				expectSame([histories[1], histories[2]], table.create(2, ["one", "two", LONG, "four", "nil"]));
			}
		});

		it("starts when an instance that is being listened to joins a character", () => {
			const { client, character } = withCharacter();
			const { manager, histories } = watchText(folder("Tool", ReplicatedStorage), "stowed", client);
			manager.Instance.Parent = character;
			manager.SetAttribute("Text", "held");
			task.wait(0.5);
			for (const history of histories) expectSame(history, ["stowed", "held"]);
		});

		it("costs nothing without a listener, after the last has gone, or outside the Workspace", () => {
			const { client, character } = withCharacter();
			const idle = engineCallsInASecond();
			const mana = own(new client.Kit.Attribute(client.find(character), "Mana", 0));
			const manager = own(new client.Kit.AttributeManager(client.find(character)));
			record(own(new client.Kit.Attribute(client.find(client.player), "Gold", 0)).Changed);
			expect(engineCallsInASecond()).to.equal(idle);

			const connections = [mana.Changed.Connect(() => {}), manager.AttributeChanged.Connect(() => {})];
			expect(engineCallsInASecond() > idle).to.equal(headless.Place.HasServerAuthority);
			for (const connection of connections) connection.Disconnect();
			expect(engineCallsInASecond()).to.equal(idle);
		});
	});
};
