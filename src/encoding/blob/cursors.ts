export type Scalar = "u8" | "u16" | "u32" | "i32" | "f32" | "f64";

interface Format {
	readonly size: number;
	readonly read: (source: buffer, offset: number) => number;
	readonly write: (target: buffer, offset: number, value: number) => void;
}

const FORMATS: Record<Scalar, Format> = {
	u8: { size: 1, read: buffer.readu8, write: buffer.writeu8 },
	u16: { size: 2, read: buffer.readu16, write: buffer.writeu16 },
	u32: { size: 4, read: buffer.readu32, write: buffer.writeu32 },
	i32: { size: 4, read: buffer.readi32, write: buffer.writei32 },
	f32: { size: 4, read: buffer.readf32, write: buffer.writef32 },
	f64: { size: 8, read: buffer.readf64, write: buffer.writef64 },
};

/** A problem in a blob. It is thrown as a table, to distinguish it from the engine's errors, which are strings. */
export interface BlobFault {
	readonly reason: string;
	readonly offset: number;
}

/** Reads numbers and length-prefixed strings from a buffer in order. Throws a `BlobFault` at the end of the buffer. */
export class Reader {
	public offset = 0;

	public constructor(public readonly source: buffer) {}

	public number(scalar: Scalar): number {
		const { size, read } = FORMATS[scalar];
		return read(this.source, this.advance(size));
	}

	public string(): string {
		const size = this.number("u32");
		return buffer.readstring(this.source, this.advance(size), size);
	}

	private advance(size: number): number {
		const start = this.offset;
		if (size > buffer.len(this.source) - start) error(identity<BlobFault>({ reason: "cut short", offset: start }));
		this.offset += size;
		return start;
	}
}

/** Appends numbers and strings to a buffer that grows as needed. */
export class Writer {
	private target = buffer.create(64);
	private size = 0;

	public number(scalar: Scalar, value: number): void {
		const { size, write } = FORMATS[scalar];
		const offset = this.advance(size);
		write(this.target, offset, value);
	}

	public bytes(bytes: string): void {
		const offset = this.advance(bytes.size());
		buffer.writestring(this.target, offset, bytes);
	}

	public string(text: string): void {
		this.number("u32", text.size());
		this.bytes(text);
	}

	public finish(): string {
		return buffer.readstring(this.target, 0, this.size);
	}

	private advance(size: number): number {
		const start = this.size;
		this.size += size;
		if (this.size > buffer.len(this.target)) {
			const larger = buffer.create(this.size * 2);
			buffer.copy(larger, 0, this.target, 0, start);
			this.target = larger;
		}
		return start;
	}
}
