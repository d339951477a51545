import { DATATYPES, enumNameOf, partKind } from "../datatypes";
import type { Reader, Scalar, Writer } from "./cursors";
import { rotationIdOf, ROTATIONS } from "./rotations";

/**
 * The binary layout of one type in Roblox's attribute blob. If the bytes are not a valid value, `read` consumes all of
 * the value's bytes before it throws, so that the next attribute can still be read.
 */
export interface Layout {
	readonly id: number;
	readonly read: (reader: Reader) => unknown;
	readonly write: (writer: Writer, value: never) => void;
}

function scalar(id: number, format: Scalar): Layout {
	return {
		id,
		read: (reader) => reader.number(format),
		write: (writer, value: number) => writer.number(format, value),
	};
}

/**
 * Creates the layout of a datatype whose parts are stored one after another. A sequence starts with its keypoint count.
 * If `isPadded` is set, an unused float comes before each keypoint.
 */
function struct(id: number, name: string, isPadded = false): Layout {
	const datatype = DATATYPES[name]!;
	const width = datatype.signature.size();
	const formatAt = (index: number): Scalar => (partKind(datatype, index) === "f" ? "f32" : "i32");
	return {
		id,
		read: (reader) => {
			const count = datatype.repeats ? reader.number("u32") * width : width;
			const parts = new Array<number>();
			while (parts.size() < count) {
				if (isPadded && parts.size() % width === 0) reader.number("f32");
				parts.push(reader.number(formatAt(parts.size())));
			}
			return datatype.build(parts as never);
		},
		write: (writer, value) => {
			const parts = datatype.split(value) as number[];
			if (datatype.repeats) writer.number("u32", parts.size() / width);
			parts.forEach((part, index) => {
				if (isPadded && index % width === 0) writer.number("f32", 0);
				writer.number(formatAt(index), part);
			});
		},
	};
}

function itemOf<Item extends EnumItem>(owner: { GetEnumItems(): Item[] }, value: number): Item {
	return owner.GetEnumItems().find((item) => item.Value === value) ?? error(`${owner} has no item ${value}`, 0);
}

const cframe: Layout = {
	id: 0x14,
	read: (reader) => {
		const components = [reader.number("f32"), reader.number("f32"), reader.number("f32")];
		const rotationId = reader.number("u8");
		const aligned = rotationId === 0 ? undefined : (ROTATIONS.get(rotationId) ?? error("no such rotation", 0));
		for (const index of $range(0, 8)) components.push(aligned ? aligned[index] : reader.number("f32"));
		return DATATYPES.CFrame!.build(components as never);
	},
	write: (writer, value) => {
		const components = DATATYPES.CFrame!.split(value) as number[];
		const rotationId = rotationIdOf(components);
		for (const index of $range(0, 2)) writer.number("f32", components[index]);
		writer.number("u8", rotationId);
		if (rotationId === 0) for (const index of $range(3, 11)) writer.number("f32", components[index]);
	},
};

const font: Layout = {
	id: 0x21,
	read: (reader) => {
		const [weight, style, family] = [reader.number("u16"), reader.number("u8"), reader.string()];
		// Skip the font face that Studio cached, which scripts cannot access.
		reader.string();
		return new Font(family, itemOf(Enum.FontWeight, weight), itemOf(Enum.FontStyle, style));
	},
	write: (writer, value: Font) => {
		writer.number("u16", value.Weight.Value);
		writer.number("u8", value.Style.Value);
		writer.string(value.Family);
		writer.string("");
	},
};

const tweenInfo: Layout = {
	id: 0x24,
	read: (reader) => {
		const [time, delayTime, repeats] = [reader.number("f32"), reader.number("f32"), reader.number("i32")];
		const [style, direction, reverses] = [reader.number("u32"), reader.number("u32"), reader.number("u8") !== 0];
		const easing = itemOf(Enum.EasingStyle, style);
		return new TweenInfo(time, easing, itemOf(Enum.EasingDirection, direction), repeats, reverses, delayTime);
	},
	write: (writer, info: TweenInfo) => {
		writer.number("f32", info.Time);
		writer.number("f32", info.DelayTime);
		writer.number("i32", info.RepeatCount);
		writer.number("u32", info.EasingStyle.Value);
		writer.number("u32", info.EasingDirection.Value);
		writer.number("u8", info.Reverses ? 1 : 0);
	},
};

/** The layouts by `typeof` name. Int32 and Float32 are only ever read, because a script's numbers are all Float64. */
export const LAYOUTS: Readonly<Record<string, Layout | undefined>> = {
	string: { id: 0x02, read: (reader) => reader.string(), write: (writer, value: string) => writer.string(value) },
	boolean: {
		id: 0x03,
		read: (reader) => reader.number("u8") !== 0,
		write: (writer, value: boolean) => writer.number("u8", value ? 1 : 0),
	},
	Int32: scalar(0x04, "i32"),
	Float32: scalar(0x05, "f32"),
	number: scalar(0x06, "f64"),
	UDim: struct(0x09, "UDim"),
	UDim2: struct(0x0a, "UDim2"),
	BrickColor: struct(0x0e, "BrickColor"),
	Color3: struct(0x0f, "Color3"),
	Vector2: struct(0x10, "Vector2"),
	Vector3: struct(0x11, "Vector3"),
	CFrame: cframe,
	EnumItem: {
		id: 0x15,
		read: (reader) => {
			const [enumName, value] = [reader.string(), reader.number("u32")];
			const [isKnown, owner] = pcall(() => (Enum as unknown as Record<string, Enum>)[enumName]);
			return isKnown ? itemOf(owner, value) : error(`Enum.${enumName} has no item ${value}`, 0);
		},
		write: (writer, item: EnumItem) => {
			writer.string(enumNameOf(item));
			writer.number("u32", item.Value);
		},
	},
	NumberSequence: struct(0x17, "NumberSequence"),
	ColorSequence: struct(0x19, "ColorSequence", true),
	NumberRange: struct(0x1b, "NumberRange"),
	Rect: struct(0x1c, "Rect"),
	Font: font,
	TweenInfo: tweenInfo,
};
