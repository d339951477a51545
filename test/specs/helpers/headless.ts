import type { Assumption as Unknown, Headless } from "../../../headless";
import type * as Kit from "../../../src";

export type Assumption = Unknown;

/** A place being edited, the server of a play test, or a player's client. */
export type Side = "Edit" | "Server" | Player;

export interface LoadedPlugin {
	/** Its `_G`. */
	readonly Shared: Map<unknown, unknown>;
	readonly GetWidget: () => LayerCollector & { readonly Title: string };
	readonly ClickButton: () => void;
	readonly IsButtonActive: () => boolean;
	readonly Unload: () => number;
}

/** See tools/engine/studio/control.luau. */
export interface Studio {
	readonly game: DataModel;
	readonly Import: <T extends Instance>(instance: T) => T;
	readonly Export: <T extends Instance>(instance: T, besides: Instance) => T;
	readonly LoadPlugin: (model: Instance) => LoadedPlugin;
	readonly Close: () => void;
	readonly Select: (instances: Instance[]) => void;
	readonly GetSelection: () => Instance[];
	readonly SetTheme: (name: "Light" | "Dark") => void;
	readonly Resize: (widget: Instance, width: number, height: number) => void;
	readonly Undo: () => boolean;
	readonly Redo: () => boolean;
	readonly SetHistoryEnabled: (isEnabled: boolean) => void;
	readonly GetHistory: () => { Steps: number; Unrecorded: number; IsRecording: boolean };
	readonly Click: (object: GuiObject) => void;
	readonly Mouse: (object: GuiObject, event: string) => void;
	readonly Type: (text: string) => void;
	readonly Press: (key: "Return" | "Escape") => void;
	readonly ClickElsewhere: () => void;
}

/** With what only our own specs use. In Studio there is none. */
interface OwnHeadless extends Headless {
	readonly LuneBlob: (values: object) => string;
	/** The Workspace's settings, which a spec may change. */
	readonly Place: { HasAttributeLimits: boolean; HasServerAuthority: boolean };
	/** Makes each kind of change reach a client that many frames late. */
	readonly SetLags: (player: Player, lags: { attribute?: number; property?: number; other?: number }) => void;
	readonly OpenStudio: (side: Side) => Studio;
}

export const headless = (shared as { Headless: OwnHeadless }).Headless;

/** For specs that need a client, a file or the engine's counters. They call `SKIP()` in Studio. */
export const inStudio = (headless as Headless | undefined) === undefined;

/** Whether the whole run has Roblox's attribute limits. A spec about raw attributes is skipped in such a run. */
export const inLimitedPlace = !inStudio && headless.Place.HasAttributeLimits;

/** Long enough for anything sent to have arrived. */
export function replicate() {
	task.wait(0.2);
}

export class Client {
	public readonly player = headless.Join();
	public readonly game = headless.GlobalsOf(this.player).game;
	/** The client's own copy of the library. */
	public readonly Kit = require(
		this.game.GetService("ReplicatedStorage").WaitForChild("AttributeKit") as ModuleScript,
	) as typeof Kit;

	public find<T extends Instance>(instance: T) {
		return headless.ReplicaOf(this.player, instance) as T;
	}

	public create(className: string) {
		return headless.GlobalsOf(this.player).Instance.new(className);
	}

	public streamOut(instance: Instance) {
		headless.StreamOut(this.player, instance);
		replicate();
	}

	public streamIn(instance: Instance) {
		headless.StreamIn(this.player, instance);
		replicate();
	}

	public Destroy() {
		headless.Leave(this.player);
	}
}
