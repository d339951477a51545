import { Workspace } from "@rbxts/services";
import { Attribute, AttributeManager } from "../../../src";
import { expectNoLeak, expectSame, folder, join, own, record, settle } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";
import { apart, collectGarbage, eitherWay, inPassingScript, lifeOf } from "../helpers/lifetimes";

const point = (holder: Instance, value: unknown) => new AttributeManager(holder).SetAttribute("Ref", value);
const follow = (holder: Instance) => new AttributeManager(holder).GetAttribute("Ref");
const child = (parent: Instance, name: string) => parent.FindFirstChild(name, true)!;

/** Nothing but its parent keeps it, unlike what `folder` makes. */
function loose(name: string, parent?: Instance) {
	const instance = new Instance("Folder");
	instance.Name = name;
	instance.Parent = parent;
	return instance;
}

export = () => {
	// Under deferred signals a collection can also come between a move and its handlers.
	for (const [moment, isSettled] of [
		["after handlers have run", true],
		["before handlers have run", false],
	] as const) {
		const collect = () => {
			if (isSettled) settle();
			collectGarbage();
		};

		describe(`a collection ${moment}`, () => {
			it("leaves a target that was put into a parentless model", () => {
				const [holder, model] = [folder(), folder("Model", false)];
				apart(() => {
					const part = loose("Part");
					point(holder, part);
					part.Parent = loose("Arm", model);
				});
				collect();
				expect(follow(holder)).to.equal(child(model, "Part"));
			});

			it("leaves a pooled target, with its id, wherever it goes next", () => {
				const [holder, pool, other] = [folder(), folder("Pool", false), folder("Other", false)];
				apart(() => point(holder, loose("Bullet", pool)));
				const marks = apart(() => child(pool, "Bullet").GetAttributes());
				let home: Instance = pool;
				for (const destination of [folder("Live"), pool, other, folder("Live")]) {
					collect();
					apart(() => {
						child(home, "Bullet").Parent = destination;
					});
					home = destination;
					collect();
					apart(() => expect(follow(holder)).to.equal(child(home, "Bullet")));
				}
				expectSame(child(home, "Bullet").GetAttributes(), marks);
			});

			for (const wasMovedIn of [false, true]) {
				it(`keeps separate copies apart in a folder where a reference was ${wasMovedIn ? "put" : "made"}`, () => {
					const [holder, target, storage] = [folder(), folder("Target"), folder("Storage", false)];
					point(holder, target);
					apart(() => {
						const shelf = loose("Shelf", storage);
						const resident = loose("Resident", wasMovedIn ? undefined : shelf);
						point(resident, Workspace);
						resident.Parent = shelf;
					});
					if (wasMovedIn) settle();
					collect();
					holder.Clone().Parent = child(storage, "Shelf");
					target.Clone().Parent = child(storage, "Shelf");
					expect(follow(child(storage, "Holder"))).to.equal(target);
				});
			}

			it("does not take a pooled holder for a copy, beside a copy of its target", () => {
				const [target, pool] = [folder("Target"), folder("Pool", false)];
				apart(() => point(loose("Holder", pool), target));
				collect();
				const [box, holder] = [folder("Box", false), child(pool, "Holder")];
				target.Clone().Parent = box;
				holder.Parent = box;
				expect(follow(holder)).to.equal(target);
			});

			it("repoints a copy of a template that is kept outside the game", () => {
				const template = folder("Template", false);
				apart(() => point(loose("Holder", template), loose("Target", template)));
				collect();
				for (const model of [own(template.Clone()), template]) {
					expect(follow(child(model, "Holder"))).to.equal(child(model, "Target"));
				}
			});
		});
	}

	it("takes an abandoned target, alone, in a tree, or out of a pool that lives on", () => {
		const [attribute, pool] = [new Attribute<Instance[]>(folder(), "List", []), folder("Pool", false)];
		const lives = apart(() => {
			const targets = [
				loose("Alone", Workspace),
				loose("Leaf", loose("Tree")),
				loose("Taken", loose("Box", pool)),
			];
			attribute.Value = targets;
			point(targets[1], targets[0]);
			expectSame(attribute.Value, targets);
			targets[0].Parent = undefined;
			child(pool, "Box").Parent = undefined;
			return targets.map(lifeOf);
		});
		// A game goes on using references between collections.
		for (let round = 0; round < 3; round++) {
			settle();
			collectGarbage();
			point(folder(), pool);
		}
		expectSame([lives.map((isAlive) => isAlive()), attribute.Value], [[false, false, false], []]);
	});

	eitherWay(it, "ConnectedFollowsScript")("takes a target whose listeners have all gone", () => {
		const holder = folder();
		const attribute = own(new Attribute(holder, "Ref", undefined, { Type: "Instance" }));
		const manager = own(new AttributeManager(holder));
		const isAlive = apart(() => {
			attribute.Value = loose("Target", Workspace);
			return lifeOf(attribute.Value);
		});
		attribute.Observe(() => {}).Disconnect();
		manager.AttributeChanged.Connect(() => {}).Disconnect();
		inPassingScript(() => record(manager.GetAttributeChangedSignal("Ref")));
		apart(() => {
			attribute.Value!.Parent = undefined;
		});
		settle();
		collectGarbage();
		expectSame([isAlive(), attribute.Value], [false]);

		const calls = record(attribute.Changed);
		collectGarbage();
		attribute.Value = holder;
		settle();
		expectSame(calls, [[holder]]);
	});

	(inStudio ? itSKIP : it)("gives a Player who has left on the server alone", () => {
		const [holder, client] = [folder(), join()];
		const watched = own(new client.Kit.Attribute(client.find(holder), "Ref", undefined, { Type: "Instance" }));
		const player = headless.Join();
		point(holder, player);
		replicate();
		expect(watched.Value).to.equal(client.find(player));
		headless.Leave(player);
		replicate();
		expectSame([follow(holder), player.Parent, watched.Value], [player]);
	});

	(inStudio ? itSKIP : it)("adds no connection when a pooled holder is met again", () => {
		const pool = folder("Pool", false);
		apart(() => point(loose("Holder", pool), Workspace));
		expectNoLeak(() => {
			collectGarbage();
			expect(follow(child(pool, "Holder"))).to.equal(Workspace);
		});
	});
};
