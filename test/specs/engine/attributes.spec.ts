import { create, expectSame, folder, own, record, settle, untyped } from "../helpers";
import { inLimitedPlace } from "../helpers/headless";

export = () => {
	describe("recordings instances and changed", () => {
		(inLimitedPlace ? itSKIP : it)(
			"takes a number as a name, a vector as a Vector3, and a very long string",
			() => {
				const [instance, long] = [folder("Holder", false), "x".rep(300000)];
				instance.SetAttribute(untyped(7), untyped(vector.create(1, 2, 3)));
				instance.SetAttribute("Long", long);
				expectSame(instance.GetAttributes(), { "7": new Vector3(1, 2, 3), Long: long });
				expectSame(instance.GetAttribute(untyped(7)), new Vector3(1, 2, 3));
			},
		);

		it("fires AttributeChanged first, for every NaN, and not for removing nothing", () => {
			const [instance, order] = [folder(), new Array<string>()];
			instance.GetAttributeChangedSignal("A").Connect(() => order.push("own"));
			instance.AttributeChanged.Connect(() => order.push("any"));
			instance.SetAttribute("A", undefined);
			instance.SetAttribute("A", 0 / 0);
			instance.SetAttribute("A", 0 / 0);
			settle();
			expectSame(order, ["any", "own", "any", "own"]);
		});
	});

	describe("recordings instance_attributes and instance_handle", () => {
		const handleOn = (holder: Instance, name = "A") => holder.GetAttribute(name) as InstanceHandle;

		it("makes a new handle for each read, equal only to handles of the same target", () => {
			const [holder, target] = [folder(), folder("Target")];
			holder.SetAttribute("A", target);
			const handle = handleOn(holder);
			expectSame([handle === handleOn(holder), rawequal(handle, handleOn(holder))], [true, false]);
			expectSame([handle === untyped(target), handle === new InstanceHandle(holder)], [false, false]);
		});

		it("prints as its target, and keeps it through a rename and its destruction", () => {
			const target = folder("Target");
			const handle = new InstanceHandle(target);
			target.Name = "Renamed";
			target.Destroy();
			expectSame([tostring(handle), handle.Get()], ["Renamed", target]);
		});

		it("stores an empty handle, and fires only when the target changes", () => {
			const [holder, target] = [folder(), folder("Target")];
			const [empty, changes] = [new InstanceHandle(untyped(undefined)), record(holder.AttributeChanged)];
			for (const value of [target, target, new InstanceHandle(target), empty, empty]) {
				holder.SetAttribute("A", value);
			}
			settle();
			expectSame([changes.size(), tostring(handleOn(holder)), handleOn(holder) === empty], [2, "nil", true]);
		});

		it("is made only from an Instance, and has none of its members", () => {
			const handle = new InstanceHandle(folder());
			const loose = handle as unknown as Record<string, unknown> & { Get: (handle: unknown) => unknown };
			for (const value of [false, 1, handle]) {
				expect(() => new InstanceHandle(untyped(value))).to.throw("expects an Instance");
			}
			expect(() => loose.Name).to.throw("not a valid member");
			expect(() => (loose.Name = "Other")).to.throw("not a valid member");
			expect(() => loose.Get(5)).to.throw("InstanceHandle expected");
			expect(() => (create("ObjectValue").Value = untyped(handle))).to.throw("got InstanceHandle");
		});

		it("points a clone's handles within the clone, and leaves those that point outside", () => {
			const [root, outside] = [folder("Root"), folder("Outside")];
			root.SetAttribute("Inner", folder("Child", root));
			root.SetAttribute("Outer", outside);
			const copy = own(root.Clone());
			expect(handleOn(copy, "Inner").Get()).to.equal(copy.FindFirstChild("Child"));
			expect(handleOn(copy, "Outer").Get()).to.equal(outside);
		});
	});
};
