//!native
//!optimize 2
import { describe, joinPath } from "../../support/errors";
import { createSizedTable, type Table } from "../../support/tables";
import { type Datatype, DATATYPES, partKind, shortenFloat32 } from "../datatypes";
import { base64Size, writeBase64 } from "./base64";
import { LONGEST_RUN, SLOT_SIZE, writeRun } from "./base85";
import { escape, isPrintable, writeEscaped } from "./escapes";
import { findKeySet, type KeySet, getCachedKeySet, trimKeySets } from "./keySets";
import { PACKERS, type Packing, packNumber } from "./packings";
import { FIRST_MARKER, headerSize, LARGEST_WHOLE, MARKER_SIZE, MAX_BYTES, MAX_DEPTH, Tag } from "./syntax";

/** The result of encoding: the text and the Instances that it refers to, or why the value cannot be encoded. */
export type Encoding =
	/** The text does not contain its targets' ids yet, because assigning an id modifies the target. See `withIds`. */
	| { readonly text: string; readonly targets?: Instance[]; readonly problem?: undefined }
	| { readonly problem: string };

/**
 * Why a value cannot be encoded. `trail` is the path to the value, innermost table first. The path is built as the
 * failure is returned up the call stack, so a successful encoding spends no time on it.
 */
interface EncodeFailure {
	readonly reason: string;
	readonly trail: Array<{ container: Table; key: defined }>;
}

/** The bytes that the output buffer has beyond `capacity`, which are enough for any token that is not a string. */
const SPARE_BYTES = 80;
/**
 * How many bytes may be written in format 1 for values that format 2 would shorten. Packing starts only once this
 * budget is spent, so a text with few such values stays in format 1.
 */
const UNPACKED_BUDGET = 256;
/** The most strings for which the `strings` table is reused between texts. */
const FEW_STRINGS = 32;
const VERSION_OFFSET = 3;
const TOO_LARGE = `the stored text would be longer than ${MAX_BYTES} bytes`;

// The encoder's state can be shared by all calls. Tables with metatables are rejected, so encoding calls no user code
// and only one encoding runs at a time.
let output = buffer.create(4096);
buffer.writestring(output, 0, FIRST_MARKER);
let capacity = 4096 - SPARE_BYTES;
let position = 0;
let unpackedBudget = 0;
/** Where the last token of format 2 ends, or 0 if there is none. */
let packedEnd = 0;
/** The index of each string that has been written, so that a repeat can be written as a `RepeatedString` token. */
let strings = new Map<string, number>();
let stringCount = 0;
let currentTextId = 0;
let keySetCount = 0;
let targets: Instance[] | undefined;
let targetIndices: Map<Instance, number> | undefined;

function createFailure(reason: string): EncodeFailure {
	return { reason, trail: [] };
}

function addToPath(failure: EncodeFailure, container: Table, key: defined): EncodeFailure {
	failure.trail.push({ container, key });
	return failure;
}

function grow(needed: number): boolean {
	if (needed > MAX_BYTES) return false;
	capacity = math.min(math.max(needed, capacity * 2), MAX_BYTES);
	const larger = buffer.create(capacity + SPARE_BYTES);
	buffer.copy(larger, 0, output, 0, position);
	output = larger;
	return true;
}

function isWhole(value: number): boolean {
	return math.floor(value) === value && value <= LARGEST_WHOLE && 1 / value > 0;
}

function writeLongToken(count: number, tag: number): undefined {
	const [target, at] = [output, position];
	let stop = at + 3;
	for (let higher = count; higher >= 1000; higher = higher.idiv(10)) stop += 1;
	let rest = count;
	for (const digit of $range(stop - 1, at, -1)) {
		const higher = rest.idiv(10);
		buffer.writeu8(target, digit, 48 + rest - higher * 10);
		rest = higher;
	}
	buffer.writeu8(target, stop, tag);
	position = stop + 1;
}

/** Writes a decimal count and a tag. Most counts have one or two digits, so that one buffer write is enough. */
function writeToken(count: number, tag: number): undefined {
	if (count >= 100) return writeLongToken(count, tag);
	const tens = count.idiv(10);
	const ending = 48 + count - tens * 10 + tag * 0x100;
	buffer.writeu32(output, position, tens === 0 ? ending : 48 + tens + ending * 0x100);
	position += tens === 0 ? 2 : 3;
}

function writeBytes(bytes: buffer, tag: Tag): EncodeFailure | undefined {
	const size = base64Size(buffer.len(bytes));
	if (position + size > capacity && !grow(position + size)) return createFailure(TOO_LARGE);
	writeToken(buffer.len(bytes), tag);
	writeBase64(output, position, bytes);
	position += size;
}

function writeUnprintable(text: string): EncodeFailure | undefined {
	const [escaped, binarySize] = [escape(text), base64Size(text.size())];
	const isShorter = escaped !== undefined && escaped.size() < binarySize;
	if (isShorter) unpackedBudget -= binarySize;
	if (!isShorter || unpackedBudget >= 0) return writeBytes(buffer.fromstring(text), Tag.BinaryString);

	if (position + escaped.size() > capacity && !grow(position + escaped.size())) return createFailure(TOO_LARGE);
	writeToken(escaped.size(), Tag.EscapedString);
	writeEscaped(output, position, escaped);
	position += escaped.size();
	packedEnd = position;
}

function writeNewString(text: string): EncodeFailure | undefined {
	const size = text.size();
	const start = position;
	if (start + size > capacity && !grow(start + size)) return createFailure(TOO_LARGE);
	strings.set(text, stringCount);
	stringCount += 1;

	writeToken(size, Tag.String);
	const first = position;
	buffer.writestring(output, first, text);
	buffer.writeu32(output, first + size, 0x20202020);
	position = first + size;
	if (isPrintable(text, output, first)) return;
	position = start;
	return writeUnprintable(text);
}

function writeDecimal(value: number): undefined {
	const [target, hundredths] = [output, math.round(value * 100)];
	let at = position;
	buffer.writeu8(target, at, Tag.Float);
	if (hundredths > 0 && hundredths < 1000 && hundredths / 100 === value) {
		// Chances and multipliers are the most common fractions. Computing their digits is much faster than `tostring`.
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

function writePacked(packing: Packing, count: number): undefined {
	position = writeRun(output, position, count, packing);
	packedEnd = position;
}

function writeFloat(value: number): undefined {
	const [start, packing] = [position, packNumber(value, 0)];
	if (packing && unpackedBudget <= 0) return writePacked(packing, 1);
	writeDecimal(value);
	if (packing) unpackedBudget -= position - start;
}

/** Returns the same as `typeof`. The `type` function is faster, and is enough to recognise a number. */
function typeNameOf(value: unknown): string {
	return type(value) === "number" ? "number" : typeOf(value);
}

/**
 * Packs a list's values from index `first`, for as long as they use the same packing, and returns how many were packed.
 * A run of the maximum length is packed even if some budget is left, since the run would spend it anyway.
 */
function writePackedRun(list: Table, first: number, last: number): number {
	const name = typeNameOf(list.get(first));
	const pack = PACKERS[name];
	const packing = pack?.(list.get(first) as never, 0);
	if (!pack || !packing) return 0;

	let count = 1;
	for (const index of $range(first + 1, math.min(last, first + LONGEST_RUN - 1))) {
		const item = list.get(index);
		if (typeNameOf(item) !== name || pack(item as never, count * SLOT_SIZE) !== packing) break;
		count += 1;
	}
	const stop = position + count * packing.size;
	if ((unpackedBudget > 0 && count < LONGEST_RUN) || (stop > capacity && !grow(stop))) return 0;
	unpackedBudget = 0;
	writePacked(packing, count);
	return count;
}

function writeKeys(keys: readonly string[]): EncodeFailure | undefined {
	writeToken(keys.size(), Tag.NewRecord);
	const mayRepeat = stringCount > 0;
	for (const key of keys) {
		const failure = mayRepeat && strings.has(key) ? write(key, 0) : writeNewString(key);
		if (failure) return failure;
	}
}

/**
 * Writes the keys of a record that comes before any other string in the text. Such keys encode to the same bytes every
 * time, so the bytes are cached on the key set, unless a key spends some of the unpacked budget.
 */
function writeOpeningKeys(keySet: KeySet): EncodeFailure | undefined {
	const { keys, tokens } = keySet;
	const [start, previousBudget] = [position, unpackedBudget];
	if (keys.size() > FEW_STRINGS) {
		strings = createSizedTable(keys.size()) as Map<string, number>;
		return writeKeys(keys);
	}
	if (tokens === undefined || start + tokens.size() > capacity) {
		const failure = writeKeys(keys);
		if (!failure && unpackedBudget === previousBudget)
			keySet.tokens = buffer.readstring(output, start, position - start);
		return failure;
	}
	buffer.writestring(output, start, tokens);
	position = start + tokens.size();
	stringCount = keys.size();
	for (const index of $range(0, keys.size() - 1)) strings.set(keys[index], index);
}

function writeRecord(value: Table, keySet: KeySet, depth: number): EncodeFailure | undefined {
	const keys = keySet.keys;
	if (keySet.text === currentTextId) {
		writeToken(keySet.index, Tag.RepeatedRecord);
	} else {
		keySet.text = currentTextId;
		keySet.index = keySetCount;
		keySetCount += 1;
		const failure = stringCount === 0 ? writeOpeningKeys(keySet) : writeKeys(keys);
		if (failure) return failure;
	}
	for (const key of keys) {
		const failure = write(value.get(key), depth);
		if (failure) return addToPath(failure, value, key);
	}
}

function writeList(value: Table, count: number, depth: number): EncodeFailure | undefined {
	writeToken(count, Tag.List);
	let index = count < LONGEST_RUN ? 1 : 1 + writePackedRun(value, 1, count);
	while (index <= count) {
		// A packed value is usually followed by more of the same kind, so try to pack a run.
		const runLength = packedEnd === position ? writePackedRun(value, index, count) : 0;
		const failure = runLength === 0 ? write(value.get(index), depth) : undefined;
		if (failure) return addToPath(failure, value, index);
		index += runLength === 0 ? 1 : runLength;
	}
}

/** Orders map keys: booleans, then numbers, then strings. That is also the alphabetical order of their type names. */
function isKeyBefore(a: defined, b: defined): boolean {
	if (type(a) !== type(b)) return type(a) < type(b);
	return typeIs(a, "boolean") ? !a && (b as boolean) : (a as number) < (b as number);
}

function writeMap(value: Table, keys: defined[], depth: number): EncodeFailure | undefined {
	for (const key of keys) {
		if (!typeIs(key, "string") && !typeIs(key, "number") && !typeIs(key, "boolean")) {
			return createFailure(`expected keys that are strings, numbers or booleans, got ${describe(key)}`);
		}
	}
	table.sort(keys, isKeyBefore);
	writeToken(keys.size(), Tag.Map);
	for (const key of keys) {
		// The key -0 is the same key as 0, so it is written as 0.
		const failure = write(key === 0 ? 0 : key, depth) ?? write(value.get(key), depth);
		if (failure) return addToPath(failure, value, key);
	}
}

/** Inspects all of a table's keys, and writes the table as a record, a map or a list. */
function writeByKeys(value: Table, depth: number): EncodeFailure | undefined {
	const keys = new Array<defined>();
	let [count, stringKeys, highestIndex] = [0, 0, 0];
	for (const [key] of value) {
		keys[count] = key;
		count += 1;
		if (count > MAX_BYTES) return createFailure(TOO_LARGE);
		if (typeIs(key, "string")) stringKeys += 1;
		else
			highestIndex = math.max(highestIndex, typeIs(key, "number") && key >= 1 && key % 1 === 0 ? key : math.huge);
	}
	if (stringKeys === count) return writeRecord(value, findKeySet(value, keys as string[]), depth);
	return stringKeys > 0 || highestIndex !== count ? writeMap(value, keys, depth) : writeList(value, count, depth);
}

function writeTable(value: Table, depth: number): EncodeFailure | undefined {
	if (depth > MAX_DEPTH) return createFailure(`tables are nested more than ${MAX_DEPTH} levels deep`);
	if (getmetatable(value) !== undefined) return createFailure("expected a plain table, got one with a metatable");

	const cachedKeySet = getCachedKeySet(value);
	if (cachedKeySet) return writeRecord(value, cachedKeySet, depth);

	// Fast path: iterating over a list usually yields its keys in order.
	let count = 0;
	for (const [key] of value) {
		count += 1;
		if (key !== count) return writeByKeys(value, depth);
	}
	return writeList(value, count, depth);
}

function writeParts(datatype: Datatype, parts: defined[]): EncodeFailure | undefined {
	writeToken(parts.size(), datatype.tag.byte()[0]);
	for (const index of $range(0, parts.size() - 1)) {
		const part = parts[index];
		const number = partKind(datatype, index) === "f" ? shortenFloat32(part as number) : undefined;
		if (position > capacity && !grow(position)) return createFailure(TOO_LARGE);
		const failure = number !== undefined && !isWhole(number) ? writeDecimal(number) : write(number ?? part, 0);
		if (failure) return failure;
	}
}

function writeOther(value: unknown): EncodeFailure | undefined {
	const name = typeOf(value);
	const start = position;
	const packing = PACKERS[name]?.(value as never, 0);
	if (packing && unpackedBudget <= 0) return writePacked(packing, 1);
	const datatype = DATATYPES[name];
	if (datatype) {
		const failure = writeParts(datatype, datatype.split(value as never));
		if (packing) unpackedBudget -= position - start;
		return failure;
	}
	if (typeIs(value, "buffer")) return writeBytes(value, Tag.Buffer);
	if (!typeIs(value, "Instance")) return createFailure(`expected a value that can be stored, got ${describe(value)}`);

	targetIndices ??= new Map();
	if (!targetIndices.has(value)) targetIndices.set(value, (targets ??= []).push(value) - 1);
	writeToken(targetIndices.get(value)!, Tag.Reference);
}

function write(value: unknown, depth: number): EncodeFailure | undefined {
	const at = position;
	if (at > capacity && !grow(at)) return createFailure(TOO_LARGE);

	let count: number | undefined;
	let tag = Tag.Whole;
	const kind = type(value);
	if (kind === "number") {
		count = value as number;
		// Hundredths below 10, such as chances, are never packed.
		if (!isWhole(count))
			return count < 10 && count > 0 && math.round(count * 100) / 100 === count
				? writeDecimal(count)
				: writeFloat(count);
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

	// This is `writeToken` inlined, because these tokens are the most common and a call would slow them down.
	if (count >= 100) return writeLongToken(count, tag);
	const tens = count.idiv(10);
	const ending = 48 + count - tens * 10 + tag * 0x100;
	buffer.writeu32(output, at, tens === 0 ? ending : 48 + tens + ending * 0x100);
	position = at + (tens === 0 ? 2 : 3);
}

/**
 * Builds the message for a failure. A table that contains itself fails for being too deep or too long, and is
 * recognised here because the same table is on the path twice.
 */
function describeFailure({ reason, trail }: EncodeFailure): string {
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

function finish(failure: EncodeFailure | undefined): Encoding {
	if (failure) return { problem: describeFailure(failure) };
	if (position + (targets ? headerSize(targets.size()) - MARKER_SIZE : 0) > MAX_BYTES) return { problem: TOO_LARGE };
	buffer.writeu8(output, VERSION_OFFSET, 48 + (packedEnd > 0 ? 2 : 1));
	return { text: buffer.readstring(output, 0, position), targets };
}

/** Encodes a value as marked text, in the format that docs/format.md specifies. */
export function encode(value: unknown): Encoding {
	position = MARKER_SIZE;
	unpackedBudget = UNPACKED_BUDGET;
	packedEnd = 0;
	stringCount = 0;
	keySetCount = 0;
	currentTextId += 1;

	const encoding = finish(write(value, 0));
	// A cleared table keeps its capacity, so a large table is replaced to free its memory.
	if (stringCount > FEW_STRINGS) strings = new Map();
	else strings.clear();
	targets = undefined;
	targetIndices = undefined;
	trimKeySets();
	return encoding;
}

/** Returns the format 1 token of a finite number, for callers that often build the same small text by hand. */
export function decimalToken(value: number): string {
	return isWhole(value) ? value + "," : "#" + value + ",";
}
