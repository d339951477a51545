import { Workspace } from "@rbxts/services";
import { t } from "@rbxts/t";
import { Attribute, AttributeManager, ManualClock } from "../../../src";
import { setStored } from "../../../src/storage";
import { complaintsFrom, expectContains, expectNoLeak, expectRefusal, expectSame } from "../helpers";
import { folder, record, settle, untyped } from "../helpers";
import { headless, inStudio } from "../helpers/headless";
import { ALL_SAMPLES } from "../helpers/samples";

export = () => {
	it("names a misspelt member, and gives nil for one that a clean-up library looks for", () => {
		const members = new Attribute(folder(), "Gold", 0) as unknown as Record<string, unknown>;
		for (const typo of ["value", "Valu", "VALUE"]) expectRefusal(() => members[typo], 'did you mean "Value"?');
		expectRefusal(() => members.changed, 'did you mean "Changed"?');
		expectSame([members.Disconnect, members.andThen, members.destroy], []);
	});

	describe("construction", () => {
		it("stores the default, or keeps what is there", () => {
			const holder = folder();
			holder.SetAttribute("Kept", 7);
			const [fresh, kept] = [new Attribute(holder, "Fresh", 1), new Attribute(holder, "Kept", 1)];
			expectSame(holder.GetAttributes(), { Fresh: 1, Kept: 7 });
			expectSame([fresh.Value, kept.Value, kept.Name, kept.Instance], [1, 7, "Kept", holder]);
		});

		it("treats false as a value", () => {
			const [off, on] = [new Attribute(folder(), "A", false), new Attribute(folder(), "A", true)];
			on.Value = false;
			expectSame([off.Value, on.Value, off.Instance.GetAttribute("A")], [false, false, false]);
			expect(new Attribute(on.Instance, "A", true).Value).to.equal(false);
		});

		it("holds every type", () => {
			for (const [name, value] of pairs(ALL_SAMPLES)) {
				const attribute = new Attribute<defined>(folder(), name as string, value);
				attribute.Set(value);
				expectSame([attribute.Value, attribute.Value], [value, value]);
			}
		});

		it("replaces a value of another type, with a warning that shows it", () => {
			const holder = folder();
			holder.SetAttribute("A", "lots");
			const warnings = complaintsFrom(() => new Attribute(holder, "A", 1).Value);
			expectSame([warnings.size(), holder.GetAttribute("A")], [1, 1]);
			expectContains(warnings[0], "Workspace.Holder", '"A"', '"lots"');
		});

		it("never replaces newer or damaged text, and does not update from a default in place of newer text", () => {
			for (const text of ["~AK3:whatever", "~AK1:3[T", '{"Gold": 5,}']) {
				const holder = folder();
				holder.SetAttribute("A", text);
				const warnings = complaintsFrom(() => {
					const bag = new Attribute(holder, "A", { Gold: 0 });
					expectSame([bag.Value, bag.Value], [{ Gold: 0 }, { Gold: 0 }]);
					if (text === "~AK3:whatever") expectRefusal(() => bag.Update((draft) => draft), "newer");
				});
				expectSame([warnings.size(), holder.GetAttribute("A")], [1, text]);
			}
		});

		it("refuses bad arguments and writes nothing", () => {
			const holder = folder();
			expectRefusal(() => new Attribute(untyped(undefined), "A", 1), "expected an Instance, got nil");
			expectRefusal(() => new Attribute(holder, "", 1), "non-empty string");
			expectRefusal(() => new Attribute(holder, "A", untyped(undefined)), "default", "Type");
			expectRefusal(() => new Attribute(holder, "A", { F: print }), "default", "F");
			expectRefusal(() => new Attribute(holder, "A", 1, untyped({ Validat: print })), 'did you mean "Validate"');
			expectRefusal(() => new Attribute(holder, "A", undefined, { Type: untyped("numbr") }), "options.Type");
			expectRefusal(() => new Attribute(holder, "A", -1, { Validate: (value) => value > 0 }), "default");
			expectSame(holder.GetAttributes(), {});
		});
	});

	describe("Value", () => {
		it("is never stale, and reads as the default once removed", () => {
			const health = new Attribute(folder(), "A", 20);
			health.Value -= 5;
			expect(health.Instance.GetAttribute("A")).to.equal(15);
			health.Instance.SetAttribute("A", 3);
			expect(health.Value).to.equal(3);
			health.Instance.SetAttribute("A", undefined);
			expect(health.Value).to.equal(20);
		});

		it("refuses a wrong type, another enum, and any other member", () => {
			const [health, material] = [
				new Attribute(folder(), "Health", 20),
				new Attribute(folder(), "A", Enum.Material.Wood),
			];
			expectRefusal(
				() => (health.Value = untyped("x")),
				"Workspace.Holder",
				'"Health"',
				'expected number, got string "x"',
			);
			expectRefusal(() => (health.Value = untyped(undefined)), "got nil");
			expectRefusal(() => (material.Value = untyped(Enum.KeyCode.A)), "expected Enum.Material");
			expectRefusal(() => ((health as unknown as { value: number }).value = 1), "only to Value");
			material.Value = Enum.Material.Neon;
			expectSame([health.Value, material.Value], [20, Enum.Material.Neon]);
		});

		it("reads the default for a wrong type from outside, warns once, and leaves it", () => {
			const health = new Attribute(folder(), "A", 20);
			health.Instance.SetAttribute("A", "lots");
			const warnings = complaintsFrom(() => expectSame([health.Value, health.Value], [20, 20]));
			expectSame([warnings.size(), health.Instance.GetAttribute("A")], [1, "lots"]);
		});

		it("hands out one deeply frozen table for each stored text", () => {
			const initial = { Gold: 0, Items: ["Sword"] };
			const bag = new Attribute(folder(), "Bag", initial);
			initial.Gold = 99;
			const first = bag.Value as typeof initial;
			expect(bag.Value).to.equal(first);
			expect(() => (first.Gold = 1)).to.throw("readonly");
			expect(() => first.Items.push("x")).to.throw("readonly");
			bag.Update((draft) => {
				draft.Gold += 5;
				draft.Items.push("Axe");
				return draft;
			});
			expectSame([first.Gold, bag.Value], [0, { Gold: 5, Items: ["Sword", "Axe"] }]);
			expectRefusal(() => bag.Update(untyped(() => {})), "got nil");
			setStored(bag.Instance, "Bag", undefined);
			expectSame(bag.Value, { Gold: 0, Items: ["Sword"] });
			expect(bag.Value).to.equal(bag.Value);
		});

		it("is not changed by writing into a buffer that it handed out", () => {
			const data = new Attribute(folder(), "A", [buffer.create(1)]);
			buffer.writeu8(data.Value[0], 0, 7);
			expect(buffer.readu8(data.Value[0], 0)).to.equal(0);
		});

		it("reads a designer's JSON as a table, and leaves it until written", () => {
			const holder = folder();
			const json = ' {"Gold": 5, "Items": ["Sword"]}';
			holder.SetAttribute("A", json);
			const bag = new Attribute(holder, "A", { Gold: 0 });
			expectSame([bag.Value, holder.GetAttribute("A")], [{ Gold: 5, Items: ["Sword"] }, json]);
			expect(table.isfrozen(bag.Value)).to.equal(true);
			expect(new Attribute(holder, "A", "").Value).to.equal(json);
		});
	});

	describe("options", () => {
		it("validate writes and what comes from outside", () => {
			const level = new Attribute(folder(), "A", 1, { Validate: t.integer });
			expectRefusal(() => (level.Value = 1.5), "Validate refused number 1.5");
			level.Instance.SetAttribute("A", 2.5);
			expect(complaintsFrom(() => expect(level.Value).to.equal(1)).size()).to.equal(1);

			const name = new Attribute(folder(), "A", "a", { Validate: (text) => $tuple(text !== "", "it is empty") });
			expectRefusal(() => (name.Value = ""), "it is empty");
		});

		it("make an attribute optional", () => {
			const nickname = new Attribute(folder(), "A", undefined, { Type: "string" });
			const calls = record(nickname.Changed);
			expectSame(nickname.Instance.GetAttributes(), {});
			nickname.Value = "Al";
			nickname.Value = undefined;
			expectRefusal(() => (nickname.Value = untyped(1)), "expected string");
			settle();
			expectSame(calls, [["Al"], [undefined, "Al"]]);
		});

		it("store a class through a codec", () => {
			class Money {
				public constructor(public cents: number) {}
			}
			const price = new Attribute(folder(), "A", new Money(1), {
				Codec: {
					Encode: (money) => money.cents,
					Decode: (cents: number) => (cents < 0 ? error("debt") : new Money(cents)),
				},
			});
			const calls = record(price.Changed);
			price.Value = new Money(250);
			price.Value = new Money(250);
			settle();
			expectSame([price.Instance.GetAttribute("A"), price.Value instanceof Money, calls.size()], [250, true, 1]);
			expectRefusal(() => (price.Value = untyped(5)), "Codec.Encode failed");
			expectContains(complaintsFrom(() => price.Instance.SetAttribute("A", -1))[0], "debt");
			expect(price.Value.cents).to.equal(1);
		});

		it("announce what is written, whatever a listener does to the object that a codec gave it", () => {
			const purse = new Attribute(
				folder(),
				"A",
				{ cents: 1 },
				{
					Codec: { Encode: ({ cents }) => cents, Decode: (cents: number) => ({ cents }) },
				},
			);
			const [calls, held] = [record(purse.Changed), new Array<{ cents: number }>()];
			purse.Observe((value) => {
				held.push(value);
			});
			purse.Value = { cents: 2 };
			settle();
			held[1].cents = 3;
			purse.Value = held[1];
			settle();
			held[2].cents = 4;
			purse.Observe(() => {});
			settle();
			expectSame([calls.size(), held.size(), purse.Value.cents], [2, 3, 3]);
			expectSame(calls[1], [{ cents: 3 }, { cents: 2 }]);
		});
	});

	describe("Changed", () => {
		it("passes the value and the previous one, once", () => {
			const count = new Attribute(folder(), "A", 0);
			const calls = record(count.Changed);
			count.Value = 1;
			settle();
			expectSame(calls, [[1, 0]]);
			expect(count.GetChangedSignal()).to.equal(count.Changed);
		});

		it("fires for a plain write, with Value already right", () => {
			const count = new Attribute(folder(), "A", 0);
			let seen = 0;
			count.Changed.Connect(() => (seen = count.Value));
			count.Instance.SetAttribute("A", 2);
			settle();
			expect(seen).to.equal(2);
		});

		it("is silent after Disconnect, and about what came before Connect", () => {
			const count = new Attribute(folder(), "A", 0);
			const heard = new Array<number>();
			const connection = count.Changed.Connect((value) => heard.push(value));
			count.Value = 1;
			settle();
			connection.Disconnect();
			count.Instance.SetAttribute("A", 2);
			const late = record(count.Changed);
			settle();
			expectSame([heard, late, typeOf(connection)], [[1], [], "RBXScriptConnection"]);
		});

		it("takes NaN as equal to NaN, and tables as equal by content", () => {
			const [count, list] = [new Attribute(folder(), "A", 0), new Attribute(folder(), "A", [0 / 0, 1])];
			const [countCalls, listCalls] = [record(count.Changed), record(list.Changed)];
			for (let round = 0; round < 2; round++) {
				count.Value = 0 / 0;
				list.Value = [0 / 0, 1];
				settle();
			}
			list.Value = [1];
			list.Instance.SetAttribute("A", "[1]");
			settle();
			expectSame([countCalls.size(), listCalls.size()], [1, 1]);
		});

		it("gives every listener an unbroken chain, though listeners write too", () => {
			const random = new Random(3);
			const count = new Attribute(folder(), "A", 0);
			const before = record(count.Changed);
			count.Changed.Connect((value) => {
				if (value > 5) count.Value = 5;
			});
			const after = record(count.Changed);
			for (let step = 0; step < 200; step++) {
				if (random.NextNumber() < 0.5) count.Value = random.NextInteger(0, 9);
				else count.Instance.SetAttribute("A", random.NextInteger(0, 9));
				if (random.NextNumber() < 0.2) settle();
			}
			settle();
			for (const calls of [before, after]) {
				let last: unknown = 0;
				for (const [value, previous] of calls) {
					expectSame([previous, value === previous], [last, false]);
					last = value;
				}
				expect(last).to.equal(count.Value);
			}
		});

		it("stops a listener that never stops writing", () => {
			const count = new Attribute(folder(), "A", 0);
			const connection = count.Changed.Connect(() => (count.Value += 1));
			expectContains(complaintsFrom(() => (count.Value = 1))[0], "depth");
			connection.Disconnect();
		});
	});

	describe("Observe", () => {
		it("calls now, and delivers a write in the same frame once", () => {
			const count = new Attribute(folder(), "A", 0);
			const seen = new Array<number>();
			count.Observe((value) => {
				seen.push(value);
			});
			expectSame(seen, [0]);
			count.Value = 1;
			settle();
			expectSame(seen, [0, 1]);
		});

		it("cleans up before the next call and at the end", () => {
			const count = new Attribute(folder(), "A", 0);
			const log = new Array<string>();
			const connection = count.Observe((value) => {
				log.push(`start ${value}`);
				if (value === 0) count.Value = 1;
				return () => log.push(`stop ${value}`);
			});
			settle();
			connection.Disconnect();
			connection.Destroy();
			count.Value = 2;
			settle();
			expectSame([log, connection.Connected], [["start 0", "stop 0", "start 1", "stop 1"], false]);
		});

		it("calls an observer again though its last call is still waiting, or has thrown", () => {
			const count = new Attribute(folder(), "A", 0);
			const log = new Array<string>();
			count.Observe((value) => {
				log.push(`start ${value}`);
				if (value === 1) task.wait(0.3);
				if (value === 2) error("on purpose");
				return () => log.push(`stop ${value}`);
			});
			const complaints = complaintsFrom(() => {
				for (const value of [1, 2, 3]) {
					count.Value = value;
					task.wait();
				}
			});
			expectContains(complaints[0], "on purpose");
			task.wait(0.4);
			expectSame(log, ["start 0", "stop 0", "start 1", "start 2", "start 3", "stop 1"]);
		});

		it("still cleans up after an observer that yields, or that destroys the attribute", () => {
			const count = new Attribute(folder(), "A", 0);
			const stopped = new Array<string>();
			count.Observe((value) => {
				task.wait(0.05);
				return () => stopped.push(`slow ${value}`);
			});
			count.Observe((value) => {
				if (value === 1) count.Destroy();
				return () => stopped.push(`quick ${value}`);
			});
			count.Value = 1;
			task.wait(0.2);
			expectSame(
				stopped.filter((entry) => entry !== "slow 1"),
				["quick 0", "quick 1", "slow 0"],
			);
		});
	});

	describe("Lifetime", () => {
		function expiring() {
			const clock = new ManualClock();
			const health = new Attribute(folder(), "A", 20, { Clock: clock });
			health.Set(50, { Lifetime: 10 });
			return { clock, health, stored: () => health.Instance.GetAttribute("A") };
		}

		it("removes the value on time, even after Destroy", () => {
			const { clock, health, stored } = expiring();
			health.Destroy();
			clock.Step(9.9);
			expect(stored()).to.equal(50);
			clock.Step(0.1);
			expectSame([health.Value, stored()], [20]);
		});

		it("ends with any later write", () => {
			const writers: Array<(health: Attribute<number>) => unknown> = [
				(health) => (health.Value = 50),
				(health) => new AttributeManager(health.Instance).SetAttribute("A", 50),
				(health) => health.Instance.SetAttribute("A", 51),
				(health) => health.Set(50, { Lifetime: 30 }),
			];
			for (const write of writers) {
				const { clock, health, stored } = expiring();
				write(health);
				clock.Step(20);
				expect(stored()).to.be.ok();
			}
		});

		it("runs on Heartbeat by default, and must be positive", () => {
			const health = new Attribute(folder(), "A", 20);
			for (const Lifetime of [0, -1, 0 / 0]) expectRefusal(() => health.Set(1, { Lifetime }), "Lifetime");
			health.Set(50, { Lifetime: 0.05 });
			task.wait(0.15);
			expect(health.Value).to.equal(20);
		});
	});

	describe("Destroy", () => {
		it("keeps the value, is safe twice, and refuses writes", () => {
			const health = new Attribute(folder(), "A", 20);
			health.Destroy();
			health.Destroy();
			expectRefusal(() => (health.Value = 1), "after Destroy");
			expectSame([health.Value, health.Instance.GetAttribute("A")], [20, 20]);
		});

		it("comes with the instance's, but not with unparenting", () => {
			const health = new Attribute(folder(), "A", 20);
			let cleanups = 0;
			health.Observe(() => () => (cleanups += 1));
			health.Instance.Parent = undefined;
			settle();
			health.Instance.Parent = Workspace;
			health.Value = 1;
			settle();
			expect(cleanups).to.equal(1);
			health.Instance.Destroy();
			settle();
			expect(cleanups).to.equal(2);
			health.Destroy();
			health.Destroy();
			expect(cleanups).to.equal(2);
		});
	});

	describe("costs", () => {
		if (inStudio) SKIP();

		it("one engine call for a number, and no Instance or connection without a listener", () => {
			const holder = folder();
			const before = headless.Counts();
			const health = new Attribute(holder, "A", 20);
			expect(health.Changed).to.be.ok();
			const made = headless.Counts();
			health.Value += 1;
			expectSame([made.InstancesCreated, made.Connections], [before.InstancesCreated, before.Connections]);
			expect(headless.Counts().EngineCalls - made.EngineCalls).to.equal(2);
		});

		it("nothing once it or its instance is destroyed", () => {
			for (const destroysInstance of [false, true]) {
				expectNoLeak(() => {
					const health = new Attribute(folder(), "A", 20);
					health.Observe(() => {});
					if (destroysInstance) health.Set(1, { Lifetime: 100 });
					if (destroysInstance) health.Instance.Destroy();
					else health.Destroy();
				});
			}
		});
	});
};
