import { anything, enforce, listOf, record, satisfying } from "../../support/checks";
import { fail, quote } from "../../support/errors";
import { weak } from "../../support/tables";
import { type BlobFault, Reader, Writer } from "./cursors";
import { LAYOUTS } from "./layouts";

/** One attribute of a blob. */
export interface BlobEntry {
	Name: string;
	/** It can also be a TweenInfo, which `AttributeValue` does not list yet. */
	Value: AttributeValue | EnumItem;
	/**
	 * The type id and value as they were read. They are written back while they still mean `Value`, which keeps what
	 * a Luau value cannot: that a number was an Int32, or a font's cached face.
	 */
	Bytes?: string;
}

/** An attribute whose size is known but whose bytes make no value, such as an enum item that the engine lacks. */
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

/** Roblox saves no attributes as no bytes. These lists were read from a count of zero instead. */
const countedEmpty = weak(new Set<readonly BlobEntry[]>(), "k");

const anyBuffer = satisfying("a buffer", (value) => typeIs(value, "buffer"));
const anyString = satisfying("a string", (value) => typeIs(value, "string"));
const storable = satisfying("a native attribute value", (value) => LAYOUTS[typeOf(value)] !== undefined);
const entryList = listOf(record({ Name: anyString, Value: storable, Bytes: anything }, ["Name", "Value"]));

function refuse(reason: string, offset: number): never {
	error(identity<BlobFault>({ reason, offset }));
}

function readValue(reader: Reader): Pick<BlobEntry, "Value"> | Pick<InvalidEntry, "problem" | "referent"> {
	const offset = reader.offset;
	const id = reader.number("u8");
	if (id === INSTANCE_TYPE_ID) {
		const problem = `an Instance at byte ${offset}, which means something only in its own file`;
		return { problem, referent: reader.number("i32") };
	}
	const name = TYPE_NAMES.get(id) ?? refuse(`unknown attribute type ${"0x%02X".format(id)}`, offset);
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

function stillMeans(bytes: unknown, canonical: string): bytes is string {
	if (!typeIs(bytes, "string")) return false;
	const reader = new Reader(buffer.fromstring(bytes));
	const [isRead, read] = pcall(readValue, reader);
	return isRead && reader.offset === bytes.size() && "Value" in read && bytesOf(read.Value) === canonical;
}

/** @internal Reads as far as it can. A value's size depends on its type, so nothing past an unknown one can be found. */
export function scanAttributeBlob(blob: buffer): { entries: Array<BlobEntry | InvalidEntry>; problem?: string } {
	const entries = new Array<BlobEntry | InvalidEntry>();
	const reader = new Reader(blob);
	let name: string | undefined;
	const [isWhole, fault] = pcall(() => {
		const count = buffer.len(blob) === 0 ? 0 : reader.number("u32");
		while (entries.size() < count) {
			name = reader.string();
			const start = reader.offset;
			const read = readValue(reader);
			entries.push({ Name: name, ...read, Bytes: buffer.readstring(blob, start, reader.offset - start) });
			name = undefined;
		}
		if (reader.offset < buffer.len(blob)) refuse("data after the last attribute", reader.offset);
	});
	if (isWhole) return { entries };
	const { reason, offset } = fault as BlobFault;
	return { entries, problem: `${reason} at byte ${offset}` + (name === undefined ? "" : `, in ${quote(name)}`) };
}

/** Reads the binary form in which Roblox saves an instance's attributes. A fault throws with its byte offset. */
export function readAttributeBlob(blob: buffer): BlobEntry[] {
	enforce("readAttributeBlob", anyBuffer, blob, "blob");
	const scan = scanAttributeBlob(blob);
	const refuseBlob = (problem: string): never => fail(`cannot read the attribute blob: ${problem}`);
	const entries = new Array<BlobEntry>();
	for (const entry of scan.entries) {
		entries.push("Value" in entry ? entry : refuseBlob(`${entry.problem}, in ${quote(entry.Name)}`));
	}
	if (scan.problem !== undefined) refuseBlob(scan.problem);
	if (entries.isEmpty() && buffer.len(blob) > 0) countedEmpty.add(entries);
	return entries;
}

/** Writes entries in the order given. What `readAttributeBlob` gave comes back byte for byte. */
export function writeAttributeBlob(entries: readonly BlobEntry[]): buffer {
	enforce("writeAttributeBlob", entryList, entries, "entries");
	const writer = new Writer();
	if (!entries.isEmpty() || countedEmpty.has(entries)) writer.number("u32", entries.size());
	for (const { Name, Value, Bytes } of entries) {
		const canonical = bytesOf(Value);
		writer.string(Name);
		writer.bytes(stillMeans(Bytes, canonical) ? Bytes : canonical);
	}
	return buffer.fromstring(writer.finish());
}
