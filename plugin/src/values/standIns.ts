// A reference that has no one target is held by an Instance outside the place, so that an edit beside it keeps its id.
import { weak } from "../../../src/support/tables";

export interface Unresolved {
	/** One in the older format has none. */
	readonly id?: string;
	/** If several targets tie, the one that the library will take. */
	readonly guess?: Instance;
}

const standIns = weak(new Map<Instance, Unresolved>(), "k");
/** So that two readings of one reference are equal. */
const latestById = weak(new Map<string, Instance>(), "v");

export function standInFor(unresolved: Unresolved): Instance {
	const { id = "", guess } = unresolved;
	const latest = latestById.get(id);
	if (latest && standIns.get(latest)?.guess === guess) return latest;
	const standIn = new Instance("Folder");
	standIns.set(standIn, unresolved);
	latestById.set(id, standIn);
	return standIn;
}

export function unresolvedOf(instance: Instance): Unresolved | undefined {
	return standIns.get(instance);
}

/** A reference of ours, or Roblox's own kind. */
export function isReference(value: unknown): value is Instance | InstanceHandle {
	return typeIs(value, "Instance") || typeIs(value, "InstanceHandle");
}

export function targetOf(reference: Instance | InstanceHandle): Instance | undefined {
	if (typeIs(reference, "InstanceHandle")) return reference.Get();
	const unresolved = standIns.get(reference);
	return unresolved ? unresolved.guess : reference;
}
