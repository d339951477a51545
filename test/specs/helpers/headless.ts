import type { Assumption as Unknown, Headless } from "../../../headless";
import type * as Kit from "../../../src";

export type Assumption = Unknown;

/** With what only our own specs use. In Studio there is none. */
interface OwnHeadless extends Headless {
	readonly LuneBlob: (values: object) => string;
}

export const headless = (shared as { Headless: OwnHeadless }).Headless;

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
