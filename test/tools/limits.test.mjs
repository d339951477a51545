// Places with Roblox's attribute limits. Each test starts a game of its own, as the library learns of the limits once.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ROOT } from "../../tools/lib/process.mjs";
import { REQUIRE_KIT, scratch } from "./helpers.mjs";

const { play, write } = scratch();

const setting = (switches) =>
	Object.entries(switches)
		.map(([name, value]) => `shared.Headless.Assumptions.${name} = ${value}\n`)
		.join("");

/** Builds a model in three kinds of place, shows it to a client, and prints whether the client sees every value. */
const SHOW_TO_A_CLIENT = `${REQUIRE_KIT}
local client = shared.Headless.Join()
local ClientKit = require(shared.Headless.GlobalsOf(client).game.ReplicatedStorage.AttributeKit)
for _, parent in { workspace, game.ServerStorage, false } do
	local chest, values = Instance.new("Part", parent or nil), {}
	values["Lock.Code"], values[string.rep("n", 60)], values.Loot = 1234, 1, { Gold = 5, Note = string.rep("x", 99) }
	for index = 1, 80 do
		values["N" .. index] = index
	end
	shared.Headless.Mute(true)
	Kit.AttributeManager.new(chest):BulkSet(values)
	Kit.AttributeManager.new(chest):SetAttribute("Guard", workspace.Baseplate)
	shared.Headless.Mute(false)
	chest.Parent = workspace
	task.wait(0.5)

	local seen = ClientKit.AttributeManager.new(shared.Headless.ReplicaOf(client, chest)):GetAttributes()
	local missing = 0
	for name, value in values do
		missing += if seen[name] == value or name == "Loot" then 0 else 1
	end
	print(missing, seen.Loot.Gold, seen.Guard)
end
shared.Headless.Shutdown()`;

const SWITCHES = {
	AuthorityModeIsReadable: false,
	LimitsApplyInServerStorage: false,
	LimitsApplyOutsideGame: false,
	LimitsApplyToClients: false,
	LimitsRefuseDots: true,
	NameAndCountLimitsThrow: true,
};

for (const option of ["--replication=next", "--authority=server"]) {
	test(`with ${option} and no configuration, every value reaches a client, whatever Roblox's unknowns turn out to be`, () => {
		for (const switches of [
			{},
			...Object.entries(SWITCHES).map((entry) => Object.fromEntries([entry])),
			SWITCHES,
		]) {
			const { stdout, stderr } = play(setting(switches) + SHOW_TO_A_CLIENT, option);
			assert.deepEqual([stdout, stderr], ["0 5 Baseplate\n".repeat(3), ""], JSON.stringify(switches));
		}
	});
}

test("a listener hears its character change on a client that cannot read the authority mode", () => {
	const source = `${setting({ AuthorityModeIsReadable: false })}
		local player = shared.Headless.Join([[${REQUIRE_KIT}
			local character = game.Players.LocalPlayer.CharacterAdded:Wait()
			Kit.Attribute.new(character, "Mana", 0).Changed:Connect(print)]])
		task.wait(1)
		player:LoadCharacter()
		task.wait(1)
		player.Character:SetAttribute("Mana", 5)`;
	assert.equal(play(source, "--authority=server", "--seconds=3").stdout, "5 0\n");
});

test("the library learns of limits that it could not see at first from a write that Roblox refuses", () => {
	const source = `${REQUIRE_KIT}
		local chest = Instance.new("Part", workspace)
		local manager = Kit.AttributeManager.new(chest)
		manager:SetAttribute("Small", { 1 })
		manager:GetAttributeChangedSignal("Story"):Connect(function(story) print(#story) end)
		shared.Headless.Place.HasAttributeLimits = true
		local isWritten = pcall(manager.BulkSet, manager, { A = 1, Huge = string.rep("x", 200001) })
		print(isWritten, manager:GetAttribute("A"))
		Kit.AttributeManager.new(chest):SetAttribute("Story", string.rep("x", 51))
		manager:SetAttribute("Small", { 2 })
		task.wait()
		print(next(chest:GetAttributes()), manager:GetAttribute("Small")[1])`;
	assert.equal(play(source).stdout, "false nil\n51\nnil 2\n");
	assert.equal(play(source.replace(/local isWritten.*\n.*\n/, "")).stdout, "51\nnil 2\n");
});

test("configure turns overflow storage on in any place, and a place that turns it off again loses nothing", () => {
	const source = `${REQUIRE_KIT}
		local chest = Instance.new("Part", workspace)
		Kit.Attribute.new(chest, "Before", { 1 })
		print(#chest:GetChildren())
		Kit.configure({ ServerAuthority = true })
		local manager = Kit.AttributeManager.new(chest)
		manager:BulkSet({ Kept = { 2 }, Rewritten = { 3 }, Removed = { 4 } })
		print(#chest:GetChildren(), chest:GetAttribute("Kept"))
		Kit.configure({ ServerAuthority = false })
		local copy = Kit.AttributeManager.new(chest:Clone())
		copy:SetAttribute("Removed", nil)
		copy:SetAttribute("Rewritten", { 5 })
		local all = copy:GetAttributes()
		print(all.Before[1], all.Kept[1], all.Removed, copy.Instance:GetAttribute("Rewritten"))
		print(#copy.Instance["_AK.Overflow"]:GetChildren())
		print(select(2, pcall(Kit.configure, { ServerAuthorty = true })))`;
	assert.match(play(source).stdout, /^0\n1 nil\n1 2 nil ~AK1:1\[5,\n1\n.*did you mean "ServerAuthority"/);
});

test("play takes the limits and the fate of departed players from the place's Workspace", () => {
	const source = `local player = shared.Headless.Join()
		local isDestroyed = false
		player.Destroying:Connect(function() isDestroyed = true end)
		shared.Headless.Leave(player)
		task.wait(6)
		print(pcall(workspace.SetAttribute, workspace, "A", string.rep("x", 51)) == true, workspace.AuthorityMode.Name, isDestroyed)`;
	const cases = [
		[{}, "true Automatic true\n"],
		[{ NextGenerationReplication: "Enabled" }, "false Automatic true\n"],
		[{ AuthorityMode: "Server" }, "false Server true\n"],
		[{ PlayerCharacterDestroyBehavior: "Disabled" }, "true Automatic false\n"],
	];
	for (const [$properties, expected] of cases) {
		const tree = {
			$className: "DataModel",
			Workspace: { $properties },
			ReplicatedStorage: { AttributeKit: { $path: `${ROOT}/AttributeKit.rbxm` } },
		};
		const { stdout, stderr } = play(
			source,
			"--place",
			write("game.project.json", JSON.stringify({ name: "Game", tree })),
		);
		assert.equal(stdout, expected, stderr);
	}
});

test("play refuses a mode that does not exist", () => {
	assert.match(play("", "--authority", "client").stderr, /--authority takes server, not client/);
	assert.match(play("", "--replication", "old").stderr, /--replication takes next, not old/);
	assert.match(play("", "--authority=server", "--signals=immediate").stderr, /always defers signals/);
});
