import { CollectionService, HttpService, Workspace } from "@rbxts/services";
import { create, expectSame, folder, own, record, settle, untyped } from "../helpers";
import { NATIVE_SAMPLES, TEXT_SAMPLES } from "../helpers/samples";

// Each group names the page of Roblox's documentation that it checks. These run unchanged in Studio.
export = () => {
	describe("classes/Instance", () => {
		it("is userdata that throws on an unknown member, class or value", () => {
			const part = create("Part");
			const loose = part as unknown as Record<string, unknown>;
			expectSame([type(part), typeOf(part), part.IsA("BasePart")], ["userdata", "Instance", true]);
			expect(() => loose.Nonsense).to.throw("not a valid member");
			expect(() => (loose.Nonsense = 1)).to.throw("not a valid member");
			expect(() => (loose.ClassName = "Folder")).to.throw();
			expect(() => (loose.Size = "big")).to.throw();
			expect(() => new Instance(untyped("Nonsense"))).to.throw();
			expect(() => game.GetService(untyped("Nonsense"))).to.throw();
		});

		it("finds relatives", () => {
			const root = create("Model", "Root");
			const leaf = folder("Leaf", folder("Branch", root));
			expect(leaf.GetFullName()).to.equal("Workspace.Root.Branch.Leaf");
			expect(root.FindFirstChild("Leaf")).to.equal(undefined);
			expect(root.FindFirstChild("Leaf", true)).to.equal(leaf);
			expect(leaf.FindFirstAncestorOfClass("Model")).to.equal(root);
			expectSame(root.GetDescendants(), [leaf.Parent, leaf]);
			expectSame([leaf.IsDescendantOf(root), root.IsDescendantOf(root)], [true, false]);
			expect(() => (root.Parent = leaf)).to.throw();
		});

		it("waits for a child, or times out", () => {
			const root = folder();
			task.delay(0.05, () => folder("Late", root));
			expect(root.WaitForChild("Late").Name).to.equal("Late");
			expect(root.WaitForChild("Never", 0.05)).to.equal(undefined);
		});

		it("announces moves to relatives, and property changes", () => {
			const [root, branch] = [folder("Root"), folder("Branch", false)];
			const leaf = folder("Leaf", branch);
			const [added, removed] = [record(root.DescendantAdded), record(root.ChildRemoved)];
			const [ancestry, renamed] = [record(leaf.AncestryChanged), record(leaf.GetPropertyChangedSignal("Name"))];
			branch.Parent = root;
			branch.Parent = undefined;
			leaf.Name = "Other";
			leaf.Name = "Other";
			settle();
			expectSame(added, [[branch], [leaf]]);
			expectSame(removed, [[branch]]);
			expectSame(ancestry, [[branch, root], [branch]]);
			expectSame(renamed, [[]]);
		});

		it("destroys descendants, locks Parent, and stays readable", () => {
			const root = folder("Root");
			const child = folder("Child", root);
			child.SetAttribute("Kept", 1);
			const destroying = record(child.Destroying);
			root.Destroy();
			settle();
			expectSame([destroying.size(), child.Name, child.GetAttribute("Kept")], [1, "Child", 1]);
			expect(child.Parent).to.equal(undefined);
			expect(() => (child.Parent = Workspace)).to.throw("locked");
		});

		it("clones attributes, tags and inner references, but not what is unarchivable", () => {
			const [root, outside] = [folder("Root"), folder("Outside")];
			create("ObjectValue", "Inner", root).Value = root;
			create("ObjectValue", "Outer", root).Value = outside;
			folder("Skipped", root).Archivable = false;
			root.SetAttribute("A", 1);
			root.AddTag("SpecTag");

			const copy = own(root.Clone());
			expect(copy.Parent).to.equal(undefined);
			expectSame([copy.GetAttributes(), copy.GetTags(), copy.GetChildren().size()], [{ A: 1 }, ["SpecTag"], 2]);
			expect((copy.FindFirstChild("Inner") as ObjectValue).Value).to.equal(copy);
			expect((copy.FindFirstChild("Outer") as ObjectValue).Value).to.equal(outside);
		});

		it("takes only valid attribute names", () => {
			const instance = folder();
			for (const name of ["a.b-c/d_0", "rbxname", "x".rep(100)]) instance.SetAttribute(name, 1);
			for (const name of ["", "a b", "é", "RBXa", "x".rep(101)]) {
				expect(() => instance.SetAttribute(name, 1)).to.throw();
			}
		});

		it("fires both attribute signals for a change and a removal, and neither for an equal value", () => {
			const instance = folder();
			const [any, one] = [record(instance.AttributeChanged), record(instance.GetAttributeChangedSignal("A"))];
			instance.SetAttribute("A", 1);
			instance.SetAttribute("A", 1);
			instance.SetAttribute("A", undefined);
			settle();
			expectSame(any, [["A"], ["A"]]);
			expectSame(one, [[], []]);
		});
	});

	describe("studio/properties", () => {
		it("stores each native attribute type exactly and refuses the others", () => {
			const instance = folder();
			for (const [name, value] of pairs(NATIVE_SAMPLES)) instance.SetAttribute(name, untyped(value));
			expectSame(instance.GetAttributes(), NATIVE_SAMPLES);
			for (const value of [{}, print, TEXT_SAMPLES.buffer, TEXT_SAMPLES.DateTime, TEXT_SAMPLES.Ray]) {
				expect(() => instance.SetAttribute("A", untyped(value))).to.throw();
			}
		});
	});

	describe("datatypes/InstanceHandle", () => {
		it("gives a handle, equal by target, for a stored Instance", () => {
			const [holder, target] = [folder(), folder("Target")];
			holder.SetAttribute("A", target);
			const handle = holder.GetAttribute("A") as InstanceHandle;
			expectSame([typeOf(handle), handle.Get(), handle.Wait(1)], ["InstanceHandle", target, target]);
			expect(handle === new InstanceHandle(target)).to.equal(true);
		});
	});

	describe("classes/CollectionService", () => {
		it("lists and announces tagged instances inside the DataModel only", () => {
			const instance = folder("Tagged", false);
			const added = record(CollectionService.GetInstanceAddedSignal("SpecListed"));
			const removed = record(CollectionService.GetInstanceRemovedSignal("SpecListed"));
			instance.AddTag("SpecListed");
			expectSame(CollectionService.GetTagged("SpecListed"), []);
			instance.Parent = Workspace;
			expectSame(CollectionService.GetTagged("SpecListed"), [instance]);
			instance.Parent = folder();
			instance.Parent = undefined;
			settle();
			expectSame([added, removed], [[[instance]], [[instance]]]);
			expect(instance.HasTag("SpecListed")).to.equal(true);
		});
	});

	describe("classes/HttpService", () => {
		it("drops a mixed table's string keys, writes an empty one as an array, and refuses bad JSON", () => {
			const mixed = new Map<defined, defined>([
				[1, "a"],
				["x", 2],
			]);
			expectSame([HttpService.JSONEncode(mixed), HttpService.JSONEncode({})], ['["a"]', "[]"]);
			expectSame(HttpService.JSONDecode('{"a":[1,true],"b":null}'), { a: [1, true] });
			expect(() => HttpService.JSONDecode("{a:1}")).to.throw();
		});

		it("makes distinct GUIDs", () => {
			expect(HttpService.GenerateGUID(false).match("^%x+%-%x+%-4%x+%-%x+%-%x+$")[0]).to.be.ok();
			expect(HttpService.GenerateGUID().size()).to.equal(38);
			expect(HttpService.GenerateGUID()).never.to.equal(HttpService.GenerateGUID());
		});
	});

	describe("datatypes/Random, DateTime and TweenInfo", () => {
		it("repeats a seed's numbers, evenly spread within their bounds", () => {
			const [a, b] = [new Random(7), new Random(7)];
			const counts = [0, 0, 0];
			for (let draw = 0; draw < 3000; draw++) counts[a.NextInteger(0, 2)] += 1;
			expect(counts.every((count) => count > 900 && count < 1100)).to.equal(true);
			expect(b.NextNumber()).to.equal(new Random(7).NextNumber());
			expect(b.Clone().NextNumber(5, 6)).to.equal(b.NextNumber(5, 6));
		});

		it("has their documented fields and defaults", () => {
			expect(DateTime.fromUnixTimestampMillis(1500).UnixTimestamp).to.equal(1);
			const { Time, EasingStyle, EasingDirection, RepeatCount, Reverses, DelayTime } = new TweenInfo();
			expectSame(
				[Time, EasingStyle, EasingDirection, RepeatCount, Reverses, DelayTime],
				[1, Enum.EasingStyle.Quad, Enum.EasingDirection.Out, 0, false, 0],
			);
		});
	});

	describe("classes/PVInstance", () => {
		it("moves a model's parts with its pivot", () => {
			const model = create("Model");
			const [primary, other] = [create("Part", "A", model), create("Part", "B", model)];
			model.PrimaryPart = primary;
			primary.Position = Vector3.zero;
			other.Position = new Vector3(0, 5, 0);
			model.PivotTo(new CFrame(10, 0, 0));
			expectSame([model.GetPivot().Position, other.Position], [new Vector3(10, 0, 0), new Vector3(10, 5, 0)]);
		});
	});

	describe("classes/Humanoid", () => {
		it("clamps Health to MaxHealth, as 32-bit floats", () => {
			const humanoid = create("Humanoid", "Humanoid", create("Model"));
			humanoid.Health = 500;
			expect(humanoid.Health).to.equal(100);
			humanoid.MaxHealth = 2 ** 24 + 1;
			expect(humanoid.MaxHealth).to.equal(2 ** 24);
			humanoid.MaxHealth = 40;
			expect(humanoid.Health).to.equal(40);
		});

		it("honours a ForceField in TakeDamage", () => {
			const humanoid = create("Humanoid", "Humanoid", create("Model"));
			humanoid.TakeDamage(10);
			create("ForceField", "ForceField", humanoid.Parent);
			humanoid.TakeDamage(10);
			expect(humanoid.Health).to.equal(90);
		});

		it("dies once, only under Workspace, and stays at 0", () => {
			const model = create("Model", "Body", false);
			create("Part", "HumanoidRootPart", model).Anchored = true;
			const humanoid = create("Humanoid", "Humanoid", model);
			const deaths = record(humanoid.Died);
			humanoid.Health = 0;
			task.wait(0.1);
			expect(deaths.size()).to.equal(0);
			model.Parent = Workspace;
			task.wait(0.1);
			humanoid.Health = 50;
			task.wait(0.1);
			expectSame([deaths.size(), humanoid.Health], [1, 0]);
		});
	});
};
