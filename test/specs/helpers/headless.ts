import type * as Kit from "../../../src";

/** What is not known about Roblox. */
export type Assumption =
	| "CollidingPartsAreQueried"
	| "ConnectedFollowsScript"
	| "CoroutinesKeepTheirScript"
	| "DepartedAreDestroyed"
	| "FailedWaitWakes"
	| "NegativeZeroIsAChange"
	| "BinaryStringsReplicate"
	| "TweenInfoIsNative";

/** What the headless engine offers in `shared.Headless`. In Studio there is none. */
interface Headless {
	readonly Assumptions: Record<Assumption, boolean>;
	readonly Join: (source?: string) => Player;
	readonly Leave: (player: Player) => void;
	readonly SetLatency: (player: Player, seconds: number, spread?: number) => void;
	readonly StreamOut: (player: Player, instance: Instance) => void;
	readonly StreamIn: (player: Player, instance: Instance) => void;
	readonly ReplicaOf: <T extends Instance>(player: Player, instance: T) => T | undefined;
	readonly GlobalsOf: (player: Player) => { game: DataModel; Instance: { new: (className: string) => Instance } };
	readonly Save: (instances: Instance[], extension: string) => string;
	readonly Load: (content: string, extension: string) => Instance[];
	readonly LuneBlob: (values: object) => string;
	readonly Mute: (isMuted: boolean) => void;
	readonly Counts: () => Record<"EngineCalls" | "Connections" | "InstancesCreated" | "Timers" | "Errors", number>;
}

export const headless = (shared as { Headless: Headless }).Headless;

/** For specs that need a client, a file or the engine's counters. They call `SKIP()` in Studio. */
export const inStudio = (headless as Headless | undefined) === undefined;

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
