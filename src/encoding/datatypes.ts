//!native
//!optimize 2
import { cornersOf } from "./region3";

/** One of the plain values that a datatype is split into, such as the X of a Vector3. */
export type Part = number | string | boolean;

/** Describes how to split a Roblox datatype into plain values, and how to build it again from those values. */
export interface Datatype {
	/** The letter that identifies the datatype in stored text. */
	readonly tag: string;
	/**
	 * One letter for each part: `f` for a 32-bit float, `i` for a whole number, `b` for a boolean, `s` for a string.
	 */
	readonly signature: string;
	/** Whether the signature repeats, once for each keypoint. */
	readonly repeats?: boolean;
	readonly split: (value: never) => Part[];
	/** Builds the value from its parts. Throws if the engine rejects the parts. */
	readonly build: (parts: never) => defined;
}

type Enums = Record<string, Record<string, EnumItem>>;

export function enumNameOf(item: EnumItem): string {
	return tostring(item).split(".")[1];
}

function define<T extends defined, Parts extends Part[]>(
	tag: string,
	signature: string,
	split: (value: T) => Parts,
	build: (parts: Parts) => T,
): Datatype {
	return { tag, signature, split, build };
}

/** Defines NumberSequence or ColorSequence, whose parts are the parts of each keypoint in turn. */
function sequenceOf<Keypoint extends defined>(
	tag: string,
	keypoint: Datatype,
	build: (keypoints: Keypoint[]) => defined,
): Datatype {
	const width = keypoint.signature.size();
	return {
		tag,
		signature: keypoint.signature,
		repeats: true,
		split: (sequence: { Keypoints: Keypoint[] }) => {
			const parts = new Array<Part>();
			for (const point of sequence.Keypoints) {
				for (const part of keypoint.split(point as never)) parts.push(part);
			}
			return parts;
		},
		build: (parts: Part[]) => {
			const keypoints = new Array<Keypoint>();
			for (const start of $range(0, parts.size() - 1, width)) {
				keypoints.push(keypoint.build(parts.move(start, start + width - 1, 0, []) as never) as Keypoint);
			}
			return build(keypoints);
		},
	};
}

/** Defines Faces or Axes, whose parts are one boolean for each item of an enum. */
function flagsOf(tag: string, items: EnumItem[], build: (enabledItems: never[]) => defined): Datatype {
	return {
		tag,
		signature: "b".rep(items.size()),
		split: (value: Record<string, boolean>) => items.map((item) => value[item.Name]),
		build: (parts: boolean[]) => build(items.filter((_, index) => parts[index]) as never[]),
	};
}

const vector3At = (parts: number[], at: number): Vector3 => new Vector3(parts[at], parts[at + 1], parts[at + 2]);

const numberKeypoint = define(
	"l",
	"fff",
	(point: NumberSequenceKeypoint) => [point.Envelope, point.Time, point.Value],
	([envelope, time, value]) => new NumberSequenceKeypoint(time, value, envelope),
);

const colorKeypoint = define(
	"m",
	"ffff",
	({ Time, Value }: ColorSequenceKeypoint) => [Time, Value.R, Value.G, Value.B],
	([time, r, g, b]) => new ColorSequenceKeypoint(time, new Color3(r, g, b)),
);

const { Right, Top, Back, Left, Bottom, Front } = Enum.NormalId;

/**
 * Every supported datatype, by its `typeof` name. Tags and signatures are stored in users' places, so they must never
 * change.
 */
export const DATATYPES: Readonly<Record<string, Datatype | undefined>> = {
	Axes: flagsOf("x", [Enum.Axis.X, Enum.Axis.Y, Enum.Axis.Z], (axes) => new Axes(...axes)),
	BrickColor: define(
		"b",
		"i",
		(color: BrickColor): number[] => [color.Number],
		([id]) => new BrickColor(id as 1),
	),
	CFrame: define(
		"c",
		"ffffffffffff",
		(frame: CFrame) => [...frame.GetComponents()] as [...ReturnType<CFrame["GetComponents"]>],
		(parts) => new CFrame(...(parts as unknown as [number, number, number])),
	),
	Color3: define(
		"k",
		"fff",
		(color: Color3) => [color.R, color.G, color.B],
		([r, g, b]) => new Color3(r, g, b),
	),
	ColorSequence: sequenceOf<ColorSequenceKeypoint>("g", colorKeypoint, (points) => new ColorSequence(points)),
	ColorSequenceKeypoint: colorKeypoint,
	DateTime: define(
		"t",
		"i",
		(time: DateTime) => [time.UnixTimestampMillis],
		([milliseconds]) => DateTime.fromUnixTimestampMillis(milliseconds),
	),
	EnumItem: define(
		"e",
		"ss",
		(item: EnumItem) => [enumNameOf(item), item.Name],
		([enumName, itemName]) => (Enum as unknown as Enums)[enumName][itemName],
	),
	Faces: flagsOf("o", [Right, Top, Back, Left, Bottom, Front], (faces) => new Faces(...faces)),
	Font: define(
		"f",
		"sss",
		(font: Font) => [font.Family, font.Weight.Name, font.Style.Name],
		([family, weight, style]) =>
			new Font(family, Enum.FontWeight[weight as "Bold"], Enum.FontStyle[style as "Normal"]),
	),
	NumberRange: define(
		"n",
		"ff",
		(range: NumberRange) => [range.Min, range.Max],
		([min, max]) => new NumberRange(min, max),
	),
	NumberSequence: sequenceOf<NumberSequenceKeypoint>("s", numberKeypoint, (points) => new NumberSequence(points)),
	NumberSequenceKeypoint: numberKeypoint,
	PhysicalProperties: define(
		"p",
		"ffffff",
		(physics: PhysicalProperties) => [
			physics.Density,
			physics.Friction,
			physics.Elasticity,
			physics.FrictionWeight,
			physics.ElasticityWeight,
			// Roblox documents this property, but @rbxts/types does not declare it.
			(physics as unknown as { AcousticAbsorption: number }).AcousticAbsorption,
		],
		(parts) => new PhysicalProperties(...(parts as [number, number, number])),
	),
	Ray: define(
		"y",
		"ffffff",
		({ Origin: from, Direction: along }: Ray) => [from.X, from.Y, from.Z, along.X, along.Y, along.Z],
		(parts) => new Ray(vector3At(parts, 0), vector3At(parts, 3)),
	),
	Rect: define(
		"r",
		"ffff",
		({ Min, Max }: Rect) => [Min.X, Min.Y, Max.X, Max.Y],
		([minX, minY, maxX, maxY]) => new Rect(minX, minY, maxX, maxY),
	),
	Region3: define("z", "ffffff", cornersOf, (parts) => new Region3(vector3At(parts, 0), vector3At(parts, 3))),
	Region3int16: define(
		"j",
		"iiiiii",
		({ Min, Max }: Region3int16) => [Min.X, Min.Y, Min.Z, Max.X, Max.Y, Max.Z],
		([a, b, c, x, y, z]) => new Region3int16(new Vector3int16(a, b, c), new Vector3int16(x, y, z)),
	),
	TweenInfo: define(
		"a",
		"fssibf",
		(info: TweenInfo): [number, string, string, number, boolean, number] => [
			info.Time,
			info.EasingStyle.Name,
			info.EasingDirection.Name,
			info.RepeatCount,
			info.Reverses,
			info.DelayTime,
		],
		([time, style, direction, repeats, reverses, delayTime]) => {
			const easing = Enum.EasingStyle[style as "Quad"];
			return new TweenInfo(time, easing, Enum.EasingDirection[direction as "In"], repeats, reverses, delayTime);
		},
	),
	UDim: define(
		"u",
		"fi",
		(length: UDim) => [length.Scale, length.Offset],
		([scale, offset]) => new UDim(scale, offset),
	),
	UDim2: define(
		"d",
		"fifi",
		({ X, Y }: UDim2) => [X.Scale, X.Offset, Y.Scale, Y.Offset],
		([xScale, xOffset, yScale, yOffset]) => new UDim2(xScale, xOffset, yScale, yOffset),
	),
	Vector2: define(
		"w",
		"ff",
		({ X, Y }: Vector2) => [X, Y],
		([x, y]) => new Vector2(x, y),
	),
	Vector2int16: define(
		"h",
		"ii",
		({ X, Y }: Vector2int16) => [X, Y],
		([x, y]) => new Vector2int16(x, y),
	),
	Vector3: define(
		"v",
		"fff",
		({ X, Y, Z }: Vector3) => [X, Y, Z],
		(parts) => vector3At(parts, 0),
	),
	Vector3int16: define(
		"i",
		"iii",
		({ X, Y, Z }: Vector3int16) => [X, Y, Z],
		([x, y, z]) => new Vector3int16(x, y, z),
	),
};

const scratch = buffer.create(4);

/** Returns a short decimal that rounds to the same 32-bit float, such as 0.1 for 0.10000000149011612. */
export function shortenFloat32(value: number): number {
	if (value % 1 === 0 || value - value !== 0) return value;
	const magnitude = math.floor(math.log10(math.abs(value)));
	for (const digits of $range(6, 9)) {
		// Within these powers of ten the product is exact, and arithmetic is much cheaper than formatting.
		const scale = 10 ** (digits - 1 - magnitude);
		const isExact = scale >= 1 && scale <= 1e12 && (value * scale) % 1 !== 0.5;
		const shortened = isExact ? math.round(value * scale) / scale : tonumber(`%.${digits}g`.format(value))!;
		buffer.writef32(scratch, 0, shortened);
		if (buffer.readf32(scratch, 0) === value) return shortened;
	}
	return value;
}

/** Returns the signature's letter for the part at a zero-based index. */
export function partKind({ signature }: Datatype, index: number): string {
	const position = (index % signature.size()) + 1;
	return signature.sub(position, position);
}
