//!native
//!optimize 2
import { createSizedTable, type Table } from "../../support/tables";
import { type Datatype, DATATYPES, partKind } from "../datatypes";
import { base64Size, readBase64 } from "./base64";
import { LONGEST_RUN, readRun, SLOT_SIZE } from "./base85";
import { unescape } from "./escapes";
import { type Packing, PACKINGS } from "./packings";
import { headerSize, MAX_BYTES, MAX_DEPTH, Tag } from "./syntax";

/** The result of decoding: the value, or a `problem` that says why the text could not be decoded. */
export interface Decoding {
	readonly value?: unknown;
	readonly problem?: string;
	/** True if the value contains a buffer or a Font, which cannot be frozen. */
	readonly isMutable?: boolean;
}

const NAMED_NUMBERS: Record<string, number | undefined> = { nan: 0 / 0, inf: math.huge, "-inf": -math.huge };
const PART_TYPES: Record<string, string> = { f: "number", i: "number", b: "boolean", s: "string" };
const POINT = 46;
/**
 * The spare bytes after the text in the input buffer, enough for the longest packed token. The first spare byte is 0,
 * which is neither a tag nor a digit, so reads need no bounds check.
 */
const PADDING = 72;
/** A reusable input buffer, so that decoding a short text allocates no buffer. */
const SHARED_INPUT = buffer.create(4096);

const DATATYPE_NAMES = new Map<number, string>();
for (const [name, datatype] of pairs(DATATYPES)) DATATYPE_NAMES.set(datatype.tag.byte()[0], name);

// The decoder's state can be shared by all calls. Decoding calls no user code, so only one decoding runs at a time.
let text = "";
let input = SHARED_INPUT;
let position = 0;
/**
 * How many more values the text may declare. Every value takes at least one byte, so the counts in a valid text add up
 * to no more than the text's size.
 */
let remainingValues = 0;
let strings: string[] = [];
let keySets: string[][] = [];
/** A template table for each key set that is repeated. Cloning a table of the right size is faster than growing one. */
let templates: Map<number, Table> | undefined;
let targets: ReadonlyArray<Instance | undefined> | undefined;
let targetCount = 0;
let allowsPacked = false;
let isFrozen = false;
let isMutable = false;

function failAtPosition(reason: string): never {
	error(position > text.size() ? "the text is cut short" : `${reason} at byte ${position}`, 0);
}

function reserveValues(count: number): void {
	remainingValues -= count;
	if (remainingValues < 0) failAtPosition("a count larger than the text");
}

function readBytes(count: number): buffer {
	const start = position;
	position += base64Size(count);
	return (position <= text.size() ? readBase64(input, start, count) : undefined) ?? failAtPosition("invalid base64");
}

function readNewRecord(count: number, depth: number): Table {
	reserveValues(count * 2);
	const keys = table.create<string>(count);
	for (const index of $range(0, count - 1)) {
		const key = read(MAX_DEPTH);
		keys[index] = typeIs(key, "string") ? key : failAtPosition("a key that is not a string");
	}
	keySets.push(keys);

	const record = createSizedTable(count);
	for (const key of keys) {
		if (record.has(key)) failAtPosition("a key that is repeated");
		record.set(key, read(depth));
	}
	return record;
}

function makeTemplate(index: number): Table {
	const template = createSizedTable(keySets[index].size());
	for (const key of keySets[index]) template.set(key, false);
	(templates ??= new Map()).set(index, template);
	return template;
}

/** Reads a run of packed tokens with the same tag into `list`, from index `first`. Returns how many were read. */
function readPackedRun(packing: Packing, list: unknown[], first: number, maxCount: number): number {
	const { size, build } = packing;
	const count = readRun(
		input,
		position,
		math.min(maxCount, LONGEST_RUN, (text.size() - position).idiv(size)),
		packing,
	);
	for (const index of $range(0, count - 1))
		list[first + index] = build(index * SLOT_SIZE) ?? failAtPosition("invalid digits");
	position += count * size;
	return count;
}

function readList(count: number, depth: number): unknown[] {
	reserveValues(count);
	const list = table.create<unknown>(count);
	let index = 0;
	while (index < count) {
		const packing = allowsPacked ? PACKINGS.get(buffer.readu8(input, position)) : undefined;
		const runLength = packing ? readPackedRun(packing, list, index, count - index) : 0;
		if (runLength === 0) list[index] = read(depth);
		index += runLength === 0 ? 1 : runLength;
	}
	return list;
}

function readTable(tag: number, count: number, depth: number): unknown {
	if (depth > MAX_DEPTH) failAtPosition(`tables nested more than ${MAX_DEPTH} levels deep`);
	let result: Table;
	if (tag === Tag.List) {
		result = readList(count, depth) as unknown as Table;
	} else if (tag === Tag.Map) {
		reserveValues(count);
		result = new Map();
		for (let remaining = count; remaining > 0; remaining--) {
			const key = read(MAX_DEPTH);
			const isKey = typeIs(key, "string") || typeIs(key, "boolean") || (typeIs(key, "number") && key === key);
			if (!isKey || result.has(key)) failAtPosition("a key that is repeated or cannot be one");
			result.set(key, read(depth));
		}
	} else if (tag === Tag.NewRecord) {
		result = readNewRecord(count, depth);
	} else {
		const keys = keySets[count] ?? failAtPosition("an unknown record");
		reserveValues(keys.size());
		result = table.clone(templates?.get(count) ?? makeTemplate(count));
		for (const key of keys) result.set(key, read(depth));
	}
	return isFrozen ? table.freeze(result) : result;
}

function readPacked(tag: number, depth: number): unknown {
	const packing = allowsPacked && (depth <= MAX_DEPTH || tag === Tag.Double) ? PACKINGS.get(tag) : undefined;
	if (!packing) failAtPosition("an unexpected character");
	const start = position - 1;
	position = start + packing.size;
	const value = readRun(input, start, 1, packing) === 1 ? packing.build(0) : undefined;
	return value ?? failAtPosition("invalid digits");
}

function readEscaped(count: number): string {
	position += count;
	const value = position <= text.size() ? unescape(input, position - count, count) : undefined;
	return value ?? failAtPosition("an invalid escape");
}

function readDatatype(name: string, datatype: Datatype, count: number): unknown {
	const width = datatype.signature.size();
	if (datatype.repeats ? count === 0 || count % width !== 0 : count !== width)
		failAtPosition(`a ${name} of the wrong size`);
	reserveValues(count);

	const parts = new Array<unknown>();
	for (const index of $range(0, count - 1)) {
		const kind = partKind(datatype, index);
		const part = read(MAX_DEPTH + 1);
		if (type(part) !== PART_TYPES[kind] || (kind === "i" && (part as number) % 1 !== 0))
			failAtPosition(`an invalid ${name}`);
		parts[index] = part;
	}
	const [isBuilt, value] = pcall(datatype.build, parts as never);
	return isBuilt && typeOf(value) === name ? value : failAtPosition(`an invalid ${name}`);
}

function readUncommon(tag: number, count: number, depth: number): unknown {
	if (tag === Tag.BinaryString || (tag === Tag.EscapedString && allowsPacked)) {
		const value = tag === Tag.BinaryString ? buffer.tostring(readBytes(count)) : readEscaped(count);
		strings.push(value);
		return value;
	} else if (tag === Tag.Buffer) {
		isMutable = true;
		return readBytes(count);
	} else if (tag === Tag.Reference) {
		return count < targetCount ? targets![count] : failAtPosition("an unknown reference");
	}
	const name = DATATYPE_NAMES.get(tag);
	// Only a datatype's parts are read at a depth above `MAX_DEPTH`, and a part cannot be another datatype.
	if (name === undefined || depth > MAX_DEPTH) failAtPosition("an unexpected character");
	isMutable ||= name === "Font";
	return readDatatype(name, DATATYPES[name]!, count);
}

function readAnyFloat(first: number): number {
	const [comma] = text.find(",", first + 1, true);
	position = comma ?? text.size() + 1;
	const digits = text.sub(first + 1, position - 1);
	return (
		(comma === undefined ? undefined : (NAMED_NUMBERS[digits] ?? tonumber(digits))) ??
		failAtPosition("an invalid number")
	);
}

/**
 * Reads a `Float` token, with a fast path for short decimals, which are the most common. Their digits and their power
 * of ten are both exact, so one division gives the same result as `tonumber`.
 */
function readFloat(first: number): number {
	const source = input;
	let [digits, divisor] = [0, 0];
	for (const at of $range(first, first + 7)) {
		const byte = buffer.readu8(source, at);
		if (byte >= 48 && byte <= 57) {
			digits = digits * 10 + (byte - 48);
			divisor *= 10;
		} else if (byte === POINT && divisor === 0) {
			divisor = 1;
		} else if (byte === Tag.Whole && divisor > 1) {
			position = at + 1;
			return digits / divisor;
		} else {
			break;
		}
	}
	return readAnyFloat(first);
}

/** Reads the value at `position`, and moves `position` past it. `depth` is the number of enclosing tables. */
function read(depth: number): unknown {
	const source = input;
	let at = position;
	let tag = buffer.readu8(source, at);

	if (tag < 48 || tag > 57) {
		position = at + 1;
		if (tag === Tag.False) return false;
		if (tag === Tag.True) return true;
		return tag === Tag.Float ? readFloat(at + 1) : readPacked(tag, depth);
	}

	let count = 0;
	while (tag >= 48 && tag <= 57) {
		count = count * 10 + (tag - 48);
		at += 1;
		tag = buffer.readu8(source, at);
	}
	position = at + 1;

	if (tag === Tag.Whole) return count;
	if (tag === Tag.RepeatedString) return strings[count] ?? failAtPosition("an unknown string");
	if (tag === Tag.String) {
		position = at + 1 + count;
		if (at + count >= text.size()) failAtPosition("a string longer than the text");
		const value = buffer.readstring(source, at + 1, count);
		strings.push(value);
		return value;
	}
	if (tag === Tag.RepeatedRecord || tag === Tag.List || tag === Tag.NewRecord || tag === Tag.Map) {
		return readTable(tag, count, depth + 1);
	}
	return readUncommon(tag, count, depth);
}

function readRoot(): unknown {
	const value = read(0);
	if (position !== text.size()) failAtPosition("text after the end of the value");
	return value;
}

/**
 * Decodes a text of format 1, or of format 2 if `mayBePacked` is set. `idCount` is the number of ids in the text's
 * header, and `resolved` holds the Instance for each id whose target was found. `shouldFreeze` freezes the tables.
 */
export function decode(
	stored: string,
	mayBePacked: boolean,
	idCount: number,
	resolved: ReadonlyArray<Instance | undefined> | undefined,
	shouldFreeze: boolean,
): Decoding {
	const size = stored.size();
	if (size > MAX_BYTES) return { problem: `the text is longer than ${MAX_BYTES} bytes` };
	const isSmall = size + PADDING <= buffer.len(SHARED_INPUT);
	text = stored;
	input = isSmall ? SHARED_INPUT : buffer.create(size + PADDING);
	buffer.writestring(input, 0, stored);
	buffer.writeu8(input, size, 0);
	position = headerSize(idCount);
	remainingValues = size;
	targets = resolved;
	targetCount = idCount;
	allowsPacked = mayBePacked;
	isFrozen = shouldFreeze;
	isMutable = false;

	const [isOk, result] = pcall(readRoot);
	text = "";
	input = SHARED_INPUT;
	targets = undefined;
	templates = undefined;
	if (isSmall) {
		strings.clear();
		keySets.clear();
	} else {
		[strings, keySets] = [[], []];
	}
	return isOk ? { value: result, isMutable } : { problem: tostring(result) };
}
