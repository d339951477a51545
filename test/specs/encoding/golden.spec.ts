import { AttributeManager, AttributeMap } from "../../../src";
import { expectSame, folder, tableOf } from "../helpers";
import { inLimitedPlace } from "../helpers/headless";
import { ALL_SAMPLES, AWKWARD_NUMBERS } from "../helpers/samples";

// Users' places hold texts like these. Add to them; never change one.
const TEXTS: Array<[text: string, value: unknown]> = [
	["~AK1:0[", []],
	['~AK1:2{4"Gold5"Items5,1[5"Sword', { Gold: 5, Items: ["Sword"] }],
	[
		'~AK1:2[2{2"Id2"On1"aT0}2^F',
		[
			{ Id: "a", On: true },
			{ Id: "a", On: false },
		],
	],
	['~AK1:4(F0,1,1,#2.5,2,1"x3,', tableOf([false, 0], [1, 1], [2.5, 2], ["x", 3])],
	[
		"~AK1:11[0,#-0,#nan,#inf,#-inf,#9007199254740992,#1000000000000000,999999999999999,#5e-324,#-7,#1e+308,",
		AWKWARD_NUMBERS,
	],
	['~AK1:7"~AK1:0[', "~AK1:0["],
	['~AK1:1[7"Größe', ["Größe"]],
	["~AK1:3%AID/", ALL_SAMPLES.binary],
	["~AK1:5$AAFhYmM", ALL_SAMPLES.buffer],
];

const DATATYPE_TEXTS: Record<string, string> = {
	Axes: "3xTFT",
	BrickColor: "1b1004,",
	CFrame: "12c1,2,3,0,#0.6,#-0.8,0,#0.8,#0.6,1,0,0,",
	Color3: "3k#0.5,#0.1,1,",
	ColorSequence: "8g0,1,0,0,1,0,#0.1,1,",
	ColorSequenceKeypoint: "4m#0.5,1,0,#0.1,",
	DateTime: "1t1700000000123,",
	EnumItem: '2e8"Material4"Wood',
	Faces: "6oFTFFFT",
	Font: '3f40"rbxasset://fonts/families/Creepster.json4"Bold6"Italic',
	NumberRange: "2n#0.1,10,",
	NumberSequence: "6s#0.25,0,1,0,1,#0.1,",
	NumberSequenceKeypoint: "3l#0.1,#0.5,2,",
	PhysicalProperties: "6p#0.7,#0.3,#0.5,2,3,1,",
	Ray: "6y1,2,3,0,#-0.1,0,",
	Rect: "4r1,2,#3.3,4,",
	Region3: "6z#-1,0,1,3,4,5,",
	Region3int16: "6j#-1,0,1,3,4,5,",
	TweenInfo: '6a#0.3,6"Bounce2"In#-1,T#0.1,',
	UDim: "2u#0.1,#-100,",
	UDim2: "4d#0.5,10,#0.7,30,",
	Vector2: "2w#0.1,#-50,",
	Vector2int16: "2h#-32768,32767,",
	Vector3: "3v#0.1,2,3000000000,",
	Vector3int16: "3i1,#-2,3,",
};

const PACKED_TOKENS: Array<[token: string, value: defined]> = [
	["!#'5G>8dkN7", 1 / 3],
	["!hTF_N%pt^t", -1e300],
	["Vr/=l6ceES7)<WI<", ALL_SAMPLES.Vector3],
	["Wr/=l6.[QHa", ALL_SAMPLES.Vector2],
	["Kb\\*87r/=l68abE7", ALL_SAMPLES.Color3],
	["C8abE7ceES7N=7Z7#####Znh:7tm+L`#####I=;@7Znh:78abE7##########", ALL_SAMPLES.CFrame],
	["=8abE7ceES7b\\*87h41", new CFrame(1, 2, 0.5, 0, 1 / -math.huge, -1, 0, 1, 0, 1, 0, 0)],
	["34'größer, as a\\\\n text\\r|\\tends \\p", "größer, as a\\n text\r\n\tends |"],
];

const KEYS = {
	"a b": "_AK-a_20_b",
	RBXa: "_AK-RBXa",
	Größe: "_AK-Gr_C3B6C39F_e",
	AM_x: "_AK-AM_5F_x",
	"_AK.Id": "_AK-_5F_AK.Id",
};

export = () => {
	if (inLimitedPlace) SKIP();

	function expectGolden(text: string, value: unknown) {
		const manager = new AttributeManager(folder());
		manager.Instance.SetAttribute("Old", text);
		expectSame(manager.GetAttribute("Old"), value);
		manager.SetAttribute("New", value);
		expect(manager.Instance.GetAttribute("New")).to.equal(text);
	}

	it("reads and writes format 1", () => {
		for (const [text, value] of TEXTS) expectGolden(text, value);
		for (const [name, text] of pairs(DATATYPE_TEXTS)) expectGolden(`~AK1:1[${text}`, [ALL_SAMPLES[name]]);
	});

	it("reads and writes format 2", () => {
		// Long enough to use up what a writer may spend in format 1.
		const [lines, escaped] = ["a line\n".rep(40), `280'${"a line|".rep(40)}`];
		for (const [token, value] of PACKED_TOKENS) expectGolden(`~AK2:2[${escaped}${token}`, [lines, value]);
		const third = "#0.3333333333333333,";
		expectGolden(`~AK2:14[${third.rep(13)}${PACKED_TOKENS[0][0]}`, table.create(14, 1 / 3));
	});

	it("reads and writes a map's entries", () => {
		const long = "k".rep(100);
		const entries = { "sword-17": 7, "a b/c": [true], [long]: 1 };
		const stored = {
			"_AK.Map.My_2F_Bag/sword-17": 7,
			"_AK.Map.My_2F_Bag/a_20_b/c": "~AK1:1[T",
			"_AK.Map.My_2F_Bag/__BE2229FF75377F21": `~AK1:2[100"${long}1,`,
		};
		const [old, fresh] = [folder(), folder()];
		for (const [key, value] of pairs(stored)) old.SetAttribute(key, value);
		new AttributeMap(fresh, "My/Bag").Replace(entries);
		expectSame([new AttributeMap(old, "My/Bag").GetAll(), fresh.GetAttributes()], [entries, stored]);
	});

	it("reads and writes a stored reference", () => {
		const id = "0123456789ABCDEF0123456789ABCDEF";
		const target = folder("Target");
		target.SetAttribute("_AK.Id", id);
		target.AddTag("_AK.Reference");
		task.wait();
		expectGolden(`~AK1:&${id}0@`, target);
		expectGolden(`~AK1:&${id}2[0@0@`, [target, target]);
	});

	it("reads and writes escaped names", () => {
		for (const [name, key] of pairs(KEYS)) {
			const manager = new AttributeManager(folder());
			manager.SetAttribute(name, 1);
			expectSame(manager.Instance.GetAttributes(), { [key]: 1 });
			expectSame(manager.GetAttributes(), { [name]: 1 });
		}
	});
};
