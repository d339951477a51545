import { ReplicatedStorage, ServerStorage, Workspace } from "@rbxts/services";
import type * as Kit from "../../../src";
import { Attribute, AttributeManager } from "../../../src";
import { getAllStored, getStored } from "../../../src/storage";
import { childrenOf, expectRefusal, expectSame, folder, join, own, record, settle } from "../helpers";
import { headless, inLimitedPlace, inStudio, replicate } from "../helpers/headless";
import { collectGarbage } from "../helpers/lifetimes";

const point = (holder: Instance, value: unknown) => new AttributeManager(holder).SetAttribute("Ref", value);
const follow = (holder: Instance) => new AttributeManager(holder).GetAttribute("Ref");
const child = (parent: Instance, name: string) => parent.FindFirstChild(name, true)!;

/** A model that holds both ends of a reference. */
function pair(parent: Instance | false = Workspace) {
	const model = folder("Model", parent);
	const [holder, target] = [folder("Holder", folder("Arm", model)), folder("Target", model)];
	point(holder, target);
	return { model, holder, target };
}

function copyOf(instance: Instance, parent?: Instance) {
	const copy = own(instance.Clone());
	copy.Parent = parent;
	return copy;
}

/** Both at once, and after deferred handlers have run. */
function expectPoints(holder: Instance, target: Instance | undefined) {
	expect(follow(holder)).to.equal(target);
	settle();
	expect(follow(holder)).to.equal(target);
}

export = () => {
	describe("on one machine", () => {
		it("gives the same Instance, alone or in a table, and marks it once", () => {
			const { holder, target } = pair();
			const other = folder("Other");
			point(other, { List: [target, holder, target] });
			expect(follow(holder)).to.equal(target);
			expectSame(follow(other), { List: [target, holder, target] });
			expectSame([childrenOf(target), target.GetTags().size(), getAllStored(target).size()], [[], 1, 1]);
			expectSame(
				[new AttributeManager(target).GetAttributes(), target.GetChildren().size()],
				[{}, inLimitedPlace ? 1 : 0],
			);
		});

		it("works for a service, for itself, and outside the DataModel", () => {
			const [holder, loose] = [folder("Holder", false), folder("Loose", false)];
			for (const target of [ReplicatedStorage, holder, loose]) {
				point(holder, target);
				expectPoints(holder, target);
			}
			loose.Parent = Workspace;
			settle();
			loose.Parent = undefined;
			expectPoints(holder, loose);
		});

		it("is nil as soon as the target is destroyed, and says so once", () => {
			const { holder, target } = pair();
			const lone = own(new Attribute(holder, "Ref", undefined, { Type: "Instance" }));
			const list = own(new Attribute<unknown[]>(holder, "List", [1, target, 3]));
			const manager = own(new AttributeManager(holder));
			const [loneCalls, listCalls, names] = [
				record(lone.Changed),
				record(list.Changed),
				record(manager.AttributeChanged),
			];
			target.Destroy();
			expect(lone.Value).to.equal(undefined);
			expectSame(list.Value, [1, undefined, 3]);
			settle();
			expectSame(loneCalls, [[undefined, target]]);
			expectSame([listCalls.size(), names.size()], [1, 2]);
		});

		it("announces many targets' ends in a frame together, the first at once", () => {
			const targets = table.create(50, 0).map(() => folder("Target"));
			const list = own(new Attribute(folder(), "List", targets));
			const calls = record(list.Changed);
			for (const target of targets) target.Destroy();
			expectSame(list.Value, []);
			task.wait(0.1);
			expectSame([calls.size() <= 2, calls[0][1], calls[calls.size() - 1][0]], [true, targets, []]);
		});

		it("marks nothing when the write is refused", () => {
			const [holder, target] = [folder(), folder("Target")];
			expectRefusal(() => point(holder, [target, print]), "[2]");
			expectSame([target.GetAttributes(), target.GetTags(), holder.GetTags()], [{}, [], []]);
		});

		it("survives a script that clears the target's attributes and tags", () => {
			const { holder, target } = pair();
			const before = target.GetAttributes();
			for (const [key] of before) target.SetAttribute(key, undefined);
			for (const tag of target.GetTags()) target.RemoveTag(tag);
			expectPoints(holder, target);
			expectSame([target.GetAttributes(), target.GetTags().size()], [before, 1]);
		});

		it("reads a handle as its target, and stores one as itself", () => {
			const [holder, target] = [folder(), folder("Target")];
			holder.SetAttribute("Ref", target);
			expect(follow(holder)).to.equal(target);
			expect(new Attribute(holder, "Ref", undefined, { Type: "Instance" }).Value).to.equal(target);
			point(holder, new InstanceHandle(holder));
			expect(typeOf(holder.GetAttribute("Ref"))).to.equal("InstanceHandle");
			expectRefusal(() => point(holder, [new InstanceHandle(holder)]), "InstanceHandle");
		});
	});

	describe("copies", () => {
		it("keep to themselves when an older holder is put inside", () => {
			const [{ model }, sword] = [pair(), folder("Sword")];
			point(sword, folder("Owner"));
			settle();
			const copy = copyOf(model);
			sword.Parent = copy;
			copy.Parent = Workspace;
			expectPoints(child(copy, "Holder"), child(copy, "Target"));
		});

		it("of the target redirect nothing, however near, and can be targets themselves", () => {
			const { holder, target } = pair();
			const copy = copyOf(target, holder);
			expectPoints(holder, target);
			for (const other of [copy, copyOf(target), copyOf(target, Workspace)]) {
				const second = folder("Second");
				point(second, other);
				expectPoints(second, other);
			}
			target.Destroy();
			expectPoints(holder, undefined);
		});

		it("of the target do not take over after it is destroyed", () => {
			const { holder, target } = pair();
			const copy = copyOf(target);
			target.Destroy();
			settle();
			copy.Parent = Workspace;
			expectPoints(holder, undefined);
		});

		it("of the holder point at the original, even beside a copy of the target", () => {
			const { model, holder, target } = pair();
			expectPoints(copyOf(holder), target);
			for (const parent of [Workspace, model]) {
				copyOf(target, parent);
				expectPoints(copyOf(holder, parent), target);
			}
		});

		it("of both ends point at their own target, wherever they are and whenever they are read", () => {
			for (const home of [Workspace, ServerStorage, false] as const) {
				const { model, holder, target } = pair(home);
				const outsider = folder("Outsider");
				point(outsider, target);
				const copies = [
					copyOf(model),
					copyOf(model, Workspace),
					copyOf(model, model),
					copyOf(model, Workspace),
				];
				for (const copy of [...copies, copyOf(copies[0]), copyOf(copies[1], Workspace)]) {
					expectPoints(child(copy, "Holder"), copy.FindFirstChild("Target"));
				}
				expectPoints(holder, target);
				expectPoints(outsider, target);
			}
		});

		it("stay right when taken apart, or when the original is gone", () => {
			const { model } = pair();
			const [early, late] = [copyOf(model, Workspace), copyOf(model)];
			settle();
			const [holder, target] = [child(early, "Holder"), child(early, "Target")];
			own(holder).Parent = model;
			expectPoints(holder, target);
			holder.Parent = Workspace;
			model.Destroy();
			settle();
			late.Parent = Workspace;
			expectPoints(child(late, "Holder"), child(late, "Target"));
		});

		it("can be unpacked at once, after one of their references has been read", () => {
			const copy = copyOf(pair(ServerStorage).model);
			const [holder, target] = [child(copy, "Holder"), child(copy, "Target")];
			follow(holder);
			for (const part of copy.GetChildren()) own(part).Parent = Workspace;
			expectPoints(holder, target);
		});

		it("are repointed inside a text of format 2", () => {
			const { model, holder, target } = pair();
			const rest = table.create(50, 1 / 3);
			point(holder, [target, rest]);
			const copy = copyOf(model, Workspace);
			expect((getStored(child(copy, "Holder"), "Ref") as string).sub(1, 6)).to.equal("~AK2:&");
			expectSame(follow(child(copy, "Holder")), [child(copy, "Target"), rest]);
		});

		it("repoint only what was copied, inside a table", () => {
			const { model, holder, target } = pair();
			const outside = folder("Outside");
			point(holder, [outside, target, model]);
			const copy = copyOf(model, Workspace);
			expectSame(follow(child(copy, "Holder")), [outside, child(copy, "Target"), copy]);
		});
	});

	describe("headless", () => {
		if (inStudio) SKIP();
		const remote = (kit: typeof Kit, holder: Instance) =>
			own(new kit.Attribute(holder, "Ref", undefined, { Type: "Instance" }));

		it("keeps no abandoned target alive", () => {
			const attribute = new Attribute<unknown[]>(folder(), "List", []);
			const watched = setmetatable(new Array<Instance>(), { __mode: "v" });
			(() => {
				const target = new Instance("Folder", Workspace);
				watched.push(target);
				attribute.Value = [target];
				settle();
				expect(attribute.Value[0]).to.equal(target);
				target.Parent = undefined;
			})();
			settle();
			collectGarbage();
			expect(watched[0]).to.equal(undefined);
		});

		for (const extension of ["rbxl", "rbxmx"]) {
			it(`survives saving and loading as .${extension}`, () => {
				const [holder, target] = [folder(), folder("Target")];
				point(holder, { To: target });
				const file = headless.Save([holder, target], extension);
				holder.Destroy();
				target.Destroy();
				const loaded = headless.Load(file, extension);
				for (const root of loaded) own(root).Parent = Workspace;
				settle();
				expectSame(follow(loaded[0]), { To: loaded[1] });
			});
		}

		it("gives each holder its nearest target where a file has one id twice", () => {
			const { model } = pair(false);
			const file = headless.Save([model, model.Clone(), model.Clone()], "rbxl");
			const loaded = headless.Load(file, "rbxl");
			const level = folder("Level", false);
			for (const root of loaded) root.Parent = level;
			level.Parent = Workspace;
			const client = join();
			for (const root of loaded) {
				expect(remote(client.Kit, client.find(child(root, "Holder"))).Value).to.equal(
					client.find(child(root, "Target")),
				);
			}
			replicate();
			for (const root of loaded) {
				expectPoints(child(root, "Holder"), child(root, "Target"));
				expect(remote(client.Kit, client.find(child(root, "Holder"))).Value).to.equal(
					client.find(child(root, "Target")),
				);
			}
		});

		it("follows a target that arrives late, streams out and in, hides and is destroyed", () => {
			const [holder, target] = [folder(), folder("Target", ServerStorage)];
			point(holder, target);
			const client = join();
			const attribute = remote(client.Kit, client.find(holder));
			const calls = record(attribute.Changed);
			const turns = [
				() => (target.Parent = Workspace),
				() => client.streamOut(target),
				() => client.streamIn(target),
				() => (target.Parent = ServerStorage),
				() => (target.Parent = Workspace),
				() => target.Destroy(),
			];
			expect(attribute.Value).to.equal(undefined);
			turns.forEach((turn, index) => {
				turn();
				replicate();
				expect(attribute.Value).to.equal(index % 2 === 0 ? client.find(target) : undefined);
				expect(calls.size()).to.equal(index + 1);
				expect(calls[index][0]).to.equal(attribute.Value);
			});
		});

		it("gives clients the server's answer for copies", () => {
			const { model, holder, target } = pair();
			const early = join();
			const calls = record(remote(early.Kit, early.find(holder)).Changed);
			const copy = copyOf(model, Workspace);
			copyOf(target, holder);
			replicate();
			for (const client of [early, join()]) {
				expect(remote(client.Kit, client.find(holder)).Value).to.equal(client.find(target));
				expect(remote(client.Kit, client.find(child(copy, "Holder"))).Value).to.equal(
					client.find(copy.FindFirstChild("Target")!),
				);
			}
			expectSame(calls, []);
		});

		it("lets a client copy a model, and keep its own reference when the server marks the same target", () => {
			const { model } = pair(ReplicatedStorage);
			const [target, serverHolder] = [folder("Shared"), folder()];
			const client = join();
			const copy = client.find(model).Clone();
			expect(remote(client.Kit, child(copy, "Holder")).Value).to.equal(child(copy, "Target"));

			const mine = remote(client.Kit, client.create("Folder"));
			mine.Value = client.find(target);
			target.AddTag("Unrelated");
			replicate();
			point(serverHolder, target);
			replicate();
			expect(mine.Value).to.equal(client.find(target));
			expect(remote(client.Kit, client.find(serverHolder)).Value).to.equal(client.find(target));
		});

		it("loses a target that streams out, though the client pointed at it first", () => {
			const [holder, target, client] = [folder(), folder("Target"), join()];
			remote(client.Kit, client.create("Folder")).Value = client.find(target);
			point(holder, target);
			replicate();
			const attribute = remote(client.Kit, client.find(holder));
			expect(attribute.Value).to.equal(client.find(target));
			client.streamOut(target);
			expect(attribute.Value).to.equal(undefined);
		});

		it("is shared with a second copy of the library", () => {
			const second = require(own(child(ReplicatedStorage, "AttributeKit").Clone()) as ModuleScript) as typeof Kit;
			const [holder, target] = [folder(), folder("Target", false)];
			expect(second.Attribute).never.to.equal(Attribute);
			point(holder, { To: target });
			expectSame(new second.AttributeManager(holder).GetAttribute("Ref"), { To: target });
		});
	});
};
