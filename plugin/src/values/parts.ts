// Splits a datatype into the parts that its row unfolds into, such as a Vector3's X, Y and Z. The parts are a list, so
// the tree and the edits can treat a datatype like a table.
import { construct } from "../../../src/editing/constructors";
import { argumentsOf } from "../../../src/editing/luau";
import { refuse } from "../../../src/editing/refusals";
import { DATATYPES } from "../../../src/encoding/datatypes";
import type { Table } from "../../../src/support/tables";
import { isTable } from "./ReadOnlyValue";

interface Parts {
	/** The label of each part. Omitted for sequences, whose keypoints can be added and removed. */
	readonly names?: readonly string[];
	readonly split: (value: never) => defined[];
	readonly join: (parts: never, former: never) => defined;
}

function byArguments(kind: string, ...names: string[]): Parts {
	return { names, split: argumentsOf, join: (parts: defined[]) => construct(kind, ...parts) };
}

function flags(kind: string, ...names: string[]): Parts {
	return { names, split: DATATYPES[kind]!.split, join: DATATYPES[kind]!.build };
}

function keypoints(kind: string): Parts {
	return {
		split: ({ Keypoints }: NumberSequence) => [...Keypoints],
		join: (points: defined[]) => construct(kind, points),
	};
}

export function bytesOf({ R, G, B }: Color3): number[] {
	return [R, G, B].map((channel) => math.round(channel * 255));
}

/** Builds a color from channels of 0 to 255. Channels that were not edited keep their exact, unrounded values. */
function joinColor(bytes: number[], former: Color3): Color3 {
	const shown = bytesOf(former);
	const [r, g, b] = [former.R, former.G, former.B].map((channel, index) => {
		const byte = bytes[index];
		if (byte === shown[index]) return channel;
		return byte % 1 === 0 && byte >= 0 && byte <= 255
			? byte / 255
			: refuse("expected a whole number from 0 to 255");
	});
	return new Color3(r, g, b);
}

/** Returns the orientation in degrees, rounded to three decimals as in Studio. */
function orientationOf(frame: CFrame): Vector3 {
	const [x, y, z] = [...frame.ToOrientation()].map((angle) => math.round(math.deg(angle) * 1000) / 1000 + 0);
	return new Vector3(x, y, z);
}

/** Builds a CFrame from a position and an orientation. A rotation that was not edited keeps its exact value. */
function joinCFrame([{ X, Y, Z }, angles]: Vector3[], former: CFrame): defined {
	const rotated = CFrame.fromOrientation(math.rad(angles.X), math.rad(angles.Y), math.rad(angles.Z));
	const rotation = [...(angles === orientationOf(former) ? former : rotated).GetComponents()].filter(
		(_, index) => index >= 3,
	);
	return construct("CFrame", X, Y, Z, ...rotation);
}

const PARTS: Record<string, Parts | undefined> = {
	Axes: flags("Axes", "X", "Y", "Z"),
	CFrame: {
		names: ["Position", "Orientation"],
		split: (frame: CFrame) => [frame.Position, orientationOf(frame)],
		join: joinCFrame,
	},
	Color3: { names: ["R", "G", "B"], split: bytesOf, join: joinColor },
	ColorSequence: keypoints("ColorSequence"),
	ColorSequenceKeypoint: byArguments("ColorSequenceKeypoint", "Time", "Value"),
	Faces: flags("Faces", "Right", "Top", "Back", "Left", "Bottom", "Front"),
	Font: byArguments("Font", "Family", "Weight", "Style"),
	NumberRange: byArguments("NumberRange", "Min", "Max"),
	NumberSequence: keypoints("NumberSequence"),
	NumberSequenceKeypoint: byArguments("NumberSequenceKeypoint", "Time", "Value", "Envelope"),
	PhysicalProperties: byArguments(
		"PhysicalProperties",
		...["Density", "Friction", "Elasticity", "FrictionWeight", "ElasticityWeight", "AcousticAbsorption"],
	),
	Ray: byArguments("Ray", "Origin", "Direction"),
	Rect: byArguments("Rect", "Min X", "Min Y", "Max X", "Max Y"),
	Region3: byArguments("Region3", "Min", "Max"),
	Region3int16: byArguments("Region3int16", "Min", "Max"),
	TweenInfo: byArguments(
		"TweenInfo",
		"Time",
		"EasingStyle",
		"EasingDirection",
		"RepeatCount",
		"Reverses",
		"DelayTime",
	),
	UDim: byArguments("UDim", "Scale", "Offset"),
	UDim2: byArguments("UDim2", "X Scale", "X Offset", "Y Scale", "Y Offset"),
	Vector2: byArguments("Vector2", "X", "Y"),
	Vector2int16: byArguments("Vector2int16", "X", "Y"),
	Vector3: byArguments("Vector3", "X", "Y", "Z"),
	Vector3int16: byArguments("Vector3int16", "X", "Y", "Z"),
};

export function partsOf(value: defined): defined[] | undefined {
	return PARTS[typeOf(value)]?.split(value as never);
}

export function partNamesOf(value: defined): readonly string[] | undefined {
	return PARTS[typeOf(value)]?.names;
}

export function hasChildren(value: defined): boolean {
	return isTable(value) ? !value.isEmpty() : PARTS[typeOf(value)] !== undefined;
}

export function childrenOf(value: defined): Table | undefined {
	return isTable(value) ? value : (partsOf(value) as object as Table | undefined);
}

/** Returns a value of the same type with these children. Throws if Roblox would reject or alter the parts. */
export function withChildren(value: defined, children: Table): defined {
	return isTable(value) ? children : PARTS[typeOf(value)]!.join(children as never, value as never);
}
