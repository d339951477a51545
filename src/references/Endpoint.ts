import { RunService } from "@rbxts/services";
import { connectStored } from "../storage";
import { listen } from "../support/threads";
import { ID_KEY } from "../encoding/references/marks";

export const IS_SERVER = RunService.IsServer();

/** The callbacks through which an endpoint tells the registry what happens to its instance. */
export interface EndpointEvents {
	readonly onDestroyed: (endpoint: Endpoint) => void;
	readonly onIdChanged: (endpoint: Endpoint) => void;
	/** `moved` is the instance whose parent changed: either the endpoint's instance or one of its ancestors. */
	readonly onMoved: (endpoint: Endpoint, moved: Instance) => void;
}

/**
 * The registry's record of an instance at either end of a reference: a holder, which stores the reference in an
 * attribute, or a target, which the reference points to.
 *
 * The endpoint holds its instance weakly, and the instance's connections hold the endpoint, so both are garbage
 * collected together. No event handler in this class may capture the instance, because that would keep the instance
 * alive.
 */
export class Endpoint {
	/** The id that is stored in the instance's id attribute. */
	public id?: string;
	/** The id that this machine assigned. It still resolves on this machine after the server assigns another id. */
	public localId?: string;
	/**
	 * The endpoints that this instance refers to, by attribute key. These strong references keep a destroyed target's
	 * endpoint in the registry for as long as the target has holders.
	 */
	public targets?: Map<string, Endpoint[]>;
	/** The endpoints that have stored a reference to this instance. The set is weak. */
	public holders?: Set<Endpoint>;

	/** A handle finds the instance for as long as the instance exists, whereas a weak table can lose it earlier. */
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
		connectStored(instance, ID_KEY, () => events.onIdChanged(this), { skipsPolling: true });
		listen(instance.AncestryChanged, (moved) => events.onMoved(this, moved));
	}

	/** `Destroy` disconnects connections at once, so the result is correct even before a deferred `Destroying` runs. */
	public isDestroyed(): boolean {
		return this.hasBeenDestroyed || !this.destroying.Connected;
	}

	public instance(): Instance | undefined {
		return this.handle.Get();
	}

	/**
	 * Returns the instance if a reference should resolve to it. A destroyed instance does not resolve. On a client, an
	 * instance whose id came from the server resolves only while it is in the game, because the server may have removed
	 * it or streamed it out.
	 */
	public asTarget(): Instance | undefined {
		if (this.isDestroyed()) return undefined;
		const instance = this.instance();
		if (IS_SERVER || (this.localId !== undefined && this.localId === this.id)) return instance;
		return instance?.IsDescendantOf(game) ? instance : undefined;
	}

	/**
	 * Decides what happens when another instance appears with this endpoint's id. Returns true if the new instance is a
	 * copy, which needs a new id, and false if the new instance replaces this instance and takes over the id.
	 */
	public keepsIdAgainst(newInstance: Instance): boolean {
		if (this.asTarget()) return true;
		// An instance that replicates from the server already has the correct id, so it is not a copy.
		if (!IS_SERVER && this.localId !== this.id) return !newInstance.IsDescendantOf(game);
		for (const holder of this.holders ?? new Set<Endpoint>()) {
			if (!holder.isDestroyed()) return true;
		}
		return false;
	}
}
