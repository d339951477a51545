import { Attribute, AttributeManager, ManualClock, writeAttributeBlob } from "../../../src";
import { complaintsFrom, expectContains, expectNoLeak, expectRefusal, expectSame } from "../helpers";
import { folder, join, own, record, settle, show, untyped } from "../helpers";
import { inLimitedPlace, inStudio, replicate } from "../helpers/headless";
import { ALL_SAMPLES, NATIVE_SAMPLES, pick } from "../helpers/samples";

export = () => {
	const managed = (clock?: ManualClock) => own(new AttributeManager(folder(), { Clock: clock }));

	describe("values", () => {
		it("stores native ones as themselves, under their own names", () => {
			const manager = managed();
			manager.BulkSet(NATIVE_SAMPLES);
			expectSame([manager.Instance.GetAttributes(), manager.GetAttributes()], [NATIVE_SAMPLES, NATIVE_SAMPLES]);
		});

		it("returns exactly one value, and a table as the caller's own", () => {
			const manager = managed();
			manager.SetAttribute("Loot", { Gold: 5 });
			(manager.GetAttribute("Loot") as { Gold: number }).Gold = 6;
			expectSame(manager.GetAttribute("Loot"), { Gold: 5 });
			const { GetAttribute } = manager as unknown as { GetAttribute: (manager: unknown, name: string) => number };
			const count = (name: string) => select("#", GetAttribute(manager, name));
			expectSame([count("Loot"), count("Missing")], [1, 1]);
		});

		it("sets all or nothing, and announces after the last", () => {
			const manager = managed();
			expectRefusal(() => manager.BulkSet({ A: 1, B: { C: print } }), '"B"', "at C");
			expectRefusal(() => manager.BulkSet(untyped([1])), "name");
			expectSame(manager.GetAttributes(), {});
			let seen: unknown;
			manager.GetAttributeChangedSignal("A").Connect(() => (seen = manager.GetAttributes()));
			manager.BulkSet({ A: 1, B: 2 });
			settle();
			expectSame(seen, { A: 1, B: 2 });
		});

		it("lets a damaged one cost only itself, with one warning", () => {
			const manager = managed();
			manager.SetAttribute("Good", [1]);
			manager.Instance.SetAttribute("Bad", "~AK1:2[T");
			const warnings = complaintsFrom(() => {
				expectSame([manager.GetAttributes(), manager.GetAttributes()], [{ Good: [1] }, { Good: [1] }]);
			});
			expect(warnings.size()).to.equal(1);
			expectContains(warnings[0], '"Bad"', "cut short");
		});

		it("expires one with a lifetime", () => {
			const clock = new ManualClock();
			const manager = managed(clock);
			manager.SetAttribute("Stunned", true, { Lifetime: 2 });
			manager.BulkSet({ A: [1], B: 2 }, { Lifetime: 3 });
			clock.Step(2);
			expectSame(manager.GetAttributes(), { A: [1], B: 2 });
			clock.Step(1);
			expectSame(manager.GetAttributes(), {});
		});
	});

	describe("names", () => {
		it("all work and stay distinct", () => {
			const random = new Random(9);
			const pieces = ["_AK-", "_AK.", "AM_", "RBX", "_", "20", "a", " ", "Id", "é", "\0", string.char(255)];
			const expected = new Map<string, number>();
			for (const name of ["-test", "a.b/c", "a b", "RBXa", "Größe", "x".rep(inLimitedPlace ? 50 : 100)])
				expected.set(name, 0);
			for (let round = 1; round < 400; round++) {
				let name = "";
				for (let left = random.NextInteger(1, 4); left > 0; left--) name += pick(random, pieces);
				expected.set(name, round);
			}
			const manager = managed();
			for (const [name, value] of expected) manager.SetAttribute(name, value);
			expectSame(manager.GetAttributes(), expected);
		});

		it("are refused when empty, or too long once escaped", () => {
			const manager = managed();
			expectRefusal(() => manager.SetAttribute("", 1), "non-empty");
			expectRefusal(() => manager.GetAttribute(untyped(5)), "number 5");
			expectRefusal(() => manager.SetAttribute("x".rep(101), 1), "101", "100");
			expectRefusal(() => manager.SetAttribute("é".rep(30), 1), "126", "100");
		});
	});

	describe("signals", () => {
		it("pass values, the same signal each time, and nil on removal", () => {
			const manager = managed();
			const calls = record(manager.GetAttributeChangedSignal("a b"));
			expect(manager.GetAttributeChangedSignal("a b")).to.equal(manager.GetAttributeChangedSignal("a b"));
			manager.SetAttribute("a b", [1]);
			manager.SetAttribute("a b", undefined);
			settle();
			expectSame(calls, [[[1]], [undefined, [1]]]);
			expectSame(manager.Instance.GetAttributes(), {});
		});

		it("pass the user's names, once a change, and no bookkeeping", () => {
			const manager = managed();
			const names = record(manager.AttributeChanged);
			manager.SetAttribute("a b", manager.Instance);
			manager.Instance.SetAttribute("Plain", 0 / 0);
			manager.Instance.SetAttribute("Plain", 0 / 0);
			settle();
			expectSame(names, [["a b"], ["Plain"]]);
		});
	});

	describe("WaitForAttribute", () => {
		function waitIn(manager: AttributeManager, timeout?: number) {
			const results = new Array<string>();
			task.spawn(() => results.push(show(manager.WaitForAttribute("Ready", timeout))));
			return results;
		}

		it("returns at once, or when the value comes", () => {
			const manager = managed();
			const results = waitIn(manager);
			manager.Instance.SetAttribute("Ready", false);
			settle();
			expectSame([results, waitIn(manager)], [[show(false)], [show(false)]]);
		});

		it("gives nil on time-out, on Destroy, and when the instance is destroyed", () => {
			const clock = new ManualClock();
			const managers = [managed(clock), managed(), managed()];
			const results = [waitIn(managers[0], 5), waitIn(managers[1]), waitIn(managers[2], 100)];
			clock.Step(4);
			expectSame(results, [[], [], []]);
			clock.Step(1);
			managers[1].Destroy();
			managers[2].Instance.Destroy();
			settle();
			expectSame(results, table.create(3, [show(undefined)]));
			expectRefusal(() => managers[1].SetAttribute("A", 1), "after Destroy");
			expectRefusal(() => managers[0].WaitForAttribute("A", -1), "timeout");
		});
	});

	describe("the older AttributeManager's data", () => {
		it("opens, and wins over a plain name", () => {
			const [manager, target] = [managed(), folder("Target")];
			target.AddTag("spec-legacy-tag");
			const stored = {
				AM_Number: 5,
				Number: 1,
				AM_RBXTest: "AM_Instance | spec-legacy-tag",
				AM_Loot: 'AM_table | {"Gold":5,"Items":["a | b"]}',
				AM_Spawn: "AM_CFrame | [1,2,3,1,0,0,0,1,0,0,0,1]",
				AM_Broken: "AM_CFrame | [1,2]",
			};
			for (const [key, value] of pairs(stored)) manager.Instance.SetAttribute(key, value);
			const expected = {
				Number: 5,
				RBXTest: target,
				Loot: { Gold: 5, Items: ["a | b"] },
				Spawn: new CFrame(1, 2, 3),
			};
			const warnings = complaintsFrom(() => expectSame(manager.GetAttributes(), expected));
			expectSame([warnings.size(), new Attribute(manager.Instance, "Number", 0).Value], [1, 5]);
			expectSame(manager.Instance.GetAttributes(), stored);

			const calls = record(manager.GetAttributeChangedSignal("RBXTest"));
			target.Destroy();
			settle();
			expectSame(calls, [[undefined, target]]);
		});

		it("is retired by a write, in one change", () => {
			const manager = managed();
			for (const key of ["AM_A", "AM_B", "AM_C"]) manager.Instance.SetAttribute(key, 5);
			const wrapped = new Attribute(manager.Instance, "B", 0);
			const calls = [record(manager.GetAttributeChangedSignal("A")), record(wrapped.Changed)];
			manager.SetAttribute("A", 6);
			wrapped.Value += 1;
			manager.SetAttribute("C", undefined);
			settle();
			expectSame([manager.Instance.GetAttributes(), calls], [{ A: 6, B: 6 }, table.create(2, [[6, 5]])]);
		});
	});

	describe("snapshots", () => {
		it("restore every value, here or elsewhere, and remove the rest", () => {
			const [manager, other, target] = [managed(), managed(), folder("Target")];
			const values = { ...ALL_SAMPLES, "a b": { To: target }, Self: manager.Instance };
			manager.BulkSet(values);
			manager.SetAttribute("Stunned", true, { Lifetime: 5 });
			const snapshot = manager.Snapshot();
			for (const restored of [manager, other]) {
				restored.BulkSet({ number: 2, Extra: 1 });
				restored.Restore(snapshot);
				expectSame(restored.GetAttributes(), values);
			}
			expectSame(other.Snapshot(), snapshot);
		});

		it("change nothing when cut or invalid, and never write the engine's names", () => {
			const manager = managed();
			manager.BulkSet({ A: 1, B: 2 });
			const cut = buffer.fromstring(buffer.tostring(manager.Snapshot()).sub(1, -2));
			manager.SetAttribute("A", 5);
			expectRefusal(() => manager.Restore(cut), "byte");
			expectRefusal(() => manager.Restore(writeAttributeBlob([{ Name: "a b", Value: 1 }])), "invalid name");
			expectSame(manager.GetAttributes(), { A: 5, B: 2 });
			manager.Restore(writeAttributeBlob([{ Name: "RBX_Own", Value: 1 }]));
			expectSame(manager.GetAttributes(), {});
		});
	});

	describe("headless", () => {
		if (inStudio) SKIP();

		it("shows every kind of value to a client, early or late", () => {
			const [manager, early] = [managed(), join()];
			const values = { ...ALL_SAMPLES, Größe: ALL_SAMPLES };
			manager.BulkSet(values);
			replicate();
			for (const client of [early, join()]) {
				expectSame(new client.Kit.AttributeManager(client.find(manager.Instance)).GetAttributes(), values);
			}
		});

		it("never shows a client half a value", () => {
			const bag = new Attribute(folder(), "Bag", { Gold: 0, Spent: 0, At: new CFrame() });
			const client = join();
			const replica = own(new client.Kit.Attribute(client.find(bag.Instance), "Bag", bag.Value));
			const calls = record(replica.Changed) as unknown as Array<[typeof bag.Value]>;
			for (const step of $range(1, 30)) {
				bag.Value = { Gold: -step, Spent: step, At: new CFrame(step, 0, 0) };
				if (step % 2 === 0) settle();
			}
			replicate();
			expect(calls.size()).to.equal(15);
			for (const [{ Gold, Spent, At }] of calls) expectSame([-Gold, At.X], [Spent, Spent]);
		});

		it("leaves nothing after Destroy", () => {
			expectNoLeak(() => {
				const manager = managed();
				record(manager.AttributeChanged);
				task.spawn(() => manager.WaitForAttribute("Never", 100));
				manager.Destroy();
			});
		});
	});
};
