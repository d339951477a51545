import { weak } from "../support/tables";

interface Entry<V> {
	readonly handle: InstanceHandle;
	value: V;
	/** The entries of its tree, while that is outside the game. */
	tree?: Set<Entry<V>>;
}

/** The top of an instance's tree. */
export function rootOf(instance: Instance): Instance {
	if (instance.IsDescendantOf(game)) return game;
	let root = instance;
	while (root.Parent) root = root.Parent;
	return root;
}

/**
 * A map that neither keeps its instances alive nor forgets them.
 *
 * A weak table alone forgets: outside the game, the collector takes an Instance that no script holds, though it lives
 * on in its tree. Whoever can still reach it holds that tree's root. So entries are filed by root too, and after a
 * collection those of the trees that are left get their keys back, through handles.
 */
export class InstanceMap<V extends defined> {
	private readonly entries = weak(new Map<Instance, Entry<V>>(), "k");
	private readonly trees = weak(new Map<Instance, Set<Entry<V>>>(), "k");
	/** Emptied by every collection. */
	private readonly witness = weak(new Array<object>(), "v");

	public get(instance: Instance): V | undefined {
		return this.find(instance)?.value;
	}

	/** Call again whenever the instance is in another tree. It says whether the instance was filed there already. */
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
		if (!this.entries.has(instance) && this.witness[0] === undefined) this.restoreKeys();
		return this.entries.get(instance);
	}

	private restoreKeys(): void {
		this.witness[0] = {};
		for (const [root, tree] of this.trees) {
			for (const entry of tree) {
				const instance = entry.handle.Get();
				if (instance) this.entries.set(instance, entry);
				// Fetching one that has left at every collection would keep it alive.
				if (instance === root || instance?.IsDescendantOf(root)) continue;
				tree.delete(entry);
				entry.tree = undefined;
			}
		}
	}
}
