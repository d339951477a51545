//!native
//!optimize 2
// The values that come by the hundred, as the bits of their floats. A NaN is never packed, as its bits can differ
// between equal values.
import { type Layout, WORD_SIZE, words } from "./base85";
import { LARGEST_WHOLE, Tag } from "./syntax";

export interface Packing extends Layout {
	/** Makes the value from the slot of `words` at an offset. It gives nothing if that is not valid. */
	readonly build: (at: number) => defined | undefined;
}

/** Fills the slot at an offset and says how to write it, or gives nothing if the value is better written as decimals. */
export type Packer = (value: never, at: number) => Packing | undefined;

/** An aligned CFrame's rotation parts, by their two bits. A row is one digit, from `0` to `o`. */
const ALIGNED_PARTS = [0, 1, 1 / -math.huge, -1];
const FIRST_ROW_DIGITS = 0x303030;

function put(at: number, x: number, y: number, z: number): void {
	buffer.writef32(words, at, x);
	buffer.writef32(words, at + 4, y);
	buffer.writef32(words, at + 8, z);
}

function float(at: number, index: number): number {
	return buffer.readf32(words, at + index * 4);
}

function buildCFrame(at: number): CFrame {
	// prettier-ignore
	return new CFrame(
		float(at, 0), float(at, 1), float(at, 2),
		float(at, 3), float(at, 4), float(at, 5),
		float(at, 6), float(at, 7), float(at, 8),
		float(at, 9), float(at, 10), float(at, 11),
	);
}

function alignedPart(rows: number, bit: number): number {
	return ALIGNED_PARTS[bit32.extract(rows, bit, 2)];
}

function buildAlignedCFrame(at: number): CFrame | undefined {
	const rows = buffer.readu32(words, at + 12) - FIRST_ROW_DIGITS;
	if (bit32.btest(rows, 0xc0c0c0)) return undefined;
	// prettier-ignore
	return new CFrame(
		float(at, 0), float(at, 1), float(at, 2),
		alignedPart(rows, 0), alignedPart(rows, 2), alignedPart(rows, 4),
		alignedPart(rows, 8), alignedPart(rows, 10), alignedPart(rows, 12),
		alignedPart(rows, 16), alignedPart(rows, 18), alignedPart(rows, 20),
	);
}

/** By tag. */
export const PACKINGS = new Map<number, Packing>();

function define(tag: Tag, wordCount: number, build: Packing["build"], rowCount = 0): Packing {
	const packing = { tag, wordCount, size: 1 + wordCount * WORD_SIZE + rowCount, build };
	PACKINGS.set(tag, packing);
	return packing;
}

const ALIGNED_CFRAME = define(Tag.AlignedCFrame, 3, buildAlignedCFrame, 3);
const CFRAME = define(Tag.CFrame, 12, buildCFrame);
const COLOR3 = define(Tag.Color3, 3, (at) => new Color3(float(at, 0), float(at, 1), float(at, 2)));
const DOUBLE = define(Tag.Double, 2, (at) => buffer.readf64(words, at));
const VECTOR2 = define(Tag.Vector2, 2, (at) => new Vector2(float(at, 0), float(at, 1)));
const VECTOR3 = define(Tag.Vector3, 3, (at) => new Vector3(float(at, 0), float(at, 1), float(at, 2)));

/** Numbers that people type stay readable, as do the whole numbers that have a token of their own. */
export function packNumber(value: number, at: number): Packing | undefined {
	const isTyped = math.abs(value) < 1e9 && math.round(value * 1e6) / 1e6 === value;
	if (isTyped || value - value !== 0 || (value > 0 && value <= LARGEST_WHOLE && math.floor(value) === value)) return;
	buffer.writef64(words, at, value);
	return DOUBLE;
}

function isShort(part: number): boolean {
	return math.floor(part) === part && math.abs(part) < 1000;
}

function isWorthPacking(x: number, y: number, z: number): boolean {
	return x === x && y === y && z === z && !(isShort(x) && isShort(y) && isShort(z));
}

function packColor3({ R, G, B }: Color3, at: number): Packing | undefined {
	put(at, R, G, B);
	return isWorthPacking(R, G, B) ? COLOR3 : undefined;
}

function packVector2({ X, Y }: Vector2, at: number): Packing | undefined {
	put(at, X, Y, 0);
	return isWorthPacking(X, Y, 0) ? VECTOR2 : undefined;
}

function packVector3({ X, Y, Z }: Vector3, at: number): Packing | undefined {
	put(at, X, Y, Z);
	return isWorthPacking(X, Y, Z) ? VECTOR3 : undefined;
}

/** Far above 3 for a part that is not one of `ALIGNED_PARTS`. */
function bitsOf(part: number): number {
	if (part === 0) return 1 / part > 0 ? 0 : 2;
	return part === 1 || part === -1 ? 2 - part : 64;
}

function packCFrame(frame: CFrame, at: number): Packing | undefined {
	const [x, y, z, a, b, c, d, e, f, g, h, i] = frame.GetComponents();
	const sum = x + y + z + a + b + c + d + e + f + g + h + i;
	if (sum !== sum) return undefined;
	put(at, x, y, z);

	const top = bitsOf(a) + bitsOf(b) * 4 + bitsOf(c) * 16;
	const middle = bitsOf(d) + bitsOf(e) * 4 + bitsOf(f) * 16;
	const bottom = bitsOf(g) + bitsOf(h) * 4 + bitsOf(i) * 16;
	if (math.max(top, middle, bottom) < 64) {
		buffer.writeu32(words, at + 12, top + middle * 0x100 + bottom * 0x10000 + FIRST_ROW_DIGITS);
		return ALIGNED_CFRAME;
	}
	put(at + 12, a, b, c);
	put(at + 24, d, e, f);
	put(at + 36, g, h, i);
	return CFRAME;
}

/** By the name that `typeof` gives. */
export const PACKERS: Readonly<Record<string, Packer | undefined>> = {
	CFrame: packCFrame,
	Color3: packColor3,
	number: packNumber,
	Vector2: packVector2,
	Vector3: packVector3,
};
