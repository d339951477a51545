import { weak } from "../support/tables";

interface Entry<V> {
	readonly handle: InstanceHandle;
	value: V;
	/** The set of all entries under the same root. It is undefined while the instance is in the game. */
	tree?: Set<Entry<V>>;
}

/** Returns an instance's topmost ancestor, or the instance itself if it has no parent. */
export function rootOf(instance: Instance): Instance {
	if (instance.IsDescendantOf(game)) return game;
	let root = instance;
	while (root.Parent) root = root.Parent;
	return root;
}

/**
 * A map with Instance keys that does not keep its instances alive, and does not lose an entry while its instance
 * exists.
 *
 * A weak table alone loses entries. Outside the game, the garbage collector removes an Instance key that no script
 * holds, even though the instance still exists in its tree. Any script that can still reach the instance holds the root
 * of that tree. So entries are also grouped by root, and after a garbage collection, the entries of the remaining roots
 * get their keys back through InstanceHandles.
 */
export class InstanceMap<V extends defined> {
	private readonly entries = weak(new Map<Instance, Entry<V>>(), "k");
	private readonly trees = weak(new Map<Instance, Set<Entry<V>>>(), "k");
	/** Every garbage collection empties this weak array, so an empty array means that keys may have been lost. */
	private readonly gcSentinel = weak(new Array<object>(), "v");

	public get(instance: Instance): V | undefined {
		return this.find(instance)?.value;
	}

	/**
	 * Stores a value for an instance whose topmost ancestor is `root`. Call this again whenever the instance moves to
	 * another tree. Returns whether the instance already had an entry under that root.
	 */
	public set(instance: Instance, root: Instance, value: V): boolean {
		const known = this.find(instance);
		const entry = known ?? { handle: new InstanceHandle(instance), value };
		entry.value = value;
		this.entries.set(instance, entry);

		const tree = root === game ? undefined : (this.trees.get(root) ?? new Set());
		if (tree === entry.tree) return known !== undefined;
		entry.tree?.delete(entry);
		entry.tree = tree;
		if (tree) this.trees.set(root, tree.add(entry));
		return false;
	}

	private find(instance: Instance): Entry<V> | undefined {
		if (!this.entries.has(instance) && this.gcSentinel[0] === undefined) this.restoreKeys();
		return this.entries.get(instance);
	}

	private restoreKeys(): void {
		this.gcSentinel[0] = {};
		for (const [root, tree] of this.trees) {
			for (const entry of tree) {
				const instance = entry.handle.Get();
				if (instance) this.entries.set(instance, entry);
				// Stop tracking an instance that has left the tree. Fetching it after every garbage collection would
				// keep it alive.
				if (instance === root || instance?.IsDescendantOf(root)) continue;
				tree.delete(entry);
				entry.tree = undefined;
			}
		}
	}
}
