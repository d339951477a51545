// Parses values that are typed as Studio's Properties window shows them, such as `1, 2, 3` for a Vector3. The type of
// the attribute's current value decides what the text means.
import { unknownName } from "../support/spelling";
import { construct, constructors } from "./constructors";
import { matches } from "./literals";
import { refuse } from "./refusals";

/** For each datatype, how many numbers its shorthand may have. */
const ARGUMENT_COUNTS: Record<string, readonly number[] | undefined> = {
	BrickColor: [1],
	CFrame: [3, 7, 12],
	Color3: [3],
	NumberRange: [1, 2],
	NumberSequence: [1, 2],
	PhysicalProperties: [3, 5, 6],
	Rect: [4],
	TweenInfo: [1],
	UDim: [2],
	UDim2: [4],
	Vector2: [2],
	Vector2int16: [2],
	Vector3: [3],
	Vector3int16: [3],
};

function numbersIn(text: string, kind: string, counts: readonly number[]): number[] {
	if (matches(text, "%d,%d") && matches(text, "%d,?[%s;]+[-+%d.]"))
		refuse("write decimals with a point, and put a comma between numbers, as in 1.5, 2.5");
	const numbers = text
		.gsub("[%[%]{}()]", "")[0]
		.split(",")
		.map((part) => tonumber(part) ?? refuse(`"${part}" is not a number; put a comma between numbers`));
	if (!counts.includes(numbers.size()))
		refuse(`a ${kind} takes ${counts.join(" or ")} numbers, not ${numbers.size()}`);
	return numbers;
}

function colorOf(parts: number[]): defined {
	const [highest, areWhole] = [math.max(...parts), parts.every((part) => part % 1 === 0)];
	if (math.min(...parts) < 0 || highest > (areWhole ? 255 : 1))
		refuse("a colour's parts are whole numbers from 0 to 255, or fractions from 0 to 1");
	return constructors.Color3[highest > 1 ? "fromRGB" : "new"](...parts);
}

function itemNamed(name: string, { EnumType }: EnumItem): EnumItem {
	const items = new Map(EnumType.GetEnumItems().map((item) => [item.Name, item]));
	return items.get(name) ?? refuse(unknownName(`${EnumType} item`, name, items));
}

/** Parses text as a value of the same type as `current`. Returns undefined if the text is not such a shorthand. */
export function readShorthand(text: string, current: unknown): defined | undefined {
	const kind = typeOf(current);
	const counts = ARGUMENT_COUNTS[kind];
	if (counts && matches(text, "^[-+%d.eE%s,;%[%]{}()]+$")) {
		const numbers = numbersIn(text, kind, counts);
		return kind === "Color3" ? colorOf(numbers) : construct(kind, ...numbers);
	}
	if (kind === "Color3" && matches(text, "^#%x+$")) return Color3.fromHex(text);
	if (kind === "BrickColor" && !matches(text, '[("]') && !matches(text, "^BrickColor")) return construct(kind, text);
	if (typeIs(current, "EnumItem") && matches(text, "^%a%w*$")) return itemNamed(text, current);
	if (kind === "DateTime" && matches(text, "^%d")) return constructors.DateTime.fromIsoDate(text);
}
