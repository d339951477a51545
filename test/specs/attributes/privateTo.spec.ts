import { AttributeManager, AttributeMap, privateTo } from "../../../src";
import { expectRefusal, expectSame, folder, join, own, record, settle, untyped } from "../helpers";
import { Client, headless, inStudio, replicate } from "../helpers/headless";
import { eitherWay, freshKit, inPassingScript } from "../helpers/lifetimes";

export = () => {
	if (inStudio) SKIP();

	function bagOn(client: Client) {
		return own(new client.Kit.AttributeMap(client.Kit.privateTo(client.find(client.player)), "Bag"));
	}

	it("reaches its player, and no trace of it reaches another", () => {
		const [owner, other, target] = [join(), join(), folder("Target")];
		new AttributeMap(privateTo(owner.player), "Bag").Set("key", { Secret: "hunter2", Opens: target });
		const late = join();
		replicate();
		expectSame(bagOn(owner).Get("key"), { Secret: "hunter2", Opens: owner.find(target) });

		const sees = (client: Client) =>
			client.game
				.GetDescendants()
				.some(
					(instance) =>
						instance.Name === "_AK.Map.Bag/key" || instance.GetAttribute("_AK.Map.Bag/key") !== undefined,
				);
		expectSame([owner, other, late].map(sees), [true, false, false]);
		expectRefusal(() => other.Kit.privateTo(other.find(owner.player)), "does not reach this client");
		expectRefusal(() => privateTo(untyped(target)), "expected a Player");
	});

	it("waits on the client until the server has made it", () => {
		const client = join();
		task.delay(1, () => privateTo(client.player).SetAttribute("Gold", 5));
		expect(client.Kit.privateTo(client.find(client.player)).GetAttribute("Gold")).to.equal(5);
	});

	it("is one instance, through respawns and for every copy of the library", () => {
		const client = join();
		const bag = new AttributeMap(privateTo(client.player), "Bag");
		const calls = record(bagOn(client).Changed);
		for (const life of $range(1, 3)) {
			client.player.LoadCharacter();
			bag.Set("lives", life);
			replicate();
		}
		expectSame(
			[privateTo(client.player), freshKit().privateTo(client.player), calls.size()],
			[bag.Instance, bag.Instance, 3],
		);
	});

	eitherWay(it, "DepartedAreDestroyed")("goes when the player leaves, and can still be read to save it", () => {
		const player = headless.Join();
		const holder = inPassingScript(() => privateTo(player));
		const [destroying, saved] = [record(holder.Destroying), new Array<defined>()];
		new AttributeMap(holder, "Bag").Set("a", 1);
		const save = () => saved.push(new AttributeMap(privateTo(player), "Bag").GetAll());
		game.GetService("Players").PlayerRemoving.Once(save);
		headless.Leave(player);
		settle();
		expect(destroying.size()).to.equal(1);
		task.wait(10);
		save();
		expectSame(saved, [{ a: 1 }, { a: 1 }]);
	});

	it("leaves a timed value out of a snapshot that is taken after it has gone", () => {
		const [player, copy] = [headless.Join(), new AttributeManager(folder())];
		const manager = new AttributeManager(privateTo(player));
		manager.SetAttribute("Gold", 5);
		manager.SetAttribute("Boost", 2, { Lifetime: 100 });
		headless.Leave(player);
		task.wait(1);
		copy.Restore(manager.Snapshot());
		expectSame(copy.GetAttributes(), { Gold: 5 });
	});

	it("is empty, and nowhere, for a player who left before it was asked for", () => {
		const player = headless.Join();
		headless.Leave(player);
		expectSame([privateTo(player).GetAttributes(), privateTo(player).Parent], [{}]);
	});
};
