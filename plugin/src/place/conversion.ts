// Prepares a place for Roblox's attribute limits, as the file tool's `convert` does.
import { refuse } from "../../../src/editing/refusals";
import { keysOverLimits } from "../../../src/encoding/limits";
import { nameOf } from "../../../src/encoding/names";
import { whyNotInOverflow } from "../../../src/encoding/overflow";
import { getAttributesOnly, moveToOverflow } from "../../../src/storage/direct";
import { recordUndoStep } from "./editing";

/** An attribute that is over the limits. */
export interface Oversized {
	readonly instance: Instance;
	readonly key: string;
	readonly stored: unknown;
}

export function findOversized(instance: Instance): Oversized[] {
	const attributes = getAttributesOnly(instance);
	return keysOverLimits(attributes).map((key) => ({ instance, key, stored: attributes.get(key) }));
}

/** Moves all of the attributes to overflow storage as one step of undo, or none if one is too large for it. */
export function convert(oversized: readonly Oversized[]): void {
	for (const { instance, key, stored } of oversized) {
		const problem = whyNotInOverflow(stored);
		if (problem !== undefined) refuse(`${nameOf(key) ?? key} on ${instance.GetFullName()} cannot move: ${problem}`);
	}
	recordUndoStep("Convert for attribute limits", () => {
		for (const { instance, key, stored } of oversized) moveToOverflow(instance, key, stored);
	});
}
