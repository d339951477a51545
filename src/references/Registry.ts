import { CollectionService } from "@rbxts/services";
import { getAllStored, getStored, setStored } from "../storage";
import { weak } from "../support/tables";
import { deferOwn, listen } from "../support/threads";
import { hasIds, idsOf, withIds } from "../encoding/text/syntax";
import { Endpoint, type EndpointEvents, IS_SERVER } from "./Endpoint";
import { InstanceMap, rootOf } from "./InstanceMap";
import { ID_KEY, isId, newId, REFERENCE_TAG } from "../encoding/references/marks";
import { nearestOf } from "../encoding/references/nearest";
import { PrimaryRegistry } from "./PrimaryRegistry";

function storedId(instance: Instance): string | undefined {
	const id = getStored(instance, ID_KEY);
	return isId(id) ? id : undefined;
}

/**
 * Maps ids to instances on this server or client. A reference is stored as an id: the target keeps the id in an
 * attribute, and the holder, which is the instance that stores the reference, keeps the id in its encoded value.
 *
 * `Clone` copies ids along with other attributes. So an instance that appears with an id that is already in use gets a
 * new id, and the holders that were cloned together with that instance are rewritten to use the new id.
 */
export class Registry {
	private readonly endpoints = new InstanceMap<Endpoint>();
	/** The endpoint that each id belongs to. */
	private readonly owners = weak(new Map<string, Endpoint>(), "v");
	/** The instances that have contained an endpoint. They existed earlier, so they cannot be part of a new copy. */
	private readonly knownContainers = new InstanceMap<true>();
	private readonly watchers = new Map<string, Set<() => void>>();
	private readonly events: EndpointEvents = {
		onDestroyed: (endpoint) => this.notifyAbout(endpoint),
		onIdChanged: (endpoint) => this.onIdChanged(endpoint),
		onMoved: (endpoint, moved) => this.onMoved(endpoint, moved),
	};
	private readonly primary = new PrimaryRegistry({
		register: (instances) => instances.forEach((instance) => this.ensureEndpoint(instance)),
		resolve: (id) => this.resolve(id),
	});

	public constructor() {
		listen(CollectionService.GetInstanceAddedSignal(REFERENCE_TAG), (instance) => {
			// Under deferred signals, the instance may already have left the game or been destroyed.
			if (instance.IsDescendantOf(game)) this.settle(instance);
		});
		listen(CollectionService.GetInstanceRemovedSignal(REFERENCE_TAG), (instance) => this.onTagRemoved(instance));
		this.registerAll(CollectionService.GetTagged(REFERENCE_TAG), game);
	}

	/** Returns the instance that has the id, or undefined if the instance is destroyed or is not on this machine. */
	public resolve(id: string): Instance | undefined {
		const owner = this.owners.get(id);
		if (owner) return owner.asTarget();
		// Another virtual machine may have assigned the id during this step, or to a target outside the game.
		const target = this.primary.resolve(id);
		if (target) this.ensureEndpoint(target);
		return target;
	}

	/** Returns the target's id, and first assigns an id if the target has none. */
	public identify(target: Instance): string {
		const endpoint = this.ensureEndpoint(target);
		if (endpoint.id === undefined) {
			this.assignNewId(endpoint);
			setStored(target, ID_KEY, endpoint.id);
			this.primary.register([target]);
		}
		target.AddTag(REFERENCE_TAG);
		return endpoint.id!;
	}

	/**
	 * Records which targets a holder's attribute refers to. Call this before storing text that contains the ids, and
	 * call it with no ids before removing such an attribute.
	 */
	public link(holder: Instance, key: string, ids: readonly string[]): void {
		this.recordLink(this.ensureEndpoint(holder), key, ids);
		holder.AddTag(REFERENCE_TAG);
	}

	/**
	 * Registers an instance if it is not registered yet. If the instance is part of a copy, this repairs the ids in the
	 * whole copy, so the caller must read the instance's attributes again afterwards.
	 */
	public settle(instance: Instance): void {
		if (!this.endpoints.get(instance)) this.registerNewTree(instance, instance);
	}

	/** Calls `callback` whenever the id may resolve differently. Returns a function that stops watching. */
	public watch(id: string, callback: () => void): () => void {
		const callbacks = this.watchers.get(id) ?? new Set();
		this.watchers.set(id, callbacks.add(callback));
		return () => {
			if (callbacks.delete(callback) && callbacks.isEmpty()) this.watchers.delete(id);
		};
	}

	private notify(id: string | undefined): void {
		const callbacks = id === undefined ? undefined : this.watchers.get(id);
		if (callbacks) for (const callback of table.clone(callbacks)) callback();
	}

	/**
	 * Returns the instance's endpoint, registering the instance if necessary. The endpoint is updated with any id that
	 * another virtual machine has just assigned.
	 */
	private ensureEndpoint(instance: Instance): Endpoint {
		this.settle(instance);
		const endpoint = this.endpoints.get(instance)!;
		this.onIdChanged(endpoint);
		return endpoint;
	}

	private isKnownContainer(container: Instance): boolean {
		return (
			container === game ||
			container.Parent === game ||
			this.knownContainers.get(container) !== undefined ||
			this.endpoints.get(container) !== undefined
		);
	}

	private markAncestorsKnown(instance: Instance, root: Instance): void {
		let ancestor = instance.Parent;
		while (ancestor && !this.knownContainers.set(ancestor, root, true)) ancestor = ancestor.Parent;
	}

	private assignNewId(endpoint: Endpoint): void {
		endpoint.id = endpoint.localId = newId();
		this.owners.set(endpoint.id, endpoint);
	}

	private recordLink(holder: Endpoint, key: string, ids: readonly string[]): void {
		const targets = ids.mapFiltered((id) => this.owners.get(id)).filter((target) => !target.isDestroyed());
		if (targets.isEmpty()) holder.targets?.delete(key);
		else (holder.targets ??= new Map()).set(key, targets);
		for (const target of targets) (target.holders ??= weak(new Set<Endpoint>(), "k")).add(holder);
	}

	private createEndpoint(instance: Instance, root: Instance): Endpoint {
		const id = storedId(instance);
		const owner = id === undefined ? undefined : this.owners.get(id);
		const endpoint = owner?.instance() === instance ? owner : new Endpoint(instance, this.events);
		endpoint.id = id;
		this.endpoints.set(instance, root, endpoint);
		this.markAncestorsKnown(instance, root);
		return endpoint;
	}

	/**
	 * Registers the tagged, unregistered instances in the largest new tree that contains `instance`. `untagged` is
	 * registered too, although it may not have the reference tag yet.
	 */
	private registerNewTree(instance: Instance, untagged?: Instance): void {
		let top = instance;
		while (top.Parent && !this.isKnownContainer(top.Parent)) top = top.Parent;

		const newInstances = [top, ...top.GetDescendants()].filter(
			(other) => (other === untagged || other.HasTag(REFERENCE_TAG)) && !this.endpoints.get(other),
		);
		this.registerAll(newInstances, top);
	}

	/**
	 * Registers instances that appeared together under `top`, gives each copy a new id, and rewrites the holders among
	 * them to refer to the copies. No attribute is written until all of the instances are registered.
	 */
	private registerAll(newInstances: Instance[], top: Instance): void {
		this.primary.register(newInstances);
		const root = rootOf(top);
		const instancesById = new Map<string, Instance[]>();
		let hasDuplicates = false;
		for (const instance of newInstances) {
			const { id } = this.createEndpoint(instance, root);
			if (id === undefined) continue;
			const candidates = instancesById.get(id) ?? [];
			instancesById.set(id, candidates);
			hasDuplicates = candidates.push(instance) > 1 || hasDuplicates;
		}

		// If two copies are equally near a holder, the first copy in tree order wins. A client's order can differ from
		// the server's, so the client may choose differently until the server's repaired ids replicate.
		const treeOrder = new Map<Instance, number>([[top, -1]]);
		if (hasDuplicates) top.GetDescendants().forEach((instance, index) => treeOrder.set(instance, index));

		const writes = new Array<[Instance, string, string]>();
		const copiesOf = new Map<string, (holder: Instance) => { readonly node: Instance } | undefined>();
		for (const [id, candidates] of instancesById) {
			const [owner, first] = [this.owners.get(id), this.endpoints.get(candidates[0])!];
			if (candidates.size() === 1 && (!owner || owner === first || !owner.keepsIdAgainst(candidates[0]))) {
				this.owners.set(id, first);
				continue;
			}
			table.sort(candidates, (a, b) => treeOrder.get(a)! < treeOrder.get(b)!);
			// Skip `nearestOf` for a single copy, because it walks to the root for each id and each holder.
			copiesOf.set(id, candidates.size() === 1 ? () => ({ node: candidates[0] }) : nearestOf(candidates));
			for (const copy of candidates) {
				const endpoint = this.endpoints.get(copy)!;
				this.assignNewId(endpoint);
				writes.push([copy, ID_KEY, endpoint.id!]);
			}
		}

		for (const holder of newInstances) {
			for (const [key, text] of getAllStored(holder)) {
				if (!hasIds(text)) continue;
				const ids = idsOf(text).map((id) => {
					const copy = copiesOf.get(id)?.(holder);
					return copy ? this.endpoints.get(copy.node)!.id! : id;
				});
				this.recordLink(this.endpoints.get(holder)!, key, ids);
				const repointed = withIds(text, ids, ids.size());
				if (repointed !== text) writes.push([holder, key, repointed]);
			}
		}

		for (const [instance, key, value] of writes) setStored(instance, key, value);
		for (const [id] of instancesById) this.notify(id);
	}

	private notifyAbout(endpoint: Endpoint): void {
		this.notify(endpoint.id);
		if (endpoint.localId !== endpoint.id) this.notify(endpoint.localId);
	}

	private onMoved(endpoint: Endpoint, moved: Instance): void {
		const instance = endpoint.instance();
		if (instance && !endpoint.isDestroyed()) {
			const root = rootOf(moved);
			this.endpoints.set(instance, root, endpoint);
			for (const child of [instance, moved]) {
				// The instance may have been moved into a copy that is not registered yet.
				if (child.Parent && !this.isKnownContainer(child.Parent)) this.registerNewTree(child.Parent);
				this.markAncestorsKnown(child, root);
			}
			// If the instance was streamed out, a local copy may have taken its id in the meantime.
			if (root === game && endpoint.id !== undefined) this.owners.set(endpoint.id, endpoint);
		}
		// Moving a target changes whether it resolves only on a client.
		if (!IS_SERVER) this.notifyAbout(endpoint);
	}

	/** Restores the reference tag. When the server changes an instance's tags, a tag that a client added is lost. */
	private onTagRemoved(instance: Instance): void {
		if (instance.HasTag(REFERENCE_TAG) || !instance.IsDescendantOf(game) || !this.endpoints.get(instance)) return;
		deferOwn(() => instance.AddTag(REFERENCE_TAG));
	}

	/**
	 * Updates an endpoint from its id attribute. On a client, the server's id can arrive after the tag, or can replace
	 * an id that the client already knew.
	 */
	private onIdChanged(endpoint: Endpoint): void {
		const instance = endpoint.instance();
		const [previous, id] = [endpoint.id, instance && storedId(instance)];
		if (!instance || id === previous) return;

		const owner = id === undefined ? undefined : this.owners.get(id);
		if (id === undefined || (owner && owner !== endpoint && owner.keepsIdAgainst(instance))) {
			// A script cleared the instance's attributes or copied another instance's over them, so restore the id.
			setStored(instance, ID_KEY, previous);
			return;
		}
		endpoint.id = id;
		this.owners.set(id, endpoint);
		if (previous !== undefined && previous !== endpoint.localId && this.owners.get(previous) === endpoint) {
			this.owners.delete(previous);
		}
		this.notify(previous);
		this.notify(id);
	}
}
