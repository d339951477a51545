import { Players, ReplicatedStorage, StarterGui, StarterPlayer } from "@rbxts/services";
import { create, expectSame, join, own, record, settle, untyped } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";

export = () => {
	if (inStudio) SKIP();

	function addScript(className: "Script" | "LocalScript", parent: Instance, source: string) {
		(create(className, className, parent) as unknown as { Source: string }).Source = source;
	}

	/** What clients report with `game.ReplicatedStorage.Report:FireServer`. */
	function reports() {
		return record(create("RemoteEvent", "Report", ReplicatedStorage).OnServerEvent);
	}
	const REPORT = "game.ReplicatedStorage.Report:FireServer(script.Parent.Name)";

	function autoLoad() {
		Players.CharacterAutoLoads = true;
		own({
			Destroy() {
				Players.CharacterAutoLoads = false;
			},
		});
	}

	describe("classes/Players", () => {
		it("with CharacterAutoLoads, spawns a player who joins, and again RespawnTime after a death", () => {
			autoLoad();
			const { player } = join();
			const [first] = player.CharacterAdded.Wait();
			replicate();
			first.FindFirstChildOfClass("Humanoid")!.Health = 0;
			const diedAt = time();
			player.CharacterAdded.Wait();
			expect(time() - diedAt).to.be.near(5, 0.1);
		});

		it("without it, spawns nobody", () => {
			const { player } = join();
			replicate();
			expect(player.Character).never.to.be.ok();
		});
	});

	describe("projects/data-model, on where LocalScripts run", () => {
		it("runs those of StarterGui on each client, once it has spawned", () => {
			autoLoad();
			const calls = reports();
			addScript("LocalScript", create("ScreenGui", "Hud", StarterGui), REPORT);
			const { player } = join();
			task.wait(0.5);
			expectSame(calls, [[player, "Hud"]]);
		});

		it("runs those in a character on its own client alone, and no Script there", () => {
			const calls = reports();
			const starter = create("Folder", "StarterCharacterScripts", StarterPlayer);
			addScript("LocalScript", starter, REPORT);
			addScript("Script", starter, `if game:GetService("RunService"):IsClient() then ${REPORT} end`);
			const [{ player }] = [join(), join()];
			player.LoadCharacter();
			task.wait(0.5);
			expectSame(calls, [[player, player.Name]]);
		});

		it("starts them when a model becomes the character, and ends them when it is replaced", () => {
			const calls = reports();
			const body = create("Model", "Body");
			addScript("LocalScript", body, `while true do ${REPORT} task.wait(1) end`);
			const { player } = join();
			task.wait(0.5);
			expectSame(calls, []);
			player.Character = body;
			task.wait(0.5);
			player.Character = undefined;
			task.wait(2);
			expectSame(calls, [[player, "Body"]]);
		});
	});

	describe("classes/Player, on UserId", () => {
		it("lets a user come back as a new Player, and gives nobody else that id", () => {
			const first = headless.Join();
			const { UserId } = first;
			expect(() => headless.Join(undefined, { UserId })).to.throw("in the game already");
			headless.Leave(first);
			const again = own(headless.Join(undefined, { UserId }));
			expectSame([again.UserId, again.Name, again === first], [UserId, first.Name, false]);
			own(headless.Join(undefined, { UserId: UserId + 1 }));
			expect(join().player.UserId).to.equal(UserId + 2);
			expect(() => headless.Join(undefined, { UserId: 1.5 })).to.throw("whole number");
			expect(() => headless.Join(undefined, untyped({ UserID: 1 }))).to.throw("no option UserID");
		});

		it("ends a client's scripts and modules when it leaves", () => {
			const loop = "task.spawn(function() while task.wait() do shared.Turns += 1 end end)";
			const module = create("ModuleScript", "Looping", ReplicatedStorage);
			(module as unknown as { Source: string }).Source = `${loop} return nil`;
			const player = headless.Join(`shared.Turns = 0 ${loop} require(game.ReplicatedStorage.Looping)`);
			const theirs = headless.GlobalsOf(player).shared as { Turns: number };
			replicate();
			headless.Leave(player);
			const turns = theirs.Turns;
			replicate();
			expectSame([turns > 0, theirs.Turns], [true, turns]);
		});
	});

	describe("classes/GuiButton", () => {
		function shownButton() {
			const client = join();
			const screen = create("ScreenGui", "Screen", client.player.WaitForChild("PlayerGui"));
			const button = create("TextButton", "Button", create("Frame", "Frame", screen));
			expect(() => headless.Click(button)).to.throw("has not reached its client");
			replicate();
			return { button, replica: client.find(button), screen: client.find(screen) };
		}

		it("fires Activated on the client alone, with the input and the count of clicks", () => {
			const { button, replica } = shownButton();
			const [onServer, onClient] = [record(button.Activated), record(replica.Activated)];
			expectSame([headless.Click(button), headless.Click(replica)], [true, true]);
			settle();
			const [input, count] = onClient[0] as [InputObject, number];
			expectSame([onServer, onClient.size(), count], [[], 2, 0]);
			expect(input.UserInputType).to.equal(Enum.UserInputType.MouseButton1);
		});

		it("does not fire for a button that is hidden or takes no input", () => {
			const { replica, screen } = shownButton();
			const calls = record(replica.Activated);
			const switches: Array<[unknown, string]> = [
				[replica, "Active"],
				[replica, "Interactable"],
				[replica.Parent, "Visible"],
				[screen, "Enabled"],
			];
			for (const [instance, property] of switches) {
				(instance as Record<string, boolean>)[property] = false;
				expect(headless.Click(replica)).to.equal(false);
				(instance as Record<string, boolean>)[property] = true;
			}
			settle();
			expectSame(calls, []);
			expect(() => headless.Click(create("TextButton"))).to.throw("no player's PlayerGui");
			expect(() => headless.Click(untyped(screen))).to.throw("expects a GuiButton, got ScreenGui");
		});
	});
};
