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
 * Knows which instance each id means on this machine. `Clone` copies ids, so whatever turns up with an id that is
 * taken gets a new one, and the holders that were copied along with it are pointed at that.
 */
export class Registry {
	private readonly endpoints = new InstanceMap<Endpoint>();
	private readonly owners = weak(new Map<string, Endpoint>(), "v");
	/** What has held an endpoint, and so is older than any copy yet to come. */
	private readonly oldContainers = new InstanceMap<true>();
	private readonly watchers = new Map<string, Set<() => void>>();
	private readonly events: EndpointEvents = {
		onDestroyed: (endpoint) => this.notifyAbout(endpoint),
		onIdChanged: (endpoint) => this.onIdChanged(endpoint),
		onMoved: (endpoint, moved) => this.onMoved(endpoint, moved),
	};
	private readonly primary = new PrimaryRegistry({
		catchUp: (instances) => instances.forEach((instance) => this.enlist(instance)),
		resolve: (id) => this.resolve(id),
	});

	public constructor() {
		listen(CollectionService.GetInstanceAddedSignal(REFERENCE_TAG), (instance) => {
			// Under deferred signals it may have left again, or been destroyed, by now.
			if (instance.IsDescendantOf(game)) this.settle(instance);
		});
		listen(CollectionService.GetInstanceRemovedSignal(REFERENCE_TAG), (instance) => this.onUnlisted(instance));
		this.admit(CollectionService.GetTagged(REFERENCE_TAG), game);
	}

	public resolve(id: string): Instance | undefined {
		const owner = this.owners.get(id);
		if (owner) return owner.asTarget();
		// Another virtual machine may have given out the id in this very step, or to a target outside the game.
		const target = this.primary.resolve(id);
		if (target) this.enlist(target);
		return target;
	}

	/** The target's id, given to it now if it has none. */
	public identify(target: Instance): string {
		const endpoint = this.enlist(target);
		if (endpoint.id === undefined) {
			this.mint(endpoint);
			setStored(target, ID_KEY, endpoint.id);
			this.primary.catchUp([target]);
		}
		target.AddTag(REFERENCE_TAG);
		return endpoint.id!;
	}

	/** Call before storing text with these ids in a holder's attribute, or with none before removing it. */
	public link(holder: Instance, key: string, ids: readonly string[]): void {
		this.recordLink(this.enlist(holder), key, ids);
		holder.AddTag(REFERENCE_TAG);
	}

	/** Deals with the copy that an unknown instance came in, if any. Its attributes may have changed after. */
	public settle(instance: Instance): void {
		if (!this.endpoints.get(instance)) this.admitAround(instance, instance);
	}

	/** Calls back whenever what the id resolves to may have changed, and gives the function that stops it. */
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

	/** The instance's endpoint, with any id that another virtual machine has just given it. */
	private enlist(instance: Instance): Endpoint {
		this.settle(instance);
		const endpoint = this.endpoints.get(instance)!;
		this.onIdChanged(endpoint);
		return endpoint;
	}

	private isOld(container: Instance): boolean {
		return (
			container === game ||
			container.Parent === game ||
			this.oldContainers.get(container) !== undefined ||
			this.endpoints.get(container) !== undefined
		);
	}

	private markAncestorsOld(instance: Instance, root: Instance): void {
		let ancestor = instance.Parent;
		while (ancestor && !this.oldContainers.set(ancestor, root, true)) ancestor = ancestor.Parent;
	}

	private mint(endpoint: Endpoint): void {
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
		this.markAncestorsOld(instance, root);
		return endpoint;
	}

	/** Takes in what is unknown in the largest new tree around an instance. `untagged` is about to be an endpoint. */
	private admitAround(instance: Instance, untagged?: Instance): void {
		let top = instance;
		while (top.Parent && !this.isOld(top.Parent)) top = top.Parent;

		const newcomers = [top, ...top.GetDescendants()].filter(
			(other) => (other === untagged || other.HasTag(REFERENCE_TAG)) && !this.endpoints.get(other),
		);
		this.admit(newcomers, top);
	}

	/** Takes in instances that turned up together under `top`. Nothing is written until all are accounted for. */
	private admit(newcomers: Instance[], top: Instance): void {
		this.primary.catchUp(newcomers);
		const root = rootOf(top);
		const claimants = new Map<string, Instance[]>();
		let hasDuplicates = false;
		for (const instance of newcomers) {
			const { id } = this.createEndpoint(instance, root);
			if (id === undefined) continue;
			const rivals = claimants.get(id) ?? [];
			claimants.set(id, rivals);
			hasDuplicates = rivals.push(instance) > 1 || hasDuplicates;
		}

		// Ties go to the first in the tree. A client's order can differ, until the server's repair reaches it.
		const treeOrder = new Map<Instance, number>([[top, -1]]);
		if (hasDuplicates) top.GetDescendants().forEach((instance, index) => treeOrder.set(instance, index));

		const writes = new Array<[Instance, string, string]>();
		const copiesOf = new Map<string, (holder: Instance) => { readonly node: Instance } | undefined>();
		for (const [id, rivals] of claimants) {
			const [owner, first] = [this.owners.get(id), this.endpoints.get(rivals[0])!];
			if (rivals.size() === 1 && (!owner || owner === first || !owner.keepsIdFrom(rivals[0]))) {
				this.owners.set(id, first);
				continue;
			}
			table.sort(rivals, (a, b) => treeOrder.get(a)! < treeOrder.get(b)!);
			// Measuring costs a walk to the root, for each id and each holder.
			copiesOf.set(id, rivals.size() === 1 ? () => ({ node: rivals[0] }) : nearestOf(rivals));
			for (const copy of rivals) {
				const endpoint = this.endpoints.get(copy)!;
				this.mint(endpoint);
				writes.push([copy, ID_KEY, endpoint.id!]);
			}
		}

		for (const holder of newcomers) {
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
		for (const [id] of claimants) this.notify(id);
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
				// It may have been put inside a copy that has not been seen yet.
				if (child.Parent && !this.isOld(child.Parent)) this.admitAround(child.Parent);
				this.markAncestorsOld(child, root);
			}
			// It was streamed out, and a local copy may have taken its id meanwhile.
			if (root === game && endpoint.id !== undefined) this.owners.set(endpoint.id, endpoint);
		}
		// Only on a client does a target's place matter.
		if (!IS_SERVER) this.notifyAbout(endpoint);
	}

	/** A change to an instance's tags on the server wipes the one that this client added. */
	private onUnlisted(instance: Instance): void {
		if (instance.HasTag(REFERENCE_TAG) || !instance.IsDescendantOf(game) || !this.endpoints.get(instance)) return;
		deferOwn(() => instance.AddTag(REFERENCE_TAG));
	}

	/** The server's id can reach a client after the tag, or replace one that the client knew. */
	private onIdChanged(endpoint: Endpoint): void {
		const instance = endpoint.instance();
		const [previous, id] = [endpoint.id, instance && storedId(instance)];
		if (!instance || id === previous) return;

		const owner = id === undefined ? undefined : this.owners.get(id);
		if (id === undefined || (owner && owner !== endpoint && owner.keepsIdFrom(instance))) {
			// A script cleared its attributes, or copied another instance's over them.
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
