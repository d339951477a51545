// Questions to the engine about the place's settings. Scripts cannot read most of them.
import { Workspace } from "@rbxts/services";
import { MAX_STRING_BYTES } from "../encoding/limits";
import { bookkeepingKey } from "../encoding/names";

/** No user's name is stored under this key. */
const PROBE_KEY = "_AK-Probe";

/** Whether this thread may write the instance's attributes at all. It may not in parallel code. */
export function canWriteAttributes(instance: Instance): boolean {
	return pcall(() => instance.SetAttribute(PROBE_KEY, undefined))[0];
}

/** Tries a write, and removes what it wrote. */
function refuses(instance: Instance, key: string, text: string): boolean {
	const [isAccepted] = pcall(() => instance.SetAttribute(key, text));
	if (isAccepted) instance.SetAttribute(key, undefined);
	return !isAccepted && canWriteAttributes(instance);
}

/** Only a limited place refuses a long string. */
export function refusesLongStrings(instance: Instance): boolean {
	return refuses(instance, PROBE_KEY, "x".rep(MAX_STRING_BYTES + 1));
}

/** Roblox's documentation allows a dot in a name, but a limited place is reported to refuse one. */
export function refusesDots(instance: Instance): boolean {
	return refuses(instance, bookkeepingKey("Probe"), "");
}

/** Whether the place uses server authority. It gives nothing on an older client, which throws for the property. */
export function readsServerAuthority(): boolean | undefined {
	const workspace: Workspace & { readonly AuthorityMode?: EnumItem } = Workspace;
	const [isReadable, mode] = pcall(() => workspace.AuthorityMode);
	return isReadable ? mode?.Name === "Server" : undefined;
}
