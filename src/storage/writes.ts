//!native
//!optimize 2
import { Players } from "@rbxts/services";
import { hasRoomFor, isPlainValue, MAX_STRING_BYTES, valueBytes } from "../encoding/limits";
import { isEntryAttribute } from "../encoding/mapEntries";
import { isBookkeepingKey, isWritable } from "../encoding/names";
import { MAX_OVERFLOW_BYTES, MOVED, NO_VALUE, toOverflowText, whyNotInOverflow } from "../encoding/overflow";
import { defaultClock } from "../support/Clock";
import { isEqual } from "../support/equality";
import { fail, quote } from "../support/errors";
import { openOverflow } from "./folderEvents";
import { lastSeen, MOVE_SECONDS } from "./LastSeen";
import { isLocalAttribute, noteLocalAttribute } from "./localWrites";
import { findOverflow, type Overflow, overflows } from "./Overflow";
import { IS_SERVER, noteRefusal, place } from "./place";
import { canWriteAttributes, refusesLongStrings } from "./probes";

function setAttribute(instance: Instance, key: string, stored: unknown): void {
	instance.SetAttribute(key, stored as AttributeValue | undefined);
}

/** Writes an attribute, or gives false if one of Roblox's limits refuses the write. Any other error is thrown. */
function trySetAttribute(instance: Instance, key: string, stored: unknown): boolean {
	const [isOk, problem] = pcall(setAttribute, instance, key, stored);
	if (isOk) return true;
	if (!isWritable(key) || !canWriteAttributes(instance)) error(problem, 0);
	noteRefusal();
	return false;
}

/** Whether a client may see the two halves of a move in either order. */
function isReplicated(instance: Instance): boolean {
	return IS_SERVER && instance.IsDescendantOf(game) && !Players.GetPlayers().isEmpty();
}

function afterMove(cleanUp: () => void): void {
	defaultClock.schedule(defaultClock.Now() + MOVE_SECONDS, cleanUp);
}

/** Whether a value would be stored as an attribute, as far as the library can tell before Roblox is asked. */
export function wouldBeAttribute(instance: Instance, key: string, stored: unknown): boolean {
	if (!IS_SERVER) {
		// A client writes over the server's value where it is, so that the server's next change replaces it.
		const overflow = overflows.get(instance);
		const object = overflow?.find(key);
		if (overflow && object && overflow.isFromServer(object) && object.Value !== MOVED) return false;
	}
	if (!place.hasLimits) return true;
	if (!isPlainValue(key, stored) || key.size() > MAX_STRING_BYTES) return false;
	if (place.refusesDots && key.find(".", 1, true)[0] !== undefined) return false;
	const current = instance.GetAttribute(key);
	if (current !== undefined && valueBytes(stored) <= valueBytes(current)) return true;
	return hasRoomFor(instance.GetAttributes(), key, stored);
}

/** Why a value can be stored neither as an attribute nor in overflow storage. This writes no value. */
export function whyNotStorable(instance: Instance, stored: unknown): string | undefined {
	// Escaping a string never doubles its size.
	if (!typeIs(stored, "string") || stored.size() < MAX_OVERFLOW_BYTES / 2) return undefined;
	const problem = whyNotInOverflow(stored);
	if (problem !== undefined && !place.hasLimits && refusesLongStrings(instance)) noteRefusal();
	return place.hasLimits ? problem : undefined;
}

/** The library's own records come and go often and have few keys, so their StringValues are kept for the next value. */
function emptyValueObject(overflow: Overflow, key: string, object: StringValue): void {
	const isReused = isBookkeepingKey(key) && !isEntryAttribute(key);
	if (isReused || overflow.isFromServer(object)) object.Value = NO_VALUE;
	else overflow.remove(key, object);
}

/** Clears the StringValue of a value that is now in its attribute. */
function leaveOverflow(instance: Instance, overflow: Overflow, key: string): void {
	const [object, attribute] = [overflow.find(key), instance.GetAttribute(key)];
	// Under immediate signals, a listener may have moved the value back by now.
	if (!object || object.Value === MOVED || attribute === undefined || attribute === MOVED) return;
	if (!isReplicated(instance)) return overflow.remove(key, object);
	object.Value = MOVED;
	afterMove(() => {
		if (object.Value === MOVED) overflow.remove(key, object);
	});
}

/** Clears the attribute of a value that is now in overflow storage. */
function leaveAttribute(instance: Instance, key: string): void {
	const needsMarker = IS_SERVER ? isReplicated(instance) : !isLocalAttribute(instance, key);
	const isMarked =
		needsMarker && hasRoomFor(instance.GetAttributes(), key, MOVED) && trySetAttribute(instance, key, MOVED);
	if (!isMarked) return setAttribute(instance, key, undefined);
	if (!IS_SERVER) return noteLocalAttribute(instance, key, MOVED);
	afterMove(() => {
		if (instance.GetAttribute(key) === MOVED) setAttribute(instance, key, undefined);
	});
}

function setInOverflow(instance: Instance, key: string, stored: unknown): void {
	const text = toOverflowText(stored);
	if (text === undefined || text.size() > MAX_OVERFLOW_BYTES) {
		fail(`${instance.GetFullName()}, attribute ${quote(key)}: ${whyNotInOverflow(stored)}`);
	}
	const previous = instance.GetAttribute(key);
	if (!IS_SERVER && previous === undefined) noteLocalAttribute(instance, key, undefined);
	openOverflow(instance).set(key, text);
	// Under immediate signals, a listener may have written the attribute by now.
	if (previous !== undefined && previous !== MOVED && isEqual(instance.GetAttribute(key), previous)) {
		leaveAttribute(instance, key);
	}
}

/** Moves the library's own values out of an instance's attributes, and says whether there were any. */
function makeRoom(instance: Instance): boolean {
	let hasMoved = false;
	for (const [key, attribute] of instance.GetAttributes()) {
		if (attribute === MOVED || isPlainValue(key, attribute) || whyNotInOverflow(attribute) !== undefined) continue;
		setInOverflow(instance, key, attribute);
		hasMoved = true;
	}
	return hasMoved;
}

function removeStored(instance: Instance, key: string): void {
	if (!IS_SERVER) {
		noteLocalAttribute(instance, key, undefined);
		lastSeen.get(instance)?.forget(key);
	}
	// In an ordinary place no script makes a folder, and one that was saved is indexed when its instance is wrapped.
	if (!place.hasLimits && !overflows.has(instance)) return setAttribute(instance, key, undefined);
	const overflow = findOverflow(instance);

	// Whichever of the two holds the value is cleared last, so that a listener that writes again is not overwritten.
	const attribute = instance.GetAttribute(key);
	if (attribute === MOVED) setAttribute(instance, key, undefined);
	const object = overflow?.find(key);
	if (overflow && object) emptyValueObject(overflow, key, object);
	if (attribute !== undefined && attribute !== MOVED) setAttribute(instance, key, undefined);
}

function trySetAsAttribute(instance: Instance, key: string, stored: unknown): boolean {
	if (!wouldBeAttribute(instance, key, stored) || !trySetAttribute(instance, key, stored)) return false;
	if (!IS_SERVER) noteLocalAttribute(instance, key, stored);
	const overflow = overflows.get(instance);
	if (overflow?.isIndexed(key)) leaveOverflow(instance, overflow, key);
	return true;
}

/** Stores a value under a key, as an attribute where the place allows that. Nil removes the value. */
export function setStored(instance: Instance, key: string, stored: unknown): void {
	if (stored === undefined) return removeStored(instance, key);
	// Most writes in an ordinary place end here.
	const isOrdinary = IS_SERVER && !place.hasLimits && !overflows.has(instance);
	if (isOrdinary && pcall(setAttribute, instance, key, stored)[0]) return;

	if (trySetAsAttribute(instance, key, stored)) return;
	if (!IS_SERVER || !isPlainValue(key, stored)) return setInOverflow(instance, key, stored);

	// Other scripts expect a plain value in its attribute, so it comes before the library's own values.
	if (makeRoom(instance) && trySetAsAttribute(instance, key, stored)) return;
	setInOverflow(instance, key, stored);
	openOverflow(instance).warnOnce(
		`${instance.GetFullName()}, attribute ${quote(key)}: it does not fit within Roblox's attribute limits, so it ` +
			"is kept in overflow storage, where a raw GetAttribute will not see it",
	);
}

/** `setStored` for a number or a boolean whose attribute held the same type a moment ago, and so needs no more room. */
export function overwriteAttribute(instance: Instance, key: string, stored: unknown): void {
	if (!IS_SERVER) {
		// The server may have put the value in overflow storage since then.
		if (overflows.has(instance)) return setStored(instance, key, stored);
		noteLocalAttribute(instance, key, stored);
	}
	// In a limited place, another script may have removed the attribute and taken its room.
	if (!place.hasLimits) instance.SetAttribute(key, stored as AttributeValue);
	else if (!pcall(setAttribute, instance, key, stored)[0]) setStored(instance, key, stored);
}
