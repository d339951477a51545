//!native
//!optimize 2
// The packed tokens of format 2, which store the raw float bits of the types that often come in long lists. A NaN is
// never packed, because its bits can differ between equal values.
import { type Layout, WORD_SIZE, words } from "./base85";
import { LARGEST_WHOLE, Tag } from "./syntax";

/** One kind of packed token, and how to decode it. */
export interface Packing extends Layout {
	/** Builds the value from the slot of `words` at `offset`. Returns undefined if the slot's contents are invalid. */
	readonly build: (offset: number) => defined | undefined;
}

/**
 * Writes a value's bits into the slot of `words` at `offset`, and returns the packing to use. Returns undefined if the
 * value is better written as decimals.
 */
export type Packer = (value: never, offset: number) => Packing | undefined;

/**
 * The possible rotation components of an axis-aligned CFrame (0, 1, -0 and -1), indexed by their two-bit code. The
 * three codes of a matrix row are stored as one character, from `0` to `o`.
 */
const ALIGNED_PARTS = [0, 1, 1 / -math.huge, -1];
const FIRST_ROW_DIGITS = 0x303030;

function writeFloats(offset: number, x: number, y: number, z: number): void {
	buffer.writef32(words, offset, x);
	buffer.writef32(words, offset + 4, y);
	buffer.writef32(words, offset + 8, z);
}

function readFloat(offset: number, index: number): number {
	return buffer.readf32(words, offset + index * 4);
}

function buildCFrame(offset: number): CFrame {
	// prettier-ignore
	return new CFrame(
		readFloat(offset, 0), readFloat(offset, 1), readFloat(offset, 2),
		readFloat(offset, 3), readFloat(offset, 4), readFloat(offset, 5),
		readFloat(offset, 6), readFloat(offset, 7), readFloat(offset, 8),
		readFloat(offset, 9), readFloat(offset, 10), readFloat(offset, 11),
	);
}

function alignedPart(rows: number, bit: number): number {
	return ALIGNED_PARTS[bit32.extract(rows, bit, 2)];
}

function buildAlignedCFrame(offset: number): CFrame | undefined {
	const rows = buffer.readu32(words, offset + 12) - FIRST_ROW_DIGITS;
	if (bit32.btest(rows, 0xc0c0c0)) return undefined;
	// prettier-ignore
	return new CFrame(
		readFloat(offset, 0), readFloat(offset, 1), readFloat(offset, 2),
		alignedPart(rows, 0), alignedPart(rows, 2), alignedPart(rows, 4),
		alignedPart(rows, 8), alignedPart(rows, 10), alignedPart(rows, 12),
		alignedPart(rows, 16), alignedPart(rows, 18), alignedPart(rows, 20),
	);
}

/** Every packing, by its tag. */
export const PACKINGS = new Map<number, Packing>();

function define(tag: Tag, wordCount: number, build: Packing["build"], rowCount = 0): Packing {
	const packing = { tag, wordCount, size: 1 + wordCount * WORD_SIZE + rowCount, build };
	PACKINGS.set(tag, packing);
	return packing;
}

const ALIGNED_CFRAME = define(Tag.AlignedCFrame, 3, buildAlignedCFrame, 3);
const CFRAME = define(Tag.CFrame, 12, buildCFrame);
const COLOR3 = define(
	Tag.Color3,
	3,
	(offset) => new Color3(readFloat(offset, 0), readFloat(offset, 1), readFloat(offset, 2)),
);
const DOUBLE = define(Tag.Double, 2, (offset) => buffer.readf64(words, offset));
const VECTOR2 = define(Tag.Vector2, 2, (offset) => new Vector2(readFloat(offset, 0), readFloat(offset, 1)));
const VECTOR3 = define(
	Tag.Vector3,
	3,
	(offset) => new Vector3(readFloat(offset, 0), readFloat(offset, 1), readFloat(offset, 2)),
);

/**
 * Packs a number, unless it is not finite, fits a `Whole` token, or is a short decimal that a person might have typed.
 * Those numbers stay readable in the text.
 */
export function packNumber(value: number, offset: number): Packing | undefined {
	const isShortDecimal = math.abs(value) < 1e9 && math.round(value * 1e6) / 1e6 === value;
	if (isShortDecimal || value - value !== 0 || (value > 0 && value <= LARGEST_WHOLE && math.floor(value) === value))
		return;
	buffer.writef64(words, offset, value);
	return DOUBLE;
}

function isShort(part: number): boolean {
	return math.floor(part) === part && math.abs(part) < 1000;
}

function isWorthPacking(x: number, y: number, z: number): boolean {
	return x === x && y === y && z === z && !(isShort(x) && isShort(y) && isShort(z));
}

function packColor3({ R, G, B }: Color3, offset: number): Packing | undefined {
	writeFloats(offset, R, G, B);
	return isWorthPacking(R, G, B) ? COLOR3 : undefined;
}

function packVector2({ X, Y }: Vector2, offset: number): Packing | undefined {
	writeFloats(offset, X, Y, 0);
	return isWorthPacking(X, Y, 0) ? VECTOR2 : undefined;
}

function packVector3({ X, Y, Z }: Vector3, offset: number): Packing | undefined {
	writeFloats(offset, X, Y, Z);
	return isWorthPacking(X, Y, Z) ? VECTOR3 : undefined;
}

/** Returns a rotation component's index in `ALIGNED_PARTS`, or 64 if the component is not in that list. */
function bitsOf(part: number): number {
	if (part === 0) return 1 / part > 0 ? 0 : 2;
	return part === 1 || part === -1 ? 2 - part : 64;
}

function packCFrame(frame: CFrame, offset: number): Packing | undefined {
	const [x, y, z, a, b, c, d, e, f, g, h, i] = frame.GetComponents();
	const sum = x + y + z + a + b + c + d + e + f + g + h + i;
	if (sum !== sum) return undefined;
	writeFloats(offset, x, y, z);

	const top = bitsOf(a) + bitsOf(b) * 4 + bitsOf(c) * 16;
	const middle = bitsOf(d) + bitsOf(e) * 4 + bitsOf(f) * 16;
	const bottom = bitsOf(g) + bitsOf(h) * 4 + bitsOf(i) * 16;
	if (math.max(top, middle, bottom) < 64) {
		buffer.writeu32(words, offset + 12, top + middle * 0x100 + bottom * 0x10000 + FIRST_ROW_DIGITS);
		return ALIGNED_CFRAME;
	}
	writeFloats(offset + 12, a, b, c);
	writeFloats(offset + 24, d, e, f);
	writeFloats(offset + 36, g, h, i);
	return CFRAME;
}

/** The packer for each type that can be packed, by its `typeof` name. */
export const PACKERS: Readonly<Record<string, Packer | undefined>> = {
	CFrame: packCFrame,
	Color3: packColor3,
	number: packNumber,
	Vector2: packVector2,
	Vector3: packVector3,
};
