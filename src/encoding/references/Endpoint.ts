import { RunService } from "@rbxts/services";
import { weak } from "../../support/tables";
import { ID_KEY } from "./marks";

const IS_SERVER = RunService.IsServer();

/**
 * An instance at either end of a reference. It is held weakly, and the instance's connections hold the endpoint, so
 * the two go together. No handler here may capture the instance.
 */
export class Endpoint {
	/** The id in its attribute. */
	public id?: string;
	/** An id that this machine gave it, which still works here after the server has given it another. */
	public localId?: string;
	public isInGame = false;
	/** What it refers to, by attribute. This keeps a destroyed target known for as long as it has holders. */
	public targets?: Map<string, Endpoint[]>;
	public holders?: Set<Endpoint>;

	private readonly held = weak<{ instance?: Instance; root?: Instance }>({}, "v");
	private readonly destroying: RBXScriptConnection;
	private hasBeenDestroyed = false;

	public constructor(
		instance: Instance,
		onDestroyed: (self: Endpoint) => void,
		onIdChanged: (self: Endpoint) => void,
	) {
		this.hold(instance);
		this.destroying = instance.Destroying.Connect(() => {
			this.hasBeenDestroyed = true;
			this.targets = undefined;
			onDestroyed(this);
		});
		instance.GetAttributeChangedSignal(ID_KEY).Connect(() => onIdChanged(this));
	}

	public hold(instance: Instance): void {
		let root = instance;
		while (root.Parent) root = root.Parent;
		this.held.instance = instance;
		this.held.root = root;
	}

	/** Destroy disconnects at once, so this is right even before a deferred `Destroying` has run. */
	public isDestroyed(): boolean {
		return this.hasBeenDestroyed || !this.destroying.Connected;
	}

	/** A weak table can lose an Instance that no script holds. Whoever can still reach it holds its tree. */
	public instance(): Instance | undefined {
		const held = this.held;
		if (!held.instance && this.id !== undefined) {
			held.instance = held.root?.GetDescendants().find((other) => other.GetAttribute(ID_KEY) === this.id);
		}
		return held.instance;
	}

	/** The instance, if a reference to it should give it. What the server took away from a client does not count. */
	public asTarget(): Instance | undefined {
		if (this.isDestroyed()) return undefined;
		const instance = this.instance();
		if (IS_SERVER || (this.localId !== undefined && this.localId === this.id)) return instance;
		return this.isInGame && instance?.IsDescendantOf(game) ? instance : undefined;
	}

	/** Whether another instance that turns up with this one's id is a copy, rather than its successor. */
	public keepsIdFrom(newcomer: Instance): boolean {
		if (this.asTarget()) return true;
		// The server sends an instance anew each time it comes back from ServerStorage.
		if (!IS_SERVER && this.localId !== this.id) return !newcomer.IsDescendantOf(game);
		for (const holder of this.holders ?? new Set<Endpoint>()) {
			if (!holder.isDestroyed()) return true;
		}
		return false;
	}
}
