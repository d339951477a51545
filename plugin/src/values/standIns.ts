// A reference whose target is missing or ambiguous is represented by a stand-in: a Folder outside the place. The
// stand-in remembers the reference's id, so that the id survives an edit to another part of the same table.
import { weak } from "../../../src/support/tables";

/** What is known about a reference whose target is missing or ambiguous. */
export interface Unresolved {
	/** Undefined for a reference in the legacy format, which has no id. */
	readonly id?: string;
	/** If several targets are equally near, the target that the library will choose. */
	readonly guess?: Instance;
}

const standIns = weak(new Map<Instance, Unresolved>(), "k");
/** Stand-ins are reused, so that decoding the same reference twice gives equal values. */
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

/** Returns true for an AttributeKit reference (an Instance) or a native Roblox reference (an InstanceHandle). */
export function isReference(value: unknown): value is Instance | InstanceHandle {
	return typeIs(value, "Instance") || typeIs(value, "InstanceHandle");
}

export function targetOf(reference: Instance | InstanceHandle): Instance | undefined {
	if (typeIs(reference, "InstanceHandle")) return reference.Get();
	const unresolved = standIns.get(reference);
	return unresolved ? unresolved.guess : reference;
}
