import { anything, enforce, listOf, record, satisfying } from "../../support/checks";
import { fail, quote } from "../../support/errors";
import { weak } from "../../support/tables";
import { type BlobFault, Reader, Writer } from "./cursors";
import { LAYOUTS } from "./layouts";

/** One attribute in an attribute blob, which is the binary form in which Roblox saves an instance's attributes. */
export interface BlobEntry {
	/** The attribute's name, exactly as it is stored. */
	Name: string;
	/** The attribute's value. It can also be a TweenInfo, which the `AttributeValue` type does not list yet. */
	Value: AttributeValue | EnumItem;
	/**
	 * The original bytes of the type id and the value, set by `readAttributeBlob`. Leave this out in entries that you
	 * create. `writeAttributeBlob` reuses these bytes as long as they still match `Value`. That preserves details that
	 * a Luau value cannot hold, such as that a number was an Int32, or a font's cached face.
	 */
	Bytes?: string;
}

/** An attribute whose size is known but whose bytes are not a valid value, such as an unknown enum item. */
interface InvalidEntry {
	readonly Name: string;
	readonly Bytes: string;
	readonly problem: string;
	/** For Roblox's own Instance attribute, the number of its target within the file that holds the blob. */
	readonly referent?: number;
}

const INSTANCE_TYPE_ID = 0x25;

const TYPE_NAMES = new Map<number, string>();
for (const [name, layout] of pairs(LAYOUTS)) TYPE_NAMES.set(layout.id, name);

/**
 * The empty entry lists that were read from a blob with a count of zero. Roblox normally saves "no attributes" as zero
 * bytes, so these lists are remembered in order to write the same bytes back.
 */
const listsWithZeroCount = weak(new Set<readonly BlobEntry[]>(), "k");

const anyBuffer = satisfying("a buffer", (value) => typeIs(value, "buffer"));
const anyString = satisfying("a string", (value) => typeIs(value, "string"));
const storable = satisfying("a native attribute value", (value) => LAYOUTS[typeOf(value)] !== undefined);
const entryList = listOf(record({ Name: anyString, Value: storable, Bytes: anything }, ["Name", "Value"]));

function throwFault(reason: string, offset: number): never {
	error(identity<BlobFault>({ reason, offset }));
}

function readValue(reader: Reader): Pick<BlobEntry, "Value"> | Pick<InvalidEntry, "problem" | "referent"> {
	const offset = reader.offset;
	const id = reader.number("u8");
	if (id === INSTANCE_TYPE_ID) {
		const problem = `an Instance at byte ${offset}, which means something only in its own file`;
		return { problem, referent: reader.number("i32") };
	}
	const name = TYPE_NAMES.get(id) ?? throwFault(`unknown attribute type ${"0x%02X".format(id)}`, offset);
	const [isRead, value] = pcall(LAYOUTS[name]!.read, reader);
	if (isRead) return { Value: value as BlobEntry["Value"] };
	if (typeIs(value, "table")) error(value);
	return { problem: `invalid ${name} at byte ${offset} (${tostring(value).gsub("^[^\n]-:%d+: ", "")[0]})` };
}

function bytesOf(value: unknown): string {
	const [layout, writer] = [LAYOUTS[typeOf(value)]!, new Writer()];
	writer.number("u8", layout.id);
	layout.write(writer, value as never);
	return writer.finish();
}

/** Returns whether an entry's original `bytes` decode to the same value as the freshly written `canonical` bytes. */
function encodesSameValue(bytes: unknown, canonical: string): bytes is string {
	if (!typeIs(bytes, "string")) return false;
	const reader = new Reader(buffer.fromstring(bytes));
	const [isRead, read] = pcall(readValue, reader);
	return isRead && reader.offset === bytes.size() && "Value" in read && bytesOf(read.Value) === canonical;
}

/**
 * @internal Reads as many entries as possible, and returns any problem without throwing. A value's size depends on its
 * type, so nothing after an unknown type can be read.
 */
export function scanAttributeBlob(blob: buffer): { entries: Array<BlobEntry | InvalidEntry>; problem?: string } {
	const entries = new Array<BlobEntry | InvalidEntry>();
	const reader = new Reader(blob);
	let name: string | undefined;
	const [isComplete, fault] = pcall(() => {
		const count = buffer.len(blob) === 0 ? 0 : reader.number("u32");
		while (entries.size() < count) {
			name = reader.string();
			const start = reader.offset;
			const read = readValue(reader);
			entries.push({ Name: name, ...read, Bytes: buffer.readstring(blob, start, reader.offset - start) });
			name = undefined;
		}
		if (reader.offset < buffer.len(blob)) throwFault("data after the last attribute", reader.offset);
	});
	if (isComplete) return { entries };
	const { reason, offset } = fault as BlobFault;
	return { entries, problem: `${reason} at byte ${offset}` + (name === undefined ? "" : `, in ${quote(name)}`) };
}

/**
 * Reads an attribute blob, which is the binary form in which Roblox saves an instance's attributes.
 * @param blob The bytes to read. An empty buffer means no attributes.
 * @returns One entry for each attribute, in the blob's order.
 * @throws If `blob` is not a buffer, is cut short, has extra bytes at the end, or contains an unknown type, an invalid
 * value or one of Roblox's own Instance attributes. The message gives the byte offset of a problem in the blob.
 */
export function readAttributeBlob(blob: buffer): BlobEntry[] {
	enforce("readAttributeBlob", anyBuffer, blob, "blob");
	const scan = scanAttributeBlob(blob);
	const failToRead = (problem: string): never => fail(`cannot read the attribute blob: ${problem}`);
	const entries = new Array<BlobEntry>();
	for (const entry of scan.entries) {
		entries.push("Value" in entry ? entry : failToRead(`${entry.problem}, in ${quote(entry.Name)}`));
	}
	if (scan.problem !== undefined) failToRead(scan.problem);
	if (entries.isEmpty() && buffer.len(blob) > 0) listsWithZeroCount.add(entries);
	return entries;
}

/**
 * Writes an attribute blob, which is the binary form in which Roblox saves an instance's attributes. If you pass the
 * unchanged result of `readAttributeBlob`, you get exactly the original bytes back.
 * @param entries The attributes to write, in order. Each needs a `Name` and a `Value`.
 * @returns The blob.
 * @throws If `entries` is not a list of entries, or if a `Value` has a type that a blob cannot hold, such as a table.
 */
export function writeAttributeBlob(entries: readonly BlobEntry[]): buffer {
	enforce("writeAttributeBlob", entryList, entries, "entries");
	const writer = new Writer();
	if (!entries.isEmpty() || listsWithZeroCount.has(entries)) writer.number("u32", entries.size());
	for (const { Name, Value, Bytes } of entries) {
		const canonical = bytesOf(Value);
		writer.string(Name);
		writer.bytes(encodesSameValue(Bytes, canonical) ? Bytes : canonical);
	}
	return buffer.fromstring(writer.finish());
}
