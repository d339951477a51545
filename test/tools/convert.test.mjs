// The file tool on overflow storage, and on Roblox's own Instance attributes.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { assertRefused, blobOf, REQUIRE_KIT, scratch, sized, u32, xmlModel } from "./helpers.mjs";

const { play, write, file, cli } = scratch();

const LEVEL = `${REQUIRE_KIT}
local chest = Instance.new("Part", workspace)
chest.Name = "Chest"
Kit.AttributeManager.new(chest):BulkSet({
	Gold = 5,
	Loot = { Gold = 0, Guard = workspace.Baseplate },
	Story = " <a> ]]> & é\\r\\n" .. string.rep("x", 50),
	[string.rep("n", 51)] = Vector3.new(0.1, 2, 3),
})
chest:SetAttribute("AM_Old", "AM_table | [" .. string.rep("1,", 30) .. "1]")
Kit.AttributeMap.new(chest, "Bag"):Replace({ axe = 1, bow = 2, cap = 3 })
local crowd = Instance.new("Folder", workspace)
crowd.Name = "Crowd"
for index = 1, 80 do
	crowd:SetAttribute("N" .. index, index)
end
crowd:AddTag("Mine")
Instance.new("StringValue", crowd).Value = "kept"`;

const READ = `${REQUIRE_KIT}
local chest = Kit.AttributeManager.new(workspace.Chest):GetAttributes()
print(chest.Gold, chest.Loot.Guard, #chest.Story, #chest.Old, Kit.AttributeMap.new(workspace.Chest, "Bag"):Count())
print(Kit.AttributeManager.new(workspace.Crowd):GetAttribute("N80"), workspace.Crowd:GetTags()[1], workspace.Crowd:FindFirstChildOfClass("StringValue").Value)`;

for (const extension of ["rbxl", "rbxlx", "rbxm", "rbxmx"]) {
	const [level, out] = [`level.${extension}`, `out.${extension}`];
	const chest = extension.startsWith("rbxl") ? "Workspace.Chest" : "Chest";

	test(`convert prepares a .${extension} for the limits, and every value reads as before`, () => {
		assert.equal(play(LEVEL, "--save", level).status, 0);
		assert.match(play("", "--load", level, "--replication=next").stderr, /Removed invalid attribute "Loot"/);
		assert.match(cli("check", level, "--server-authority").stdout, /"Loot": would not replicate.*run convert/);

		const { status, stdout } = cli("convert", level, "--out", out);
		assert.equal(status, 0);
		assert.match(stdout, /"Story": a raw GetAttribute no longer sees it\n[^]*Moved \d+ value\(s\) of 2 instance/);
		assert.doesNotMatch(stdout, /"Loot"|"Gold"/);
		assert.equal(cli("list", out).stdout, cli("list", level).stdout);
		assert.equal(cli("check", out, "--server-authority").status, 0);
		for (const option of ["--authority=server", "--signals=deferred"]) {
			const played = play(READ, "--load", out, option);
			assert.deepEqual([played.stdout, played.stderr], ["5 Baseplate 65 31 3\n80 Mine kept\n", ""]);
		}

		const converted = readFileSync(file(out));
		assert.match(cli("convert", out, "--in-place").stdout, /^Moved 0 value/);
		assert.deepEqual(readFileSync(file(out)), converted);
	});

	test(`set changes, adds, moves and removes values in the overflow storage of a .${extension}`, () => {
		const before = cli("list", out).stdout;
		const set = (...args) => assert.equal(cli("set", out, chest, ...args, "--in-place").status, 0);
		set("Story", "short");
		set("Loot", "{ Gold = 9 }");
		set("Bag", "4", "--key", "dart");
		set("Bag", "nil", "--key", "axe");
		const expected = before
			.replace(/Story = .*/, 'Story = "short"')
			.replace(/Loot = .*/, "Loot = { Gold = 9 }")
			.replace('  Bag["axe"] = 1\n', "")
			.replace('Bag["cap"] = 3\n', '$&  Bag["dart"] = 4\n');
		assert.equal(cli("list", out).stdout, expected);
		assert.equal(cli("check", out, "--server-authority").status, 0);
		const raw = 'print(workspace.Chest:GetAttribute("Story"), workspace.Chest:GetAttribute("Loot"))';
		assert.equal(play(raw, "--load", out, "--replication=next").stdout, "short nil\n");
	});

	test(`an Instance attribute in a .${extension} is listed, healthy, and keeps its target when the file is saved again`, () => {
		const [first, second] = [`first.${extension}`, `second.${extension}`];
		const build = `local chest = Instance.new("Model", workspace)
			chest.Name = "Chest"
			Instance.new("Part", chest).Name = "Door"
			chest:SetAttribute("Opens", chest.Door)
			chest:SetAttribute("Outside", game.Lighting)
			chest:SetAttribute("Title", "Big")`;
		assert.equal(play(build, "--save", first).status, 0);
		const addParts =
			'local door = workspace.Chest.Door door.Parent = nil Instance.new("Part", workspace.Chest) door.Parent = workspace.Chest';
		assert.equal(play(addParts, "--load", first, "--save", second).status, 0);
		assert.equal(cli("set", second, chest, "Gold", "5", "--in-place").status, 0);
		assert.equal(
			cli("list", second).stdout,
			`${chest} (Model)\n  Gold = 5\n  Opens = Instance("${chest}.Door")\n  Outside = Missing(nil)\n  Title = "Big"\n`,
		);
		assert.equal(cli("check", second).status, 0);
		assert.equal(play('print(workspace.Chest:GetAttribute("Opens"):Get())', "--load", second).stdout, "Door\n");
		assert.equal(cli("set", second, chest, "Opens", "nil", "--in-place").status, 0);
		assert.doesNotMatch(cli("list", second).stdout, /Opens/);
	});
}

const item = (className, name, properties = "", children = "") =>
	`<Item class="${className}" referent="${name}${properties.length}"><Properties><string name="Name">${name}</string>${properties}</Properties>${children}</Item>`;
const attributes = (...entries) =>
	`<BinaryString name="AttributesSerialize">${blobOf(...entries).toString("base64")}</BinaryString>`;
const stringValue = (name, text) => item("StringValue", name, `<string name="Value">${text}</string>`);
const TAGGED = `<BinaryString name="Tags">${Buffer.from("_AK.Overflow").toString("base64")}</BinaryString>`;

test("check and set see from the Workspace's settings that the limits apply", () => {
	const holder = item("Folder", "Holder", attributes(["Long", 2, sized("x".repeat(51))]));
	const placeWith = (setting) =>
		write("place.rbxlx", `<roblox version="4">${item("Workspace", "Workspace", setting, holder)}</roblox>`);
	assert.equal(cli("check", placeWith("")).status, 0);
	for (const setting of [
		'<token name="NextGenerationReplication">2</token>',
		'<token name="AuthorityMode">0</token>',
	]) {
		assert.match(
			cli("check", placeWith(setting)).stdout,
			/"Long": would not replicate: its stored text is 51 bytes/,
		);
		assert.equal(cli("set", "place.rbxlx", "Workspace.Holder", "Long", "y".repeat(60), "--in-place").status, 0);
		assert.equal(cli("check", "place.rbxlx").status, 0);
	}
});

test("check reports an instance whose attributes are small but add up to too much", () => {
	const entries = Array.from({ length: 20 }, (_, index) => [`Text${index}`, 2, sized("x".repeat(50))]);
	const name = write("total.rbxmx", xmlModel({ Full: blobOf(...entries) }));
	assert.match(cli("check", name, "--server-authority").stdout, /^Full: its attributes take 1294 bytes/);
	assert.match(cli("convert", name, "--in-place").stdout, /Moved 5 value/);
	assert.equal(cli("check", name, "--server-authority").status, 0);
});

test("damaged overflow storage is reported, and the other values are still listed and changed", () => {
	const children = [
		stringValue("Good", "~AK1:1[1,"),
		stringValue("Cut", "~AK1:2[1,"),
		stringValue("Good", "a second one"),
		stringValue("Hidden", "old"),
		item("IntValue", "Wrong"),
	];
	const folders =
		item("Folder", "_AK.Overflow", TAGGED, children.join("")) +
		item("Folder", "_AK.Overflow") +
		item("Folder", "Stuff", TAGGED);
	const blob = attributes(["Hidden", 2, sized("new")], ["Lost", 2, sized("~AK0:")]);
	const name = write("damaged.rbxmx", `<roblox version="4">${item("Model", "Chest", blob, folders)}</roblox>`);
	const { status, stdout } = cli("check", name);
	assert.equal(status, 1);
	for (const line of [
		/more than one/,
		/renamed to "Stuff"/,
		/"Good".*twice/,
		/"Hidden".*hidden/,
		/"Wrong".*not a StringValue/,
		/"Lost".*missing/,
		/"Cut": cannot be read/,
		/7 problem/,
	]) {
		assert.match(stdout, line);
	}
	assertRefused(cli("set", name, "Chest", "Cut", "[3]", "--in-place"), /cannot be read/);
	assert.equal(cli("set", name, "Chest", "Good", "[2]", "--in-place").status, 0);
	assert.match(cli("list", name).stdout, /Cut = <unreadable.*\n {2}Good = { 2 }\n {2}Hidden = "new"\n$/);
});

test("convert writes nothing if a value is too large for overflow storage, or if it has no output", () => {
	const blob = blobOf(["Long", 2, sized("x".repeat(51))], ["Huge", 2, sized("x".repeat(200_001))]);
	const name = write("huge.rbxmx", xmlModel({ Chest: blob }));
	assertRefused(
		cli("convert", name, "--out", "never.rbxmx"),
		/Chest: Huge cannot go in overflow storage.*200001 bytes/,
	);
	assertRefused(cli("convert", name), /convert needs either --out FILE or --in-place/);
	assert.equal(existsSync(file("never.rbxmx")), false);
});

test("an Instance attribute is written as Roblox is reported to write it", () => {
	assert.match(readFileSync(file("first.rbxmx"), "utf8"), /<\/BinaryString><Ref name="__attrRef_Opens">[^<]+<\/Ref>/);
	const nullReference = Buffer.concat([sized("Outside"), Buffer.from([0x25]), u32(0xffffffff)]);
	assert.ok(readFileSync(file("first.rbxm")).includes(nullReference));
});

test("check passes over templates and conditions in braces, and set keeps other text out of a JSON string", () => {
	const texts = ["{Box == 3 && [Prize]}", "{PlayerName}", "{Alarm > 0}", "{Keys >= 2, Doors != 1}", "{a ? b : c}"];
	const blob = blobOf(...texts.map((text, index) => [`T${index}`, 2, sized(text)]), [
		"Loot",
		2,
		sized('{"Gold": 5}'),
	]);
	const name = write("texts.rbxmx", xmlModel({ Trigger: blob }));
	assert.equal(cli("check", name).stdout, "0 problem(s) in 1 instance(s).\n");
	for (const text of ['"{""Gold"": 6}"', "Gold\t6", "Gold,6", ""]) {
		assertRefused(cli("set", name, "Trigger", "Loot", text, "--in-place"), /would replace valid JSON/);
	}
	assert.equal(cli("set", name, "Trigger", "Loot", '"plain"', "--retype", "--in-place").status, 0);
});
