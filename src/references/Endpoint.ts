import { RunService } from "@rbxts/services";
import { watchStored } from "../storage";
import { listen } from "../support/threads";
import { ID_KEY } from "../encoding/references/marks";

export const IS_SERVER = RunService.IsServer();

export interface EndpointEvents {
	readonly onDestroyed: (endpoint: Endpoint) => void;
	readonly onIdChanged: (endpoint: Endpoint) => void;
	/** `moved` is the instance or the ancestor that has a new parent. */
	readonly onMoved: (endpoint: Endpoint, moved: Instance) => void;
}

/**
 * An instance at either end of a reference. It is held weakly, and the instance's connections hold the endpoint, so
 * the two go together. No handler here may capture the instance.
 */
export class Endpoint {
	/** The id in its attribute. */
	public id?: string;
	/** An id that this machine gave it, which still works here after the server has given it another. */
	public localId?: string;
	/** What it refers to, by attribute. This keeps a destroyed target known for as long as it has holders. */
	public targets?: Map<string, Endpoint[]>;
	public holders?: Set<Endpoint>;

	/** Unlike a weak table, a handle finds an instance for as long as it lives. */
	private readonly handle: InstanceHandle;
	private readonly destroying: RBXScriptConnection;
	private hasBeenDestroyed = false;

	public constructor(instance: Instance, events: EndpointEvents) {
		this.handle = new InstanceHandle(instance);
		this.destroying = listen(instance.Destroying, () => {
			this.hasBeenDestroyed = true;
			this.targets = undefined;
			events.onDestroyed(this);
		});
		watchStored(instance, ID_KEY, () => events.onIdChanged(this), { skipsPolling: true });
		listen(instance.AncestryChanged, (moved) => events.onMoved(this, moved));
	}

	/** Destroy disconnects at once, so this is right even before a deferred `Destroying` has run. */
	public isDestroyed(): boolean {
		return this.hasBeenDestroyed || !this.destroying.Connected;
	}

	public instance(): Instance | undefined {
		return this.handle.Get();
	}

	/** The instance, if a reference to it should give it. What the server took away from a client does not count. */
	public asTarget(): Instance | undefined {
		if (this.isDestroyed()) return undefined;
		const instance = this.instance();
		if (IS_SERVER || (this.localId !== undefined && this.localId === this.id)) return instance;
		return instance?.IsDescendantOf(game) ? instance : undefined;
	}

	/** Whether another instance that turns up with this one's id is a copy, rather than its successor. */
	public keepsIdFrom(newcomer: Instance): boolean {
		if (this.asTarget()) return true;
		// What arrives from the server has the id that the server gave it.
		if (!IS_SERVER && this.localId !== this.id) return !newcomer.IsDescendantOf(game);
		for (const holder of this.holders ?? new Set<Endpoint>()) {
			if (!holder.isDestroyed()) return true;
		}
		return false;
	}
}
