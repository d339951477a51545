// The constructors that typed values can reach. Roblox's own quietly drop, round or replace what they cannot use; these refuse.
import { unknownName } from "../support/spelling";
import { argumentsOf } from "./luau";
import { refuse } from "./refusals";

type Members = Record<string, (...given: unknown[]) => defined>;

const LAST_BRICK_COLOR = 1032;

const LIBRARIES: Record<string, object> = {
	...{ Axes, BrickColor, CFrame, Color3, ColorSequence, ColorSequenceKeypoint, DateTime, Faces, Font, NumberRange },
	...{ NumberSequence, NumberSequenceKeypoint, PhysicalProperties, Ray, Rect, Region3, Region3int16, TweenInfo },
	...{ UDim, UDim2, Vector2, Vector2int16, Vector3, Vector3int16, math },
	buffer: { fromstring: buffer.fromstring },
};

const scratch = buffer.create(4);

export function brickColorsByName(): Map<string, BrickColor> {
	const colors = new Map<string, BrickColor>();
	for (const id of $range(1, LAST_BRICK_COLOR)) {
		const color = new BrickColor(id as 1);
		if (!colors.has(color.Name)) colors.set(color.Name, color);
	}
	return colors;
}

function toFloat32(value: number): number {
	buffer.writef32(scratch, 0, value);
	return buffer.readf32(scratch, 0);
}

/** Rounding to a 32-bit float is no surprise, unless it reaches infinity. */
function isKept(given: number, kept: number): boolean {
	const isRounded = toFloat32(given) === toFloat32(kept) && math.abs(kept) < math.huge;
	return given === kept || isRounded || (given !== given && kept !== kept);
}

function checkBrickColor({ Name, Number }: BrickColor, given: unknown[]): void {
	const [first] = given;
	if (typeIs(first, "string") && first !== Name) refuse(unknownName("BrickColor", first, brickColorsByName()));
	if (typeIs(first, "number") && given.size() === 1 && first !== Number)
		refuse(`no BrickColor has the number ${first}`);
}

function checkMade(value: defined, given: unknown[]): void {
	if (typeIs(value, "BrickColor")) return checkBrickColor(value, given);
	const [kind, kept] = [typeOf(value), argumentsOf(value)];
	if (!typeIs(given[0], "number") || !typeIs(kept[0], "number")) return;
	if (given.size() > kept.size()) refuse(`a ${kind} takes at most ${kept.size()} numbers, not ${given.size()}`);
	// With fewer arguments a CFrame has other forms, in which only the position comes first.
	for (const at of $range(0, kind === "CFrame" && given.size() < kept.size() ? 2 : given.size() - 1)) {
		const [part, stored] = [given[at], kept[at]];
		if (typeIs(part, "number") && typeIs(stored, "number") && !isKept(part, stored))
			refuse(`argument ${at + 1} of ${kind}.new would be stored as ${stored}, not ${part}`);
	}
}

/** A misspelt member would be nil, which removes an attribute or a table's field. */
function strict(name: string, library: Members): Members {
	const members = table.clone(library);
	const make: Members[string] | undefined = library.new;
	if (make !== undefined) {
		members.new = (...given) => {
			const [isMade, value] = pcall(make, ...given);
			if (!isMade) error(value, 0);
			checkMade(value, given);
			return value;
		};
	}
	return setmetatable(members, {
		__index: (_, key) => refuse(unknownName(`member of ${name} called`, key, library)),
	});
}

/** By the name of each global. */
export const constructors: Record<string, Members> = { Enum: Enum as unknown as Members };
for (const [name, library] of pairs(LIBRARIES)) constructors[name] = strict(name, library as Members);

/** The `new` of the datatype with that name. */
export function construct(kind: string, ...given: unknown[]): defined {
	const { new: make } = constructors[kind];
	return make(...given);
}

constructors.UDim2.fromOffset = (x, y) => construct("UDim2", 0, x, 0, y);
constructors.DateTime.fromIsoDate = (text) =>
	DateTime.fromIsoDate(tostring(text)) ?? refuse(`${text} is not a date such as 2026-12-20T18:30:00Z`);
