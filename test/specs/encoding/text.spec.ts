import { HttpService } from "@rbxts/services";
import { AttributeManager, isSupportedType } from "../../../src";
import { decodeMarked, isMarked } from "../../../src/encoding/stored";
import { idsOf } from "../../../src/encoding/text/syntax";
import { getStored } from "../../../src/storage";
import { expectContains, expectRefusal, expectSame, folder, tableOf } from "../helpers";
import { inLimitedPlace } from "../helpers/headless";
import { ALL_SAMPLES, AWKWARD_NUMBERS, inventory, nested, randomValue } from "../helpers/samples";

export = () => {
	function store(value: unknown) {
		const manager = new AttributeManager(folder());
		manager.SetAttribute("A", value);
		return { text: getStored(manager.Instance, "A") as string, readBack: manager.GetAttribute("A") };
	}

	function roundTrip(value: unknown) {
		const { text, readBack } = store(value);
		expectSame(readBack, value);
		expect(utf8.len(text)[0]).to.be.a("number");
		for (const [, code] of utf8.codes(text)) assert(code >= 32 && (code < 127 || code > 159), text);
		return text;
	}

	const decode = (text: string) => decodeMarked(text, idsOf(text).size(), [], false);

	describe("round trips", () => {
		it("keeps binary strings and control characters, in text that has none", () => {
			roundTrip({ s: string.char(0, 128) });
			roundTrip(["line\nbreak", "\x7f", utf8.char(0x85), string.char(0xed, 0xa0, 0x80), "日本語", ""]);
			roundTrip(string.char(255));
		});

		it("keeps keys and their types", () => {
			roundTrip(tableOf([5, "a"]));
			roundTrip(tableOf([1, 1], ["x", 2]));
			roundTrip(tableOf([1, "a"], ["1", "b"], [true, "c"], [false, "d"], [0, "e"], [-0.5, "f"], [3, "g"]));
			roundTrip([[], [[]], {}]);
		});

		it("keeps awkward numbers", () => {
			roundTrip(AWKWARD_NUMBERS);
			expect(1 / (store([1 / -math.huge]).readBack as number[])[0]).to.equal(-math.huge);
		});

		it("keeps every component of every datatype, alone and nested", () => {
			roundTrip([CFrame.Angles(1, 2, 3)]);
			roundTrip([new Color3(0.5, 0.5, 0.5)]);
			roundTrip({ Deep: [ALL_SAMPLES] });
			for (const [, value] of pairs(ALL_SAMPLES)) expectSame(store(value).readBack, value);
		});

		it("takes a table that is used twice", () => {
			const twice = { A: 1 };
			roundTrip([twice, { Again: twice }]);
		});

		it("keeps a string that looks like stored text", () => {
			for (const text of [store([1]).text, "~AK1:", "~AK99:x"]) roundTrip(text);
			for (const text of ["hello", "AM_table | [1]", "~AK47", "[1]"])
				expectSame(store(text), { text, readBack: text });
		});

		it("keeps seeded random values, and writes them the same again", () => {
			const random = new Random(2024);
			for (let round = 0; round < 400; round++) {
				const value = randomValue(random);
				expect(store(store(value).readBack).text).to.equal(roundTrip(value));
			}
		});
	});

	describe("format 2", () => {
		const versionOf = (value: unknown) => roundTrip(value).sub(4, 4);
		const many = (value: defined) => table.create(100, value);

		it("is not used for a value that needs nothing new, however large", () => {
			const few = { At: CFrame.Angles(1, 2, 3), Rate: 1 / 3, Note: "a\nb", Tint: Color3.fromRGB(1, 2, 3) };
			const typed = [-7, 0.125, 1234.5678, math.huge, 0 / 0, new Vector3(1, -2, 3), new UDim2(0.1, 1, 0.2, 2)];
			for (const value of [few, [inventory(), few], many(typed), buffer.create(9999), ["\0".rep(9999)]]) {
				expect(versionOf(value)).to.equal("1");
			}
		});

		it("keeps every bit of what it packs", () => {
			const zero = 1 / -math.huge;
			const values = [
				...[1 / 3, -1e300, 5e-324, 2 ** 63, -(2 ** 53) - 2, 1e15],
				...[new Vector3(0.1, zero, 3e38), new Vector2(math.huge, 0.3), new Color3(0.1, 2, -1)],
				...[CFrame.Angles(1, 2, 3), new CFrame(1, 2, 0.3, -1, zero, 0, 0, 1, zero, 1, 1, -1), CFrame.identity],
			];
			for (const value of values) expect(versionOf(many(value))).to.equal("2");
			for (const text of ["a\\n\n", "\\\r\n\tgröße|\\p", "\nstarts and ends\\"]) {
				expect(versionOf([`${text}${"padding ".rep(4)}`.rep(20)])).to.equal("2");
			}
		});

		it("leaves to format 1's tokens what it cannot hold, or would not shorten", () => {
			const awkward = [
				new Vector3(0 / 0, 1, 2),
				"\t".rep(300),
				`\0${"a\n".rep(200)}`,
				`${utf8.char(0x85)}${"ab\n".rep(200)}`,
			];
			expect(versionOf([many(1 / 3), awkward])).to.equal("2");
			expect(versionOf([awkward, many(awkward[0])])).to.equal("1");
		});

		it("keeps seeded random values, and writes them the same again", () => {
			const random = new Random(2026);
			for (let round = 0; round < 400; round++) {
				const value = [many(1 / 3), randomValue(random)];
				expect(store(store(value).readBack).text).to.equal(roundTrip(value));
			}
		});

		it("packs a list from its start only if a full run of like values opens it", () => {
			const thirds = (count: number) => table.create<defined>(count, 1 / 3);
			expect(roundTrip(thirds(64)).sub(1, 9)).to.equal("~AK2:64[!");
			expect(roundTrip(thirds(63)).sub(1, 9)).to.equal("~AK2:63[#");
			expect(roundTrip([...thirds(63), 5, ...thirds(64)]).sub(1, 10)).to.equal("~AK2:128[#");
			expect(versionOf([1 / 3, ...many(0.5)])).to.equal("1");
		});

		it("keeps lists in which runs of any length meet", () => {
			const random = new Random(64);
			const kinds = [
				1 / 3,
				7,
				"text",
				new Vector3(0.1, 2, 3),
				Vector3.one,
				CFrame.identity,
				CFrame.Angles(1, 2, 3),
			];
			for (let round = 0; round < 40; round++) {
				const list = new Array<defined>();
				for (let run = 0; run < 5; run++) {
					const item = kinds[random.NextInteger(0, kinds.size() - 1)];
					for (const copy of table.create(random.NextInteger(1, 140), item)) list.push(copy);
				}
				roundTrip([list, list[list.size() - 1]]);
			}
		});

		it("meets its sizes", () => {
			const random = new Random(3);
			const listOf = (count: number, make: () => defined) => table.create(count, 0).map(make);
			const number = () => random.NextNumber(-1000, 1000);
			const vector = () => new Vector3(number(), number(), number());
			const turned = new CFrame(0, 0, 0, 0, 0, -1, 0, 1, 0, 1, 0, 0);
			const shapes: Array<[value: unknown, mostBytes: number]> = [
				[inventory(), 2644],
				[listOf(1000, number), 11500],
				[listOf(500, vector), 8700],
				[listOf(500, () => CFrame.Angles(number(), number(), number()).add(vector())), 33000],
				[listOf(500, () => turned.add(vector())), 10000],
				[{ Text: `${"word ".rep(7)}line\n`.rep(500) }, 21000],
			];
			for (const [value, mostBytes] of shapes) {
				const size = roundTrip(value).size();
				assert(size <= mostBytes, `${size} is over ${mostBytes}`);
			}
		});

		it("is damage under the marker of format 1", () => {
			for (const token of ["!##########", "V###############", "2'a|"]) {
				expect(decode(`~AK2:${token}`).value).to.be.ok();
				expectContains(decode(`~AK1:${token}`).problem, "unexpected");
			}
		});

		it("refuses digits and escapes that stand for nothing", () => {
			const tokens = [
				"!wwwww#####",
				"!####x#####",
				'!#####"####',
				"V#### ##########",
				"=###############00p",
				"2'\\x",
				"1'\\",
				"2'\\n",
			];
			for (const token of tokens) {
				expectContains(decode(`~AK2:${token}`).problem, "invalid");
				expectContains(decode(`~AK2:3[!##########${token}T`).problem, "invalid");
			}
		});
	});

	describe("equal values", () => {
		it("give equal text whatever order they were built in", () => {
			const keys: defined[] = ["a", "b", "zz", 1, 2, 3, 40, true];
			const random = new Random(5);
			const texts = new Set<string>();
			for (let round = 0; round < 20; round++) {
				random.Shuffle(keys);
				const [mixed, named, list] = [tableOf(["gone", 1]), tableOf(), tableOf()];
				for (const key of keys) {
					mixed.set(key, key);
					named.set(tostring(key), 0);
					if (typeIs(key, "number") && key < 4) list.set(key, key);
				}
				mixed.delete("gone");
				texts.add(store([mixed, named, list]).text);
			}
			expect(texts.size()).to.equal(1);
		});
	});

	describe("key sets", () => {
		it("are told apart when their keys join to the same text, and numbered anew in each text", () => {
			const [a, b] = [tableOf(["x\0y", 1], ["z", 2]), tableOf(["x", 1], ["y\0z", 2])];
			for (const value of [[a, b, a, b], [b, a, b], [a]]) roundTrip(value);
			const wide = (odd: string) =>
				tableOf(...table.create(70, 0).map((_, index): [string, 1] => [index === 1 ? odd : `k${index}`, 1]));
			roundTrip([wide("k1"), wide("k1!"), wide("k1"), wide("k1!")]);
			expectSame(
				[store([{ A: 1 }, { B: 2 }, { B: 3 }]).text, store([{ B: 2 }, { B: 3 }]).text],
				['~AK1:3[1{1"A1,1{1"B2,1}3,', '~AK1:2[1{1"B2,0}3,'],
			);
		});
	});

	describe("keys that open a text", () => {
		it("are written the same each time, and can be repeated by later strings", () => {
			const long = "line\n".rep(80);
			for (const value of [{ Name: "Name", Other: ["Other"] }, tableOf([long, 1], ["\0", long])]) {
				const first = roundTrip(value);
				expectSame([roundTrip(value), roundTrip(value)], [first, first]);
			}
		});
	});

	describe("refusals", () => {
		it("name the path to what cannot be stored", () => {
			expectRefusal(() => store({ Items: [1, 2, { OnUse: print }] }), "Items[3].OnUse", "a function", '"A"');
			expectRefusal(() => store({ "a b": coroutine.running() }), '["a b"]', "a thread");
			expectRefusal(() => store([setmetatable({}, {})]), "[1]", "metatable");
			expectRefusal(() => store({ Map: tableOf([{}, 1]) }), "Map", "keys");
			expectRefusal(() => store([new Random()]), "Random");
			expect(isSupportedType({ OnUse: print })).to.equal(false);
			expect(isSupportedType(ALL_SAMPLES)).to.equal(true);
		});

		it("name where a cycle closes, however wide it is", () => {
			const cyclic = { Child: {} as Record<string, unknown>, Bulk: buffer.create(100000) };
			cyclic.Child.Up = cyclic;
			expectRefusal(() => store(cyclic), "at Child.Up: the table contains itself");
		});
	});

	describe("limits", () => {
		it("allow 64 levels and no more, both ways", () => {
			roundTrip(nested(64));
			expectRefusal(() => store(nested(65)), "64 levels");
			expectContains(decode(`~AK1:${"1[".rep(65)}T`).problem, "64 levels");
			expectContains(decode(`~AK1:${"3v".rep(5000)}`).problem, "unexpected");
		});

		(inLimitedPlace ? itSKIP : it)("allow 1 MB and no more, both ways", () => {
			const largest = "x".rep(2 ** 20 - '~AK1:1[1048561"'.size());
			expect(store([largest]).text.size()).to.equal(2 ** 20);
			expectRefusal(() => store([`${largest}x`]), "1048576 bytes");
			expectContains(decode(`~AK1:1[1048562"${largest}x`).problem, "1048576 bytes");
		});

		it("stop a table that doubles at every level", () => {
			let bomb: defined = [];
			for (let level = 0; level < 60; level++) bomb = [bomb, bomb];
			expectRefusal(() => store(bomb), "1048576 bytes");
		});

		it("allocate nothing for a length that the text cannot fill", () => {
			const huge = "9".rep(400);
			for (const tag of ["[", "(", "{", '"', "$", "%", "s", "^", "}", "@"]) {
				for (const count of ["999999999", huge]) expect(decode(`~AK1:${count}${tag}T`).problem).to.be.ok();
			}
			expectContains(decode(`~AK1:${"900[".rep(60)}${"T".rep(900)}`).problem, "count larger");
		});

		it("store the inventory in at most 36% of its JSON", () => {
			expect(roundTrip(inventory()).size() <= HttpService.JSONEncode(inventory()).size() * 0.36).to.equal(true);
		});
	});

	describe("damage", () => {
		const texts = () => [
			store({ All: ALL_SAMPLES }).text,
			store([{ A: "x", B: 1.5 }, { A: "x", B: folder() }, tableOf([true, -1], [7, []])]).text,
			store([
				`${"two\nlines\\ ".rep(20)}`,
				1 / 3,
				new Vector3(0.1, 2, 3),
				new Vector2(0.1, 2),
				new Color3(0.1, 0, 1),
				CFrame.Angles(1, 2, 3),
				CFrame.identity,
				folder(),
			]).text,
		];
		function expectClean(problem: string | undefined) {
			// An error of the engine's or of Luau's would carry a script and line.
			if (problem?.match(":%d+:")[0] !== undefined || problem?.match("\n")[0] !== undefined) error(problem);
		}

		it("is found in every truncation", () => {
			for (const text of texts()) {
				for (const size of $range("~AK1:".size(), text.size() - 1)) {
					const { problem } = decode(text.sub(1, size));
					expect(problem).to.be.ok();
					expectClean(problem);
				}
			}
		});

		it("gives a value or a clean refusal for every change of one character", () => {
			let refusals = 0;
			texts().forEach((text, index) => {
				for (const at of $range(1, text.size())) {
					// Every byte in the short text; in the long ones, every byte that means something, and some others.
					const codes =
						index === 1 ? undefined : [..."0129\"#$%(,@FT[^{}cefs&-. \0!'=CKVW\\|powx".byte(1, -1), 255];
					for (const step of $range(0, codes ? codes.size() - 1 : 255)) {
						const changed =
							text.sub(1, at - 1) + string.char(codes ? codes[step] : step) + text.sub(at + 1);
						if (!isMarked(changed)) continue;
						const { value, problem } = decode(changed);
						expectClean(problem);
						if (problem !== undefined) refusals += 1;
						else assert(value !== undefined, changed);
					}
					if (at % 100 === 0) task.wait();
				}
			});
			expect(refusals > 10000).to.equal(true);
		});
	});
};
