const { Top, Front } = Enum.NormalId;

/** One of each type that the engine stores by itself. */
export const NATIVE_SAMPLES: Record<string, defined> = {
	boolean: false,
	number: 0.1,
	string: "Größe",
	BrickColor: new BrickColor(1004),
	CFrame: new CFrame(1, 2, 3, 0, 0.6, -0.8, 0, 0.8, 0.6, 1, 0, 0),
	Color3: new Color3(0.5, 0.1, 1),
	ColorSequence: new ColorSequence(new Color3(1, 0, 0), new Color3(0, 0.1, 1)),
	EnumItem: Enum.Material.Wood,
	Font: new Font("rbxasset://fonts/families/Creepster.json", Enum.FontWeight.Bold, Enum.FontStyle.Italic),
	NumberRange: new NumberRange(0.1, 10),
	NumberSequence: new NumberSequence([new NumberSequenceKeypoint(0, 1, 0.25), new NumberSequenceKeypoint(1, 0.1)]),
	Rect: new Rect(1, 2, 3.3, 4),
	UDim: new UDim(0.1, -100),
	UDim2: new UDim2(0.5, 10, 0.7, 30),
	Vector2: new Vector2(0.1, -50),
	Vector3: new Vector3(0.1, 2, 3e9),
};

/** One of each other type that is not a table or an Instance. */
export const TEXT_SAMPLES: Record<string, defined> = {
	buffer: buffer.fromstring("\0\x01abc"),
	binary: string.char(0, 128, 255),
	Axes: new Axes(Enum.Axis.X, Enum.Axis.Z),
	ColorSequenceKeypoint: new ColorSequenceKeypoint(0.5, new Color3(1, 0, 0.1)),
	DateTime: DateTime.fromUnixTimestampMillis(1700000000123),
	Faces: new Faces(Top, Front),
	NumberSequenceKeypoint: new NumberSequenceKeypoint(0.5, 2, 0.1),
	PhysicalProperties: new PhysicalProperties(0.7, 0.3, 0.5, 2, 3),
	Ray: new Ray(new Vector3(1, 2, 3), new Vector3(0, -0.1, 0)),
	Region3: new Region3(new Vector3(-1, 0, 1), new Vector3(3, 4, 5)),
	Region3int16: new Region3int16(new Vector3int16(-1, 0, 1), new Vector3int16(3, 4, 5)),
	TweenInfo: new TweenInfo(0.3, Enum.EasingStyle.Bounce, Enum.EasingDirection.In, -1, true, 0.1),
	Vector2int16: new Vector2int16(-32768, 32767),
	Vector3int16: new Vector3int16(1, -2, 3),
};

export const ALL_SAMPLES = { ...NATIVE_SAMPLES, ...TEXT_SAMPLES };

export const AWKWARD_NUMBERS = [
	0,
	1 / -math.huge,
	0 / 0,
	math.huge,
	-math.huge,
	2 ** 53,
	1e15,
	1e15 - 1,
	5e-324,
	-7,
	1e308,
];

export function inventory() {
	const rarities = ["Common", "Rare", "Epic", "Legendary"];
	const items = [];
	for (const i of $range(1, 100)) {
		items.push({
			Id: `item_${i}`,
			Count: (i * 7) % 64,
			Level: i % 20,
			Rarity: rarities[(i - 1) % 4],
			Equipped: i % 9 === 0,
			Durability: ((i * 37) % 100) / 100,
		});
	}
	return items;
}

export function nested(levels: number) {
	let value: defined = 1;
	for (let level = 0; level < levels; level++) value = [value];
	return value;
}

export function pick<T>(random: Random, choices: readonly T[]) {
	return choices[random.NextInteger(0, choices.size() - 1)];
}

const SAMPLE_LIST = new Array<defined>();
for (const [, sample] of pairs(ALL_SAMPLES)) SAMPLE_LIST.push(sample);
table.sort(SAMPLE_LIST, (a, b) => typeOf(a) + tostring(a) < typeOf(b) + tostring(b));

export function randomValue(random: Random, depth = 0): defined {
	const float = () => random.NextNumber(-1, 1) * 10 ** random.NextInteger(-4, 6);
	const vector = () => new Vector3(float(), float(), float());
	const bytes = (highest: number) => {
		let text = "";
		for (let left = random.NextInteger(0, 7); left > 0; left--) text += string.char(random.NextInteger(0, highest));
		return text;
	};
	const name = () => pick(random, ["a", "b", "Id", "~AK1:", "", "é", '3"x', "1,"]);
	const filled = (key: (index: number) => defined) => {
		const result = new Map<defined, defined>();
		for (const index of $range(1, random.NextInteger(0, 5))) result.set(key(index), randomValue(random, depth + 1));
		return result;
	};

	const leaves: Array<() => defined> = [
		float,
		vector,
		name,
		() => random.NextInteger(-200, 200),
		() => pick(random, AWKWARD_NUMBERS),
		() => pick(random, SAMPLE_LIST),
		() => bytes(127),
		() => bytes(255),
		() => buffer.fromstring(bytes(255)),
		() => CFrame.Angles(float(), float(), float()).add(vector()),
		() => {
			const [a, b] = [vector(), vector()];
			return new Region3(a.Min(b), a.Max(b));
		},
	];
	const tables: Array<() => defined> = [
		() => filled((index) => index),
		() => filled(name),
		() => filled((index) => pick<defined>(random, [index, index, 0, 2.5, -1, math.huge, true, false, name()])),
	];
	return pick(random, depth === 0 || (depth < 4 && random.NextNumber() < 0.4) ? tables : leaves)();
}
