// How a run ends. Roblox's side of it is in classes/DataModel, under BindToClose.
import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "./helpers.mjs";

const { play, write } = scratch();

const SAVING = `shared.Headless.Join("while true do task.wait(1) end")
	game.Players.PlayerRemoving:Connect(function(player) print(player, "left at", time()) end)
	for _, seconds in { 3, 2 } do
		game:BindToClose(function(reason) task.wait(seconds) print(reason.Name, time()) end)
	end
	task.delay(20, print, "too late")
`;
const SAVED = "Player1 left at 10\nDeveloperShutdown 12\nDeveloperShutdown 13\n";

for (const signals of ["deferred", "immediate"]) {
	test(`--seconds and Shutdown remove the players, then run the bound functions together (${signals})`, () => {
		const timed = play(SAVING, "--seconds", "10", "--signals", signals);
		assert.deepEqual([timed.status, timed.stdout], [0, SAVED]);
		const asked = play(`${SAVING} task.wait(10) shared.Headless.Shutdown()`, "--signals", signals);
		assert.deepEqual([asked.status, asked.stdout], [0, SAVED]);
	});
}

test("a run that ends by itself shuts down too, and a bound function gets 30 seconds", () => {
	const { status, stdout } = play("game:BindToClose(function() while task.wait(7) do print(time()) end end)");
	assert.deepEqual([status, stdout], [0, "7\n14\n21\n28\n"]);
});

test("a bound function that throws fails the run, and the others still finish", () => {
	const run = play(
		'game:BindToClose(function() error("no") end) game:BindToClose(function() print(task.wait(1)) end)',
	);
	assert.deepEqual([run.status, run.stdout], [1, "1\n"]);
});

test("nobody joins a closing server, and a client cannot bind to it", () => {
	assert.match(play("shared.Headless.Shutdown() shared.Headless.Join()").stderr, /shutting down/);
	const late = ["--client", write("late.luau", 'print("joined")'), "--join-after", "2", "--seconds", "1"];
	assert.equal(play("game:BindToClose(function() print(task.wait(5)) end)", ...late).stdout, "5\n");
	assert.match(play('shared.Headless.Join("game:BindToClose(print)")').stderr, /only be called on the server/);
});

test("a script that is stuck in WaitForChild fails the run, on the server or a client", () => {
	const onServer = play('workspace:WaitForChild("Door")');
	assert.equal(onServer.status, 1);
	assert.match(onServer.stderr, /^ServerScriptService\.script is stuck in WaitForChild: Workspace .* "Door"/m);
	const client = write("hud.luau", 'workspace:WaitForChild("Door")');
	const onClient = play("while true do task.wait(1) end", "--client", client, "--seconds", "9");
	assert.equal(onClient.status, 1);
	assert.match(onClient.stderr, /^Players\.Player1\.PlayerScripts\.hud is stuck/m);
});

test("a long wait does not fail it if the child comes, the thread is cancelled or the client leaves", () => {
	const { status, stderr } = play(`
		local player = shared.Headless.Join('workspace:WaitForChild("Never")')
		local thread = task.spawn(workspace.WaitForChild, workspace, "Never")
		task.delay(9, function()
			Instance.new("Folder", workspace)
			task.cancel(thread)
			shared.Headless.Leave(player)
		end)
		workspace:WaitForChild("Folder")
		coroutine.yield()`);
	assert.deepEqual([status, stderr.match(/Infinite yield possible/g).length], [0, 3]);
});
