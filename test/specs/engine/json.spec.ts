import { HttpService, Workspace } from "@rbxts/services";
import { expectSame, tableOf, untyped } from "../helpers";
import { nested } from "../helpers/samples";

const encode = (value: unknown) => HttpService.JSONEncode(value);
const decode = (text: string) => HttpService.JSONDecode(text);

// Each group names the recording of Studio that it checks. These run unchanged in Studio.
export = () => {
	describe("recording json", () => {
		it("writes an exponent only from 1e21 up and from 1e-7 down", () => {
			const numbers = [1 / -math.huge, 1e20, 2 ** 63, 1e21, 0.5, 1e-7, -1e-10, 5e-324];
			expect(encode(numbers)).to.equal(
				"[-0,100000000000000000000,9223372036854776000,1e21,0.5,1e-7,-1e-10,5e-324]",
			);
		});

		it("writes infinities, NaN and buffers as tagged objects", () => {
			const tagged = ["inf", "-inf", "nan"].map((name) => `{"m":null,"t":"numeric","v":"${name}"}`);
			expectSame([math.huge, -math.huge, 0 / 0].map(encode), tagged);
			expect(encode(buffer.create(2))).to.equal('{"m":null,"t":"buffer","base64":"AAA="}');
		});

		it("escapes only quotes, backslashes and control characters, and refuses what is not UTF-8", () => {
			expect(encode(`"\\/\n\t${string.char(0, 31, 127)}é`)).to.equal(
				`"\\"\\\\/\\n\\t\\u0000\\u001F${string.char(127)}é"`,
			);
			expect(() => encode(string.char(255))).to.throw("Can't convert to JSON");
		});

		it("writes a hole, and any value that JSON lacks, as null", () => {
			expect(encode([1, undefined, 3])).to.equal("[1,null,3]");
			expect(encode([print, Workspace, Vector3.one, Enum.Axis.X])).to.equal("[null,null,null,null]");
		});

		it("cuts a number key to a whole one, and refuses a boolean key", () => {
			expectSame([encode(tableOf([1.5, 1])), encode(tableOf([-1, 1]))], ['{"1":1}', '{"-1":1}']);
			expect(() => encode(tableOf([true, 1]))).to.throw("Invalid table key");
		});

		it("writes a shared table twice, and refuses a cycle or 600 levels", () => {
			const list: defined[] = [1];
			expect(encode([list, list])).to.equal("[[1],[1]]");
			list.push(list);
			expect(() => encode(list)).to.throw("cyclic");
			expect(() => encode(nested(600))).to.throw("stack size");
		});

		it("reads escapes, leaves a hole for null, and lets the last of two keys win", () => {
			expect(decode('"\\u00e9\\ud83d\\ude00\\/\\u0000"')).to.equal(`é${utf8.char(0x1f600)}/${string.char(0)}`);
			expectSame(decode(" [ null , 1E+2 , false ] "), tableOf([2, 100], [3, false]));
			expectSame(decode('{"1":1,"1":2,"b":null}'), tableOf(["1", 2]));
			expect(decode(untyped(5))).to.equal(5);
		});

		it("refuses all that the standard does, a lone surrogate, and a number too large", () => {
			const numbers = ["01", "+1", ".5", "NaN", "Infinity", "1e400"];
			const strings = ["'a'", '"a', '"\t"', '"\\x"', '"\\ud83d"'];
			const others = ["", "nul", "true false", "[1,]", "[1 2]", '{"a":1,}', '{"a" 1}'];
			for (const text of [...numbers, ...strings, ...others]) {
				expect(() => decode(text)).to.throw("Can't parse JSON");
			}
		});
	});

	describe("recording json_numbers", () => {
		it("reads the nearest double", () => {
			const tie = "1.00000000000000011102230246251565404236316680908203125";
			const texts = ["195.66666666666666", "9007199254740993", "4.9e-324", tie, `${tie}1`];
			expectSame(
				texts.map((text) => decode(text) as number),
				[587 / 3, 2 ** 53, 5e-324, 1, 1 + 2 ** -52],
			);
		});

		it("keeps the sign of -0.0 but not of -0", () => {
			expectSame([decode("-0.0"), decode("-0")], [1 / -math.huge, 0]);
		});

		it("writes the highest last digit that gives the number back", () => {
			expect(encode([0.1 + 0.2, 1 / 3, 2 ** 53])).to.equal(
				"[0.30000000000000007,0.3333333333333333,9007199254740992]",
			);
		});

		it("gives back doubles of every size", () => {
			const random = new Random(1);
			for (const exponent of $range(-300, 300)) {
				const value = random.NextNumber(-1, 1) * 10 ** exponent;
				expect(decode(encode(value))).to.equal(value);
			}
		});
	});
};
