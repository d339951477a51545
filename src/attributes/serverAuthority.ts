import { enforce, flag, record } from "../support/checks";
import { fail, quote } from "../support/errors";
import { countKeys } from "../support/tables";

export interface Settings {
	/** Makes every write throw that would not replicate under Roblox's server authority mode. Off by default. */
	readonly ServerAuthority?: boolean;
}

/** @internal */
export const MOST_ATTRIBUTES = 64;
/** @internal */
export const LONGEST_TEXT = 50;

/** @internal Scripts cannot read the mode, so they tell us. */
export const mode = { isServerAuthority: false };

const settingsShape = record({ ServerAuthority: flag });

/** Changes settings for the whole library on this machine. Those left out stay as they are. */
export function configure(settings: Settings): void {
	enforce("configure", settingsShape, settings, "settings");
	mode.isServerAuthority = settings.ServerAuthority ?? mode.isServerAuthority;
}

/** @internal Why one attribute would not replicate. Roblox says "characters"; bytes are the safe reading. */
export function whyNotReplicated(key: string, stored: unknown): string | undefined {
	if (key.size() > LONGEST_TEXT) {
		return `its stored name is ${key.size()} characters long, and the limit is ${LONGEST_TEXT}`;
	}
	if (typeIs(stored, "string") && stored.size() > LONGEST_TEXT) {
		return `its stored text is ${stored.size()} bytes long, and the limit is ${LONGEST_TEXT}`;
	}
}

/** @internal Throws if the mode is on and these writes would not all replicate. `removed` go at the same time. */
export function checkReplication(
	instance: Instance,
	written: ReadonlyMap<string, unknown>,
	removed: readonly string[] = [],
): void {
	if (!mode.isServerAuthority) return;
	const present = instance.GetAttributes() as Map<string, unknown>;
	let added: string | undefined;
	const refuse = (key: string, reason: string): never =>
		fail(
			`${instance.GetFullName()}, attribute ${quote(key)}: would not replicate under server authority: ${reason}`,
		);

	for (const key of removed) present.delete(key);
	for (const [key, stored] of written) {
		const reason = whyNotReplicated(key, stored);
		if (reason !== undefined) refuse(key, reason);
		if (!present.has(key)) added = key;
		present.set(key, stored);
	}
	if (added !== undefined && countKeys(present) > MOST_ATTRIBUTES) {
		refuse(added, `the instance would have ${countKeys(present)} attributes, and the limit is ${MOST_ATTRIBUTES}`);
	}
}
