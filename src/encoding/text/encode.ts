//!native
//!optimize 2
import { describe, joinPath } from "../../support/errors";
import { Table } from "../../support/tables";
import { DATATYPES, partKind, shortenFloat32 } from "../datatypes";
import { base64Size, writeBase64 } from "./base64";
import { headerSize, MAX_BYTES, MAX_DEPTH, Tag } from "./syntax";

export type Encoding =
	| { readonly body: string; readonly targets: Instance[]; readonly problem?: undefined }
	| { readonly problem: string };

/** Why a value was refused. The trail grows as the refusal climbs back out, so success pays nothing for it. */
interface Refusal {
	readonly reason: string;
	readonly trail: Array<{ container: Table; key: defined }>;
}

/** A sorted list of keys. Shapes form a trie, so that equal lists meet at one node. */
interface Shape {
	readonly longer: Map<string, Shape>;
	keys?: string[];
	members?: Set<defined>;
	index?: number;
}

/** Room for any token that is not a string. */
const SLACK = 48;
const LARGEST_WHOLE = 1e15 - 1;
/** U+0080 to U+009F, as UTF-8. */
const C1_CONTROL = `${string.char(0xc2)}[${string.char(0x80)}-${string.char(0x9f)}]`;
const TOO_LARGE = `the stored text would be longer than ${MAX_BYTES} bytes`;

// One encoding runs at a time: no user code is called, as tables with metatables are refused.
let output = buffer.create(4096);
let capacity = 4096 - SLACK;
let position = 0;
let strings: Map<string, number>;
let stringCount = 0;
let shapes: Shape;
let shapeCount = 0;
let lastShapes: Map<number, Shape>;
let targets: Instance[];
let targetIndices: Map<Instance, number>;

function refuse(reason: string): Refusal {
	return { reason, trail: [] };
}

function within(refusal: Refusal, container: Table, key: defined): Refusal {
	refusal.trail.push({ container, key });
	return refusal;
}

function grow(needed: number): boolean {
	if (needed > MAX_BYTES) return false;
	capacity = math.min(math.max(needed, capacity * 2), MAX_BYTES);
	const larger = buffer.create(capacity + SLACK);
	buffer.copy(larger, 0, output, 0, position);
	output = larger;
	return true;
}

function writeToken(count: number, tag: number): undefined {
	const [target, at] = [output, position];
	if (count < 10) {
		buffer.writeu16(target, at, 48 + count + tag * 0x100);
		position = at + 2;
		return;
	}
	const digits = tostring(count);
	buffer.writestring(target, at, digits);
	buffer.writeu8(target, at + digits.size(), tag);
	position = at + digits.size() + 1;
}

function writeBytes(bytes: buffer, tag: Tag): Refusal | undefined {
	const size = base64Size(buffer.len(bytes));
	if (position + size > capacity && !grow(position + size)) return refuse(TOO_LARGE);
	writeToken(buffer.len(bytes), tag);
	writeBase64(output, position, bytes);
	position += size;
}

/** Looks at four bytes at a time: a top bit shows for one below 32 or above 126. There must be spaces after the text. */
function isPlainAscii(source: buffer, first: number, size: number): boolean {
	for (const offset of $range(first, first + size - 1, 4)) {
		const word = buffer.readu32(source, offset);
		if (bit32.btest(bit32.bor(word, word - 0x20202020, word + 0x01010101), 0x80808080)) return false;
	}
	return true;
}

function isPrintable(text: string): boolean {
	return (
		typeIs(utf8.len(text)[0], "number") &&
		text.find("%c")[0] === undefined &&
		text.find(C1_CONTROL)[0] === undefined
	);
}

function writeNewString(text: string): Refusal | undefined {
	const size = text.size();
	if (position + size > capacity && !grow(position + size)) return refuse(TOO_LARGE);
	strings.set(text, stringCount);
	stringCount += 1;

	const [start, target] = [position, output];
	writeToken(size, Tag.String);
	const first = position;
	buffer.writestring(target, first, text);
	buffer.writeu32(target, first + size, 0x20202020);
	position = first + size;
	if (isPlainAscii(target, first, size) || isPrintable(text)) return;
	position = start;
	return writeBytes(buffer.fromstring(text), Tag.BinaryString);
}

function writeFloat(value: number): undefined {
	const [target, hundredths] = [output, math.round(value * 100)];
	let at = position;
	buffer.writeu8(target, at, Tag.Float);
	if (hundredths > 0 && hundredths < 1000 && hundredths / 100 === value) {
		// Chances and multipliers are the commonest fractions, and their digits are much cheaper to make than to ask for.
		const last = hundredths % 10;
		buffer.writeu32(
			target,
			at + 1,
			0x30302e30 + hundredths.idiv(100) + (hundredths.idiv(10) % 10) * 0x10000 + last * 0x1000000,
		);
		at += last === 0 ? 4 : 5;
	} else {
		const digits = value === value ? tostring(value) : "nan";
		buffer.writestring(target, at + 1, digits);
		at += digits.size() + 1;
	}
	buffer.writeu8(target, at, Tag.Whole);
	position = at + 1;
}

function fitsShape(value: Table, shape: Shape): boolean {
	const members = shape.members!;
	let missing = shape.keys!.size();
	for (const [key] of value) {
		if (!members.has(key)) return false;
		missing -= 1;
	}
	return missing === 0;
}

function writeRecord(value: Table, shape: Shape, depth: number): Refusal | undefined {
	const keys = shape.keys!;
	if (shape.index !== undefined) {
		writeToken(shape.index, Tag.RepeatedRecord);
	} else {
		shape.index = shapeCount;
		shapeCount += 1;
		writeToken(keys.size(), Tag.NewRecord);
		for (const key of keys) {
			const refusal = write(key, depth);
			if (refusal) return refusal;
		}
	}
	for (const key of keys) {
		const refusal = write(value.get(key), depth);
		if (refusal) return within(refusal, value, key);
	}
}

function shapeOf(keys: string[]): Shape {
	table.sort(keys);
	let shape = shapes;
	for (const key of keys) {
		const longer = shape.longer.get(key) ?? { longer: new Map() };
		shape.longer.set(key, longer);
		shape = longer;
	}
	shape.keys ??= keys;
	shape.members ??= new Set<defined>(keys);
	return shape;
}

/** Booleans, then numbers, then strings, which happens to be the order of their type names. */
function isKeyBefore(a: defined, b: defined): boolean {
	if (type(a) !== type(b)) return type(a) < type(b);
	return typeIs(a, "boolean") ? !a && (b as boolean) : (a as number) < (b as number);
}

function writeMap(value: Table, keys: defined[], depth: number): Refusal | undefined {
	for (const key of keys) {
		if (!typeIs(key, "string") && !typeIs(key, "number") && !typeIs(key, "boolean")) {
			return refuse(`expected keys that are strings, numbers or booleans, got ${describe(key)}`);
		}
	}
	table.sort(keys, isKeyBefore);
	writeToken(keys.size(), Tag.Map);
	for (const key of keys) {
		// As a key, -0 is 0.
		const refusal = write(key === 0 ? 0 : key, depth) ?? write(value.get(key), depth);
		if (refusal) return within(refusal, value, key);
	}
}

function writeTable(value: Table, depth: number): Refusal | undefined {
	if (depth > MAX_DEPTH) return refuse(`tables are nested more than ${MAX_DEPTH} levels deep`);
	if (getmetatable(value) !== undefined) return refuse("expected a plain table, got one with a metatable");

	const lastShape = lastShapes.get(depth);
	if (lastShape && fitsShape(value, lastShape)) return writeRecord(value, lastShape, depth);

	const keys = new Array<defined>();
	let [count, stringKeys, highestIndex] = [0, 0, 0];
	for (const [key] of value) {
		keys[count] = key;
		count += 1;
		if (count > MAX_BYTES) return refuse(TOO_LARGE);
		if (typeIs(key, "string")) stringKeys += 1;
		else
			highestIndex = math.max(highestIndex, typeIs(key, "number") && key >= 1 && key % 1 === 0 ? key : math.huge);
	}

	if (count > 0 && stringKeys === count) {
		const shape = shapeOf(keys as string[]);
		lastShapes.set(depth, shape);
		return writeRecord(value, shape, depth);
	}
	if (stringKeys > 0 || highestIndex !== count) return writeMap(value, keys, depth);

	writeToken(count, Tag.List);
	for (const index of $range(1, count)) {
		const refusal = write(value.get(index), depth);
		if (refusal) return within(refusal, value, index);
	}
}

function writeOther(value: unknown): Refusal | undefined {
	if (typeIs(value, "buffer")) return writeBytes(value, Tag.Buffer);
	if (typeIs(value, "Instance")) {
		if (!targetIndices.has(value)) targetIndices.set(value, targets.push(value) - 1);
		writeToken(targetIndices.get(value)!, Tag.Reference);
		return;
	}

	const datatype = DATATYPES[typeOf(value)];
	if (!datatype) return refuse(`expected a value that can be stored, got ${describe(value)}`);
	const parts = datatype.split(value as never);
	writeToken(parts.size(), datatype.tag.byte()[0]);
	for (const index of $range(0, parts.size() - 1)) {
		const part = parts[index];
		const refusal = write(partKind(datatype, index) === "f" ? shortenFloat32(part as number) : part, 0);
		if (refusal) return refusal;
	}
}

function write(value: unknown, depth: number): Refusal | undefined {
	const at = position;
	if (at > capacity && !grow(at)) return refuse(TOO_LARGE);

	let count: number | undefined;
	let tag = Tag.Whole;
	const kind = type(value);
	if (kind === "number") {
		count = value as number;
		if (math.floor(count) !== count || count > LARGEST_WHOLE || 1 / count <= 0) return writeFloat(count);
	} else if (kind === "string") {
		count = strings.get(value as string);
		if (count === undefined) return writeNewString(value as string);
		tag = Tag.RepeatedString;
	} else if (kind === "boolean") {
		buffer.writeu8(output, at, value === true ? Tag.True : Tag.False);
		position = at + 1;
		return;
	} else {
		return kind === "table" ? writeTable(value as Table, depth + 1) : writeOther(value);
	}

	if (count >= 100) return writeToken(count, tag);
	// Most tokens are this short, and one write makes all of one.
	const tens = count.idiv(10);
	buffer.writeu32(
		output,
		at,
		tens === 0 ? 48 + count + tag * 0x100 : 0x3030 + tens + (count - tens * 10) * 0x100 + tag * 0x10000,
	);
	position = at + (tens === 0 ? 2 : 3);
}

/** A cycle shows up as running too deep or too long, with one table twice on the trail. */
function explain({ reason, trail }: Refusal): string {
	const seen = new Set<Table>();
	let path = "";
	for (const index of $range(trail.size() - 1, 0, -1)) {
		const { container, key } = trail[index];
		if (seen.has(container)) return `at ${path}: the table contains itself`;
		seen.add(container);
		path = joinPath(path, key);
	}
	return path === "" ? reason : `at ${path}: ${reason}`;
}

function reset(): void {
	[position, stringCount, shapeCount] = [0, 0, 0];
	strings = new Map();
	shapes = { longer: new Map() };
	lastShapes = new Map();
	targets = [];
	targetIndices = new Map();
}
reset();

/** Writes the body of a stored text. The header needs the targets' ids, and giving those out is a change. */
export function encode(value: unknown): Encoding {
	let refusal = write(value, 0);
	if (!refusal && headerSize(targets.size()) + position > MAX_BYTES) refusal = refuse(TOO_LARGE);
	const result = refusal ? { problem: explain(refusal) } : { body: buffer.readstring(output, 0, position), targets };
	reset();
	return result;
}
