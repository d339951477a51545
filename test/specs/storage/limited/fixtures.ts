import { complaintsFrom } from "../../helpers";

export const LONG = "a long text ".rep(10);

export function overflowOf(instance: Instance) {
	return instance.FindFirstChild("_AK.Overflow")!;
}

/** The text of each StringValue in an instance's overflow storage, by name. */
export function textsOf(instance: Instance) {
	const children = (instance.FindFirstChild("_AK.Overflow")?.GetChildren() ?? []) as StringValue[];
	return new Map(children.map((child) => [child.Name, child.Value]));
}

/** Adds raw attributes, as a game would, until the instance has not one byte of room. */
export function fillToTheBrim(instance: Instance) {
	const accepts = (name: string, size: number) => pcall(() => instance.SetAttribute(name, "x".rep(size)))[0];
	let count = 0;
	while (accepts(`Filler${count}`, 20)) count += 1;
	for (const index of $range(0, count - 1)) for (const size of $range(21, 50)) accepts(`Filler${index}`, size);
}

/** Runs an action that is expected to warn, and gives its result. */
export function quietly<T>(action: () => T) {
	let result!: T;
	complaintsFrom(() => (result = action()));
	return result;
}
