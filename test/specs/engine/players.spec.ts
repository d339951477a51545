import { Players, StarterPack } from "@rbxts/services";
import { create, expectSame, join, own, record } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";
import { Journal, namesOf } from "./observe";

export = () => {
	if (inStudio) SKIP();

	describe("classes/Player", () => {
		it("unparents the old character, destroys it later, and regenerates 1% a second", () => {
			const { player } = join();
			player.LoadCharacter();
			const first = player.Character!;
			const destroying = record(first.Destroying);
			player.LoadCharacter();
			expect(first.Parent).to.equal(undefined);
			expect(Players.GetPlayerFromCharacter(player.Character)).to.equal(player);

			const humanoid = player.Character!.FindFirstChildOfClass("Humanoid")!;
			humanoid.Health = 50;
			task.wait(3.5);
			expectSame([humanoid.Health, destroying.size()], [53, 1]);
		});
	});

	describe("recording loopback/character_write", () => {
		it("unparents the old character at once, between CharacterRemoving and CharacterAdded", () => {
			const client = join();
			const [old, replacement] = [create("Model", "Old"), create("Model", "New")];
			client.player.Character = old;
			replicate();
			const events = ["Character", "CharacterAdded", "CharacterRemoving"];
			const onServer = new Journal().watch(client.player, ...events).watch(old, "Parent");
			const onClient = new Journal()
				.watch(client.find(client.player), ...events)
				.watch(client.find(old), "Parent");
			client.player.Character = replacement;
			client.player.Character = replacement;
			expect(old.Parent).to.equal(undefined);
			replicate();
			const [removing, added, changed] = ["CharacterRemoving Old", "CharacterAdded New", "Character"].map(
				(line) => `${client.player}.${line}`,
			);
			onServer.expect(removing, "Old.Parent", added, changed);
			onClient.expect("Old.Parent", removing, added, changed);
		});

		it("tells a client nothing of a character that it does not have", () => {
			const client = join();
			const added = record(client.find(client.player).CharacterAdded);
			client.player.Character = create("Model", "Loose", false);
			replicate();
			expectSame(added, []);
		});
	});

	describe("classes/PlayerGui", () => {
		it("reaches its owner alone, with all that is in it", () => {
			const [owner, other] = [join(), join()];
			const gui = owner.player.WaitForChild("PlayerGui");
			const secret = create("Folder", "Secret", gui);
			const clients = [owner, other, join()];
			replicate();
			expectSame(
				clients.map((client) => [client.find(gui) !== undefined, client.find(secret) !== undefined]),
				[
					[true, true],
					[false, false],
					[false, false],
				],
			);
		});
	});

	describe("recording loopback/character_respawn", () => {
		it("clears PlayerGui of all but a ScreenGui that asks to stay, and copies StarterGui again", () => {
			const { player } = join();
			const [starter, gui] = [game.GetService("StarterGui"), player.WaitForChild("PlayerGui")];
			create("ScreenGui", "Reset", starter);
			create("ScreenGui", "Keep", starter).ResetOnSpawn = false;
			player.Character = create("Model");
			const [reset, keep] = gui.GetChildren();
			const added = create("Folder", "Added", gui);
			player.Character = create("Model");
			expectSame(
				gui.GetChildren().map(({ Name }) => Name),
				["Keep", "Reset"],
			);
			expectSame([keep.Parent, reset.Parent, added.Parent], [gui]);
		});

		it("replaces the Backpack before CharacterAdded, from StarterPack and StarterGear", () => {
			const client = join();
			const { player } = client;
			create("Tool", "Sword", StarterPack);
			create("Tool", "Hat", player.FindFirstChildOfClass("StarterGear"));
			const journal = new Journal().watch(player, "ChildAdded", "CharacterAdded");
			journal.watch(player.FindFirstChildOfClass("Backpack")!, "Destroying");
			player.LoadCharacter();
			journal.expect(
				"Backpack.Destroying",
				`${player}.ChildAdded Backpack`,
				`${player}.CharacterAdded ${player}`,
			);
			const backpack = player.FindFirstChildOfClass("Backpack")!;
			player.Character = undefined;
			replicate();
			expect(namesOf(client.find(backpack).GetChildren())).to.equal("Sword Hat");
			expect(backpack.Parent).to.equal(player);
		});
	});

	describe("recording loopback/player_leaving", () => {
		function playerWithBody() {
			const [player, body] = [own(headless.Join()), create("Model", "Body")];
			player.Character = body;
			return { player, body };
		}

		it("takes the character away before PlayerRemoving, and locks the player out", () => {
			const [watcher, { player, body }] = [join(), playerWithBody()];
			replicate();
			const journal = new Journal().watch(Players, "ChildRemoved", "PlayerRemoving").watch(body, "Parent");
			journal.watch(player, "AncestryChanged", "Character", "CharacterRemoving");
			player.Parent = undefined;
			journal.expect(
				`${player}.CharacterRemoving Body`,
				"Body.Parent",
				`${player}.Character`,
				`Players.PlayerRemoving ${player}`,
				`Players.ChildRemoved ${player}`,
				`${player}.AncestryChanged ${player}`,
			);
			expect(() => (player.Parent = Players)).to.throw("locked");
			replicate();
			expectSame(watcher.find(Players).GetPlayers(), [watcher.find(watcher.player)]);
		});

		it("lets a kicked player leave later", () => {
			const { player, body } = playerWithBody();
			player.Kick();
			expect(player.Parent).to.equal(Players);
			replicate();
			expectSame([player.Parent, body.Parent], []);
		});

		it("destroys the character after a second and the player after five", () => {
			const { player, body } = playerWithBody();
			const journal = new Journal().watch(player, "Destroying").watch(body, "Destroying");
			headless.Leave(player);
			task.wait(0.9);
			journal.expect();
			task.wait(3.9);
			journal.expect("Body.Destroying");
			task.wait(0.3);
			journal.expect(`${player}.Destroying`);
		});
	});
};
