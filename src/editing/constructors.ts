// The datatype constructors that a typed-in Luau expression can call. Roblox's constructors silently drop, round or
// replace arguments that they cannot use. These wrappers throw an error in those cases.
import { unknownName } from "../support/spelling";
import { argumentsOf } from "./luau";
import { refuse } from "./refusals";

type Members = Record<string, (...args: unknown[]) => defined>;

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

/** Returns whether a constructor kept a number. Rounding to a 32-bit float is accepted, unless it gives infinity. */
function isPreserved(given: number, stored: number): boolean {
	const isRounded = toFloat32(given) === toFloat32(stored) && math.abs(stored) < math.huge;
	return given === stored || isRounded || (given !== given && stored !== stored);
}

function checkBrickColor({ Name, Number }: BrickColor, args: unknown[]): void {
	const [first] = args;
	if (typeIs(first, "string") && first !== Name) refuse(unknownName("BrickColor", first, brickColorsByName()));
	if (typeIs(first, "number") && args.size() === 1 && first !== Number)
		refuse(`no BrickColor has the number ${first}`);
}

/** Throws if the constructor dropped or changed one of the arguments when it made `value`. */
function validateConstructed(value: defined, args: unknown[]): void {
	if (typeIs(value, "BrickColor")) return checkBrickColor(value, args);
	const [kind, storedArgs] = [typeOf(value), argumentsOf(value)];
	if (!typeIs(args[0], "number") || !typeIs(storedArgs[0], "number")) return;
	if (args.size() > storedArgs.size())
		refuse(`a ${kind} takes at most ${storedArgs.size()} numbers, not ${args.size()}`);
	// The CFrame constructors with fewer arguments match the stored components only in the position, which is first.
	for (const at of $range(0, kind === "CFrame" && args.size() < storedArgs.size() ? 2 : args.size() - 1)) {
		const [part, stored] = [args[at], storedArgs[at]];
		if (typeIs(part, "number") && typeIs(stored, "number") && !isPreserved(part, stored))
			refuse(`argument ${at + 1} of ${kind}.new would be stored as ${stored}, not ${part}`);
	}
}

/**
 * Copies a library such as `Vector3`, so that `new` validates its result and reading an unknown member throws.
 * Otherwise a misspelt member would be nil, which would remove an attribute or a table's field.
 */
function createStrictLibrary(name: string, library: Members): Members {
	const members = table.clone(library);
	const make: Members[string] | undefined = library.new;
	if (make !== undefined) {
		members.new = (...args) => {
			const [isOk, value] = pcall(make, ...args);
			if (!isOk) error(value, 0);
			validateConstructed(value, args);
			return value;
		};
	}
	return setmetatable(members, {
		__index: (_, key) => refuse(unknownName(`member of ${name} called`, key, library)),
	});
}

/** The libraries that a typed-in expression can use, by their global names. */
export const constructors: Record<string, Members> = { Enum: Enum as unknown as Members };
for (const [name, library] of pairs(LIBRARIES)) constructors[name] = createStrictLibrary(name, library as Members);

/** Calls the validating `new` of the datatype that is named `kind`. */
export function construct(kind: string, ...args: unknown[]): defined {
	const { new: make } = constructors[kind];
	return make(...args);
}

constructors.UDim2.fromOffset = (x, y) => construct("UDim2", 0, x, 0, y);
constructors.DateTime.fromIsoDate = (text) =>
	DateTime.fromIsoDate(tostring(text)) ?? refuse(`${text} is not a date such as 2026-12-20T18:30:00Z`);
