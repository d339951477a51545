//!native
//!optimize 2
import { describe, joinPath } from "../../support/errors";
import { createSizedTable, type Table } from "../../support/tables";
import { type Datatype, DATATYPES, partKind, shortenFloat32 } from "../datatypes";
import { base64Size, writeBase64 } from "./base64";
import { LONGEST_RUN, SLOT_SIZE, writeRun } from "./base85";
import { escape, isPrintable, writeEscaped } from "./escapes";
import { findKeySet, type KeySet, recallKeySet, trimKeySets } from "./keySets";
import { PACKERS, type Packing, packNumber } from "./packings";
import { FIRST_MARKER, headerSize, LARGEST_WHOLE, MARKER_SIZE, MAX_BYTES, MAX_DEPTH, Tag } from "./syntax";

export type Encoding =
	/** The text lacks its targets' ids, since giving those out is a change. */
	| { readonly text: string; readonly targets?: Instance[]; readonly problem?: undefined }
	| { readonly problem: string };

/** Why a value was refused. The trail grows as the refusal climbs back out, so success pays nothing for it. */
interface Refusal {
	readonly reason: string;
	readonly trail: Array<{ container: Table; key: defined }>;
}

/** Room for any token that is not a string. */
const SLACK = 80;
/** The bytes that may go on values which format 2 would shorten, so that a text with few of them stays format 1. */
const ALLOWANCE = 256;
const FEW_STRINGS = 32;
const VERSION_OFFSET = 3;
const TOO_LARGE = `the stored text would be longer than ${MAX_BYTES} bytes`;

// One encoding runs at a time: no user code is called, as tables with metatables are refused.
let output = buffer.create(4096);
buffer.writestring(output, 0, FIRST_MARKER);
let capacity = 4096 - SLACK;
let position = 0;
let allowance = 0;
/** Where the last token of format 2 ends, or 0 if there is none. */
let packedEnd = 0;
let strings = new Map<string, number>();
let stringCount = 0;
let textCount = 0;
let keySetCount = 0;
let targets: Instance[] | undefined;
let targetIndices: Map<Instance, number> | undefined;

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

/** Most tokens are short, and one write makes all of one. */
function writeToken(count: number, tag: number): undefined {
	if (count >= 100) return writeLongToken(count, tag);
	const tens = count.idiv(10);
	const ending = 48 + count - tens * 10 + tag * 0x100;
	buffer.writeu32(output, position, tens === 0 ? ending : 48 + tens + ending * 0x100);
	position += tens === 0 ? 2 : 3;
}

function writeBytes(bytes: buffer, tag: Tag): Refusal | undefined {
	const size = base64Size(buffer.len(bytes));
	if (position + size > capacity && !grow(position + size)) return refuse(TOO_LARGE);
	writeToken(buffer.len(bytes), tag);
	writeBase64(output, position, bytes);
	position += size;
}

function writeUnprintable(text: string): Refusal | undefined {
	const [escaped, binarySize] = [escape(text), base64Size(text.size())];
	const isShorter = escaped !== undefined && escaped.size() < binarySize;
	if (isShorter) allowance -= binarySize;
	if (!isShorter || allowance >= 0) return writeBytes(buffer.fromstring(text), Tag.BinaryString);

	if (position + escaped.size() > capacity && !grow(position + escaped.size())) return refuse(TOO_LARGE);
	writeToken(escaped.size(), Tag.EscapedString);
	writeEscaped(output, position, escaped);
	position += escaped.size();
	packedEnd = position;
}

function writeNewString(text: string): Refusal | undefined {
	const size = text.size();
	const start = position;
	if (start + size > capacity && !grow(start + size)) return refuse(TOO_LARGE);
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

function writePacked(packing: Packing, count: number): undefined {
	position = writeRun(output, position, count, packing);
	packedEnd = position;
}

function writeFloat(value: number): undefined {
	const [start, packing] = [position, packNumber(value, 0)];
	if (packing && allowance <= 0) return writePacked(packing, 1);
	writeDecimal(value);
	if (packing) allowance -= position - start;
}

/** `type` is the cheaper question, and the only one that a number needs. */
function typeNameOf(value: unknown): string {
	return type(value) === "number" ? "number" : typeOf(value);
}

/**
 * Packs a list's values from `first` on, while they pack alike, and says how many. A full run is packed whatever the
 * allowance, which it would use up anyway.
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
	if ((allowance > 0 && count < LONGEST_RUN) || (stop > capacity && !grow(stop))) return 0;
	allowance = 0;
	writePacked(packing, count);
	return count;
}

function writeKeys(keys: readonly string[]): Refusal | undefined {
	writeToken(keys.size(), Tag.NewRecord);
	const mayRepeat = stringCount > 0;
	for (const key of keys) {
		const refusal = mayRepeat && strings.has(key) ? write(key, 0) : writeNewString(key);
		if (refusal) return refusal;
	}
}

/** Keys that come before any other string are the same bytes every time, unless one of them uses the allowance. */
function writeOpeningKeys(keySet: KeySet): Refusal | undefined {
	const { keys, tokens } = keySet;
	const [start, formerAllowance] = [position, allowance];
	if (keys.size() > FEW_STRINGS) {
		strings = createSizedTable(keys.size()) as Map<string, number>;
		return writeKeys(keys);
	}
	if (tokens === undefined || start + tokens.size() > capacity) {
		const refusal = writeKeys(keys);
		if (!refusal && allowance === formerAllowance)
			keySet.tokens = buffer.readstring(output, start, position - start);
		return refusal;
	}
	buffer.writestring(output, start, tokens);
	position = start + tokens.size();
	stringCount = keys.size();
	for (const index of $range(0, keys.size() - 1)) strings.set(keys[index], index);
}

function writeRecord(value: Table, keySet: KeySet, depth: number): Refusal | undefined {
	const keys = keySet.keys;
	if (keySet.text === textCount) {
		writeToken(keySet.index, Tag.RepeatedRecord);
	} else {
		keySet.text = textCount;
		keySet.index = keySetCount;
		keySetCount += 1;
		const refusal = stringCount === 0 ? writeOpeningKeys(keySet) : writeKeys(keys);
		if (refusal) return refusal;
	}
	for (const key of keys) {
		const refusal = write(value.get(key), depth);
		if (refusal) return within(refusal, value, key);
	}
}

function writeList(value: Table, count: number, depth: number): Refusal | undefined {
	writeToken(count, Tag.List);
	let index = count < LONGEST_RUN ? 1 : 1 + writePackedRun(value, 1, count);
	while (index <= count) {
		// One packed value is usually the first of many.
		const runLength = packedEnd === position ? writePackedRun(value, index, count) : 0;
		const refusal = runLength === 0 ? write(value.get(index), depth) : undefined;
		if (refusal) return within(refusal, value, index);
		index += runLength === 0 ? 1 : runLength;
	}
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

function writeByKeys(value: Table, depth: number): Refusal | undefined {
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
	if (stringKeys === count) return writeRecord(value, findKeySet(value, keys as string[]), depth);
	return stringKeys > 0 || highestIndex !== count ? writeMap(value, keys, depth) : writeList(value, count, depth);
}

function writeTable(value: Table, depth: number): Refusal | undefined {
	if (depth > MAX_DEPTH) return refuse(`tables are nested more than ${MAX_DEPTH} levels deep`);
	if (getmetatable(value) !== undefined) return refuse("expected a plain table, got one with a metatable");

	const known = recallKeySet(value);
	if (known) return writeRecord(value, known, depth);

	// Most lists give their keys in order.
	let count = 0;
	for (const [key] of value) {
		count += 1;
		if (key !== count) return writeByKeys(value, depth);
	}
	return writeList(value, count, depth);
}

function writeParts(datatype: Datatype, parts: defined[]): Refusal | undefined {
	writeToken(parts.size(), datatype.tag.byte()[0]);
	for (const index of $range(0, parts.size() - 1)) {
		const part = parts[index];
		const number = partKind(datatype, index) === "f" ? shortenFloat32(part as number) : undefined;
		if (position > capacity && !grow(position)) return refuse(TOO_LARGE);
		const refusal = number !== undefined && !isWhole(number) ? writeDecimal(number) : write(number ?? part, 0);
		if (refusal) return refusal;
	}
}

function writeOther(value: unknown): Refusal | undefined {
	const name = typeOf(value);
	const start = position;
	const packing = PACKERS[name]?.(value as never, 0);
	if (packing && allowance <= 0) return writePacked(packing, 1);
	const datatype = DATATYPES[name];
	if (datatype) {
		const refusal = writeParts(datatype, datatype.split(value as never));
		if (packing) allowance -= position - start;
		return refusal;
	}
	if (typeIs(value, "buffer")) return writeBytes(value, Tag.Buffer);
	if (!typeIs(value, "Instance")) return refuse(`expected a value that can be stored, got ${describe(value)}`);

	targetIndices ??= new Map();
	if (!targetIndices.has(value)) targetIndices.set(value, (targets ??= []).push(value) - 1);
	writeToken(targetIndices.get(value)!, Tag.Reference);
}

function write(value: unknown, depth: number): Refusal | undefined {
	const at = position;
	if (at > capacity && !grow(at)) return refuse(TOO_LARGE);

	let count: number | undefined;
	let tag = Tag.Whole;
	const kind = type(value);
	if (kind === "number") {
		count = value as number;
		// Hundredths, such as chances, are never packed.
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

	// The commonest token of all is not worth a call.
	if (count >= 100) return writeLongToken(count, tag);
	const tens = count.idiv(10);
	const ending = 48 + count - tens * 10 + tag * 0x100;
	buffer.writeu32(output, at, tens === 0 ? ending : 48 + tens + ending * 0x100);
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

function finish(refusal: Refusal | undefined): Encoding {
	if (refusal) return { problem: explain(refusal) };
	if (position + (targets ? headerSize(targets.size()) - MARKER_SIZE : 0) > MAX_BYTES) return { problem: TOO_LARGE };
	buffer.writeu8(output, VERSION_OFFSET, 48 + (packedEnd > 0 ? 2 : 1));
	return { text: buffer.readstring(output, 0, position), targets };
}

export function encode(value: unknown): Encoding {
	position = MARKER_SIZE;
	allowance = ALLOWANCE;
	packedEnd = 0;
	stringCount = 0;
	keySetCount = 0;
	textCount += 1;

	const encoding = finish(write(value, 0));
	// Clearing keeps a table's room, which suits only a small one.
	if (stringCount > FEW_STRINGS) strings = new Map();
	else strings.clear();
	targets = undefined;
	targetIndices = undefined;
	trimKeySets();
	return encoding;
}

/** A finite number as format 1 has it, for a caller that writes the same small text again and again. */
export function decimalToken(value: number): string {
	return isWhole(value) ? value + "," : "#" + value + ",";
}
