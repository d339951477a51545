// What the library knows about the settings of the place that it runs in.
import { ReplicatedStorage, RunService } from "@rbxts/services";
import { enforce, flag, record } from "../support/checks";
import { readsServerAuthority, refusesDots, refusesLongStrings } from "./probes";

/** The settings that `configure` takes. */
export interface Settings {
	/**
	 * Says that the place uses server authority or `NextGenerationReplication`, so that values are stored within
	 * Roblox's attribute limits. The library normally finds that out by itself.
	 */
	readonly ServerAuthority?: boolean;
}

/** @internal */
export const IS_SERVER = RunService.IsServer();

const settingsShape = record({ ServerAuthority: flag });

const hasServerAuthority = readsServerAuthority();
let isConfigured = false;
let hasSeenLimits = hasServerAuthority === true || refusesLongStrings(ReplicatedStorage);

/** @internal */
export const place = { hasLimits: hasSeenLimits, refusesDots: hasSeenLimits && refusesDots(ReplicatedStorage) };

/** @internal Records that Roblox has refused a write, which shows that the place has limits. */
export function noteRefusal(): void {
	hasSeenLimits = true;
	place.hasLimits = true;
}

/** @internal Whether some instances may be predicted on this machine, and so fire no attribute signals. */
export function mayPredict(): boolean {
	return !IS_SERVER && (isConfigured || (hasServerAuthority ?? place.hasLimits));
}

/** Changes settings for the whole library on this machine. Those left out stay as they are. */
export function configure(settings: Settings): void {
	enforce("configure", settingsShape, settings, "settings");
	isConfigured = settings.ServerAuthority ?? isConfigured;
	place.hasLimits = isConfigured || hasSeenLimits;
}
