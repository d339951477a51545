import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { blobOf, REQUIRE_KIT, scratch, xmlModel } from "./helpers.mjs";

const { play, write, node, file, cli, folder } = scratch();

test("print and warn go to their own streams, and game time is virtual", () => {
	const { status, stdout, stderr } = play(
		'print("a", 1) warn("careful") print(task.wait(3600), script:GetFullName())',
	);
	assert.deepEqual([status, stdout, stderr], [0, "a 1\n3600 ServerScriptService.script\n", "careful\n"]);
});

test("an uncaught error in any thread gives exit code 1, the right line, and no saved file", () => {
	const run = play(
		'--!strict\ntask.delay(5, function()\n\terror("late")\nend)\ntask.wait(9) print("on")',
		"--save",
		"no.rbxm",
	);
	assert.deepEqual([run.status, run.stdout], [1, "on\n"]);
	assert.match(run.stderr, /^ServerScriptService\.script:3: late/);
	assert.equal(existsSync(file("no.rbxm")), false);
	assert.match(play("local = 1").stderr, /^ServerScriptService\.script:1: Expected/);
});

test("the library's errors blame the script's line", () => {
	const { stderr } = play(`${REQUIRE_KIT}local a = Kit.Attribute.new(workspace, "A", 1)\na.Value = "x"`);
	assert.match(stderr, /^ServerScriptService\.script:3: AttributeKit: Workspace, attribute "A": expected number/);
});

test("--signals chooses when handlers run", () => {
	const source = 'workspace.AttributeChanged:Connect(print) workspace:SetAttribute("A", 1) print("after")';
	assert.equal(play(source).stdout, "after\nA\n");
	assert.equal(play(source, "--signals", "immediate").stdout, "A\nafter\n");
});

test("a script that waits on the library's clock keeps the run going", () => {
	const source = `${REQUIRE_KIT}print(Kit.AttributeManager.new(workspace):WaitForAttribute("A", 5), math.round(time()))`;
	assert.equal(play(source).stdout, "nil 5\n");
	assert.equal(play(source, "--native").stdout, "nil 5\n");
});

test("--client runs a client, which may join late", () => {
	const client = `${REQUIRE_KIT}print(Kit.AttributeManager.new(workspace):WaitForAttribute("Bag").Gold, math.round(time()))`;
	const server = `${REQUIRE_KIT}task.wait(1) Kit.Attribute.new(workspace, "Bag", { Gold = 5 })`;
	assert.equal(play(server, "--client", write("client.luau", client)).stdout, "5 1\n");
	assert.equal(play(server, "--client", "client.luau", "--join-after", "7").stdout, "5 7\n");
});

test("references survive a real .rbxl into another run, with one id in it twice", () => {
	const build = `${REQUIRE_KIT}local model = Instance.new("Model", workspace)
		Kit.AttributeManager.new(model):SetAttribute("Parts", { Instance.new("Part", model), workspace.Baseplate })`;
	assert.equal(play(build, "--save", "level.rbxl").status, 0);
	// The library is not running, as it is not when a designer duplicates a model in Studio.
	assert.equal(
		play("workspace.Model:Clone().Parent = workspace", "--load", "level.rbxl", "--save", "level.rbxl").status,
		0,
	);
	assert.equal(cli("check", "level.rbxl").status, 0);

	const read = `${REQUIRE_KIT}for _, model in workspace:GetChildren() do
		local parts = Kit.AttributeManager.new(model):GetAttribute("Parts")
		if parts then print(parts[1].Parent == model, parts[2] == workspace.Baseplate) end
	end`;
	assert.equal(play(read, "--load", "level.rbxl").stdout, "true true\ntrue true\n");
});

test("the engine's own attributes are read and never written", () => {
	write("own.rbxmx", xmlModel({ Own: blobOf(["RBX_Level", 0x04, 3, 0, 0, 0]) }));
	const source = `${REQUIRE_KIT}local manager = Kit.AttributeManager.new(workspace.Own)
		print(manager:GetAttributes().RBX_Level, Kit.Attribute.new(workspace.Own, "RBX_Level", 0).Value)
		manager:SetAttribute("RBX_Level", 9)
		print(manager:GetAttribute("RBX_Level"), workspace.Own:GetAttribute("RBX_Level"))`;
	assert.equal(play(source, "--load", "own.rbxmx").stdout, "3 3\n9 3\n");
});

test("a blob that Lune cannot read is reported, kept, and never overwritten", () => {
	write("unknown.rbxmx", xmlModel({ Odd: blobOf(["A", 0x66, 1]), Fine: blobOf(["B", 0x03, 1]) }));
	assert.match(play("", "--load", "unknown.rbxmx", "--save", "kept.rbxm").stderr, /1 loaded instance/);
	assert.match(cli("list", "kept.rbxm").stdout, /unknown attribute type 0x66[^]*B = true/);
	const run = play('workspace.Odd:SetAttribute("C", 1)', "--load", "unknown.rbxmx", "--save", "lost.rbxm");
	assert.deepEqual([run.status, existsSync(file("lost.rbxm"))], [1, false]);
});

test("bad arguments get a message and no stack trace", () => {
	const cases = [
		[node("tools/play.mjs", ["absent.luau"]), /no file at .*absent\.luau/],
		[play("", "--signals", "later"), /deferred or immediate/],
		[play("", "--save", "out.txt"), /must end in/],
		[play("", "--load", write("text.rbxm", "hello")), /Cannot read .*text\.rbxm/],
		[play("", "--fast"), /--fast/],
		[play("", "--seconds", "soon"), /--seconds takes a number of seconds, not "soon"/],
		[play("", "script.luau"), /one script/],
		[play("", "a.rbxl", "--place", "b.rbxl"), /one place/],
		[play("", "--place", "script.luau"), /is not a place/],
		[
			cli(
				"play",
				write("m.project.json", '{"name":"M","tree":{"$className":"Folder","A":{"$className":"Part"}}}'),
			),
			/a model, not a place/,
		],
		[cli("play", write("main.ts", "")), /is TypeScript/],
		[cli("play", write("broken.project.json", "{")), /Rojo could not build .*broken\.project\.json/],
	];
	for (const [{ status, stderr }, expected] of cases) {
		assert.equal(status, 1);
		assert.match(stderr, expected);
		assert.doesNotMatch(stderr, /\n\s+at |Stack Begin/);
	}
});

test("the package's own place holds what the one that Rojo builds does", () => {
	const source = `${REQUIRE_KIT}local lines = {}
		for _, instance in game:GetDescendants() do
			table.insert(lines, instance:GetFullName() .. " " .. instance.ClassName)
		end
		table.sort(lines)
		print(table.concat(lines, "\\n"), workspace.Baseplate.Size, game.Players.CharacterAutoLoads)
		print(Kit.Attribute.new(workspace, "Bag", { Gold = 5 }).Value.Gold)`;
	const { stdout } = play(source);
	assert.match(stdout, /AttributeKit\.lib ModuleScript[^]*\n5\n$/);
	assert.equal(cli("play", "script.luau").stdout, stdout);
});

test("a Rojo project runs alone or with a script, and leaves no file behind", () => {
	const tree = { $className: "DataModel", ServerScriptService: { Main: { $path: "main.server.luau" } } };
	write("main.server.luau", 'print("main")');
	write("game.project.json", JSON.stringify({ name: "Game", tree }));
	write("extra.luau", "print(shared.Headless.Join().CharacterAdded:Wait())");
	mkdirSync(file("temp"));
	const before = readdirSync(folder, { recursive: true });
	const run = (...args) => node("tools/cli/bin.mjs", ["play", ...args], { TMPDIR: file("temp") }).stdout;
	assert.equal(run("game.project.json"), "main\n");
	assert.equal(run("extra.luau", "--place", "game.project.json"), "main\nPlayer1\n");
	assert.deepEqual(readdirSync(folder, { recursive: true }), before);
});

test("a label whose Font was set can be saved", () => {
	const saving = play('Instance.new("TextLabel", workspace).Font = Enum.Font.Arcade', "--save", "label.rbxm");
	const { stdout } = play("print(workspace.TextLabel.FontFace.Family)", "--load", "label.rbxm");
	assert.match(stdout, /PressStart2P/, saving.stderr);
});
