import { ReplicatedStorage } from "@rbxts/services";
import type * as Kit from "../../../src";
import { Attribute, AttributeManager, defineStats, StatSheet } from "../../../src";
import { expectRefusal, expectSame, folder, join, own, record, settle, untyped } from "../helpers";
import { inLimitedPlace, inStudio, replicate } from "../helpers/headless";
import { assume, eitherWay, freshKit } from "../helpers/lifetimes";

const { Bold, Regular, Thin } = Enum.FontWeight;
const font = (weight: Enum.FontWeight = Regular) => new Font("rbxasset://fonts/families/Arial.json", weight);

export = () => {
	describe("a Font, which can be changed in place,", () => {
		it("is a change when Update alters it", () => {
			const alone = own(new Attribute(folder(), "Face", font()));
			const inTable = own(new Attribute(folder(), "Style", { Font: font() }));
			const calls = [record(alone.Changed), record(inTable.Changed)];
			alone.Update((draft) => {
				draft.Weight = Bold;
				return draft;
			});
			inTable.Update((draft) => {
				draft.Font.Weight = Bold;
				return draft;
			});
			settle();
			expectSame(calls, [[[font(Bold), font()]], [[{ Font: font(Bold) }, { Font: font() }]]]);
		});

		it("cannot alter Value through a default, a read or a listener", () => {
			for (const isInTable of [false, true]) {
				const wrap = (face: Font) => (isInTable ? [face] : face) as unknown;
				const spoil = (value: unknown) => {
					((isInTable ? (value as Font[])[0] : value) as Font).Weight = Thin;
				};
				const [part, fallback] = [folder(), wrap(font())];
				const attribute = own(new Attribute(part, "A", fallback));
				spoil(fallback);
				spoil(attribute.Value);
				expectSame(attribute.Value, wrap(font()));
				part.SetAttribute("A", undefined);
				spoil(attribute.Value);
				expectSame(attribute.Value, wrap(font()));

				const counts = [0, 0];
				attribute.Changed.Connect((value) => {
					counts[0] += 1;
					spoil(value);
				});
				attribute.Observe((value) => {
					counts[1] += 1;
					spoil(value);
				});
				for (const weight of [Thin, Bold, Thin]) {
					attribute.Value = wrap(font(weight));
					settle();
					expectSame(attribute.Value, wrap(font(weight)));
				}
				expectSame(counts, [3, 4]);
			}
		});

		it("expires though the writer alters its own afterwards", () => {
			const [part, face] = [folder(), font()];
			new AttributeManager(part).SetAttribute("A", face, { Lifetime: 0.1 });
			face.Weight = Bold;
			task.wait(0.2);
			expect(part.GetAttribute("A")).to.equal(undefined);
		});
	});

	describe("a TweenInfo", () => {
		const [slow, quick] = [new TweenInfo(3, Enum.EasingStyle.Bounce), new TweenInfo(0.25)];

		eitherWay(it, "TweenInfoIsNative")("is native where the engine takes it, and is read and saved", () => {
			const [Kit, part, other] = [freshKit(), folder(), folder()];
			const [isTaken] = pcall(() => part.SetAttribute("Open", untyped(slow)));
			const attribute = new Kit.Attribute(part, "Open", slow);
			new Kit.AttributeManager(other).Restore(new Kit.AttributeManager(part).Snapshot());
			attribute.Value = quick;
			expectSame([attribute.Value, new Kit.AttributeManager(other).GetAttribute("Open")], [quick, slow]);
			expect(typeOf(part.GetAttribute("Open"))).to.equal(
				isTaken ? "TweenInfo" : inLimitedPlace ? "nil" : "string",
			);
		});

		eitherWay(it, "TweenInfoIsNative")("is restored from a snapshot, and read from stored text", () => {
			const Kit = freshKit();
			const manager = new Kit.AttributeManager(folder());
			const text = '~AK1:6a#0.25,4"Quad3"Out0,F0,';
			manager.Restore(
				Kit.writeAttributeBlob([
					{ Name: "Native", Value: untyped(slow) },
					{ Name: "Text", Value: text },
				]),
			);
			expectSame(manager.GetAttributes(), { Native: slow, Text: quick });
		});
	});

	describe("whatever Roblox does with", () => {
		eitherWay(it, "NegativeZeroIsAChange")("-0, a listener hears no change between equal numbers", () => {
			const part = folder();
			const [attribute, manager] = [own(new Attribute(part, "A", 0)), own(new AttributeManager(part))];
			const calls = [record(attribute.Changed), record(manager.AttributeChanged)];
			attribute.Value = -1 / math.huge;
			settle();
			expectSame(calls, [[], []]);
		});

		eitherWay(it, "FailedWaitWakes")("a wait that failed inside a Batch, later waits give their own answer", () => {
			const part = folder();
			const [sheet, manager] = [
				own(new StatSheet(part, defineStats({ Stats: {} }))),
				own(new AttributeManager(part)),
			];
			const failToWait = () => expect(() => sheet.Batch(() => task.wait(0.05))).to.throw();
			task.delay(0.2, () => part.SetAttribute("A", "first"));
			task.delay(0.4, () => part.SetAttribute("A", "second"));
			failToWait();
			expect(manager.WaitForAttribute("A")).to.equal("first");
			failToWait();
			expect(manager.GetAttributeChangedSignal("A").Wait()[0]).to.equal("second");
			expectRefusal(() => sheet.Batch(() => manager.AttributeChanged.Wait()), "cannot wait");
		});

		(inStudio ? itSKIP : it)("strings that are not UTF-8, ours reach clients", () => {
			for (const doesReplicate of [true, false]) {
				assume("BinaryStringsReplicate", doesReplicate);
				const [part, client, bytes] = [folder(), join(), string.char(255, 0)];
				new AttributeManager(part).SetAttribute("Ours", bytes);
				part.SetAttribute("Plain", bytes);
				replicate();
				expectSame(new client.Kit.AttributeManager(client.find(part)).GetAttributes(), {
					Ours: bytes,
					Plain: doesReplicate ? bytes : undefined,
				});
			}
		});
	});

	it("the model waits for whichever of its parts arrives last", () => {
		const original = ReplicatedStorage.FindFirstChild("AttributeKit")!;
		const lib = original.FindFirstChild("lib")!;
		original.GetDescendants().forEach((part, index) => {
			// The compiled modules all wait for each other in one way, so a few stand for the rest.
			if (part.IsDescendantOf(lib) && part.Parent !== lib && part.Name !== "anchor") return;
			const model = own(original.Clone()) as ModuleScript;
			const late = model.GetDescendants()[index];
			const parent = late.Parent;
			late.Parent = undefined;
			task.delay(0.05, () => (late.Parent = parent));
			expect((require(model) as typeof Kit).isSupportedType({})).to.equal(true);
		});
	});
};
