import { CollectionService, LogService, ServerStorage, Workspace } from "@rbxts/services";
import { Client, headless, inLimitedPlace, inStudio } from "./headless";

const owned = new Array<{ Destroy(): void }>();

/** Destroys the thing after the current spec. */
export function own<T extends { Destroy(): void }>(thing: T) {
	owned.push(thing);
	return thing;
}

export function cleanUp() {
	while (!owned.isEmpty()) owned.pop()!.Destroy();
	task.wait();
}

export function create<Name extends keyof CreatableInstances>(
	className: Name,
	name: string = className,
	parent: Instance | false = Workspace,
) {
	const instance = own(new Instance(className) as Instance);
	instance.Name = name;
	if (parent) instance.Parent = parent;
	return instance as CreatableInstances[Name];
}

export function folder(name = "Holder", parent: Instance | false = Workspace) {
	return create("Folder", name, parent);
}

export function join() {
	return own(new Client());
}

/** Lets deferred handlers run. */
export function settle() {
	task.wait();
}

/** Every part of a value as text, written apart from the library so that it can judge it. */
export function show(value: unknown): string {
	const numbers = (...parts: number[]) => `${typeOf(value)}(${parts.map(show).join(", ")})`;
	if (typeIs(value, "string")) return "%q".format(value);
	if (typeIs(value, "number")) return value !== value ? "nan" : tostring(value);
	if (typeIs(value, "buffer")) return `buffer(${show(buffer.tostring(value))})`;
	if (typeIs(value, "Instance")) return `Instance(${value.GetFullName()})`;
	if (typeIs(value, "CFrame")) return numbers(...value.GetComponents());
	if (typeIs(value, "Vector3")) return numbers(value.X, value.Y, value.Z);
	if (typeIs(value, "Vector2")) return numbers(value.X, value.Y);
	if (typeIs(value, "Color3")) return numbers(value.R, value.G, value.B);
	if (typeIs(value, "Region3")) return `Region3(${show(value.CFrame)}, ${show(value.Size)})`;
	if (typeIs(value, "Ray")) return `Ray(${show(value.Origin)}, ${show(value.Direction)})`;
	if (typeIs(value, "Font")) return `Font(${value.Family}, ${value.Weight}, ${value.Style})`;
	if (!typeIs(value, "table")) return `${typeOf(value)}(${value})`;

	const entries = new Array<string>();
	for (const [key, item] of value as Map<unknown, unknown>) entries.push(`[${show(key)}] = ${show(item)}`);
	table.sort(entries);
	return `{${entries.join(", ")}}`;
}

function haveSameInstances(a: unknown, b: unknown): boolean {
	if (!typeIs(a, "table")) return !typeIs(a, "Instance") || a === b;
	for (const [key, item] of a as Map<unknown, unknown>) {
		if (!haveSameInstances(item, (b as Map<unknown, unknown>).get(key))) return false;
	}
	return true;
}

/** TestEZ has no deep equality. */
export function expectSame(actual: unknown, expected: unknown) {
	if (show(actual) !== show(expected)) error(`Expected ${show(expected)}\n     got ${show(actual)}`, 2);
	if (!haveSameInstances(actual, expected)) error(`Got other Instances with the same names: ${show(actual)}`, 2);
}

export function expectContains(text: string | undefined, ...fragments: string[]) {
	for (const fragment of fragments) {
		if (text?.find(fragment, 1, true)[0] === undefined) error(`Expected "${fragment}" in: ${text}`, 2);
	}
}

/** Expects one of the library's errors, blaming a spec's line and holding each fragment. */
export function expectRefusal(action: () => unknown, ...fragments: string[]) {
	const [isOk, problem] = pcall(action);
	if (isOk) error("Expected an error, but there was none", 2);
	if (tostring(problem).match("^ServerStorage%.Specs%.[^:]*:%d+: AttributeKit: ")[0] === undefined) {
		error(`Expected an AttributeKit error that blames the spec, got: ${problem}`, 2);
	}
	expectContains(tostring(problem), ...fragments);
}

/** The warnings and errors that an action, and the handlers that it sets off, write to the Output. */
export function complaintsFrom(action: () => unknown) {
	const complaints = new Array<string>();
	const connection = LogService.MessageOut.Connect((message, kind) => {
		if (kind === Enum.MessageType.MessageWarning || kind === Enum.MessageType.MessageError)
			complaints.push(message);
	});
	if (!inStudio) headless.Mute(true);
	const [isOk, problem] = pcall(action);
	// Studio's log can be a frame or two behind.
	for (let frame = 0; frame < (inStudio ? 3 : 1); frame++) settle();
	if (!inStudio) headless.Mute(false);
	connection.Disconnect();
	return isOk ? complaints : error(problem, 0);
}

/** The arguments of each call of a signal. */
export function record(signal: { Connect(callback: () => void): unknown }) {
	const calls = new Array<unknown[]>();
	signal.Connect((...args: unknown[]) => {
		calls.push(args);
	});
	return calls;
}

/** The key of each attribute that changes, and of each StringValue that is added to overflow storage or changes there. */
export function recordWrites(instance: Instance) {
	const keys = record(instance.AttributeChanged);
	const overflow = instance.FindFirstChild("_AK.Overflow");
	overflow?.ChildAdded.Connect((child) => keys.push([child.Name]));
	for (const child of overflow?.GetChildren() ?? [])
		(child as StringValue).Changed.Connect(() => keys.push([child.Name]));
	return keys;
}

/** Passes a value that the compiler would refuse, as a Luau caller can. */
export function untyped(value: unknown) {
	return value as never;
}

/** A table with keys of any type. */
export function tableOf(...entries: Array<[defined, unknown]>) {
	return new Map(entries);
}

/** An instance's children, apart from its overflow storage. */
export function childrenOf(instance: Instance) {
	return instance.GetChildren().filter((child) => child.Name !== "_AK.Overflow");
}

/** Each copy of the library that a spec has loaded connects to an overflow folder, until that folder is destroyed. */
function connectionsPerOverflowFolder() {
	const [holder, storage] = [folder("Holder", ServerStorage), new Instance("Folder")];
	storage.Name = "_AK.Overflow";
	storage.AddTag("_AK.Overflow");
	settle();
	const before = headless.Counts().Connections;
	storage.Parent = holder;
	settle();
	return headless.Counts().Connections - before;
}

/** Expects that the action leaves no connection or waiting thread behind, apart from those of overflow folders. */
export function expectNoLeak(action: () => void) {
	const perFolder = inLimitedPlace ? connectionsPerOverflowFolder() : 0;
	const folders = new Set(CollectionService.GetTagged("_AK.Overflow"));
	const arrivals = CollectionService.GetInstanceAddedSignal("_AK.Overflow").Connect((added) => folders.add(added));
	const count = () => {
		settle();
		const { Connections, Timers } = headless.Counts();
		return [Connections - perFolder * [...folders].filter((each) => each.Parent !== undefined).size(), Timers];
	};
	const before = count();
	action();
	const after = count();
	arrivals.Disconnect();
	expectSame(after, before);
}
