interface TreeNode<Self> {
	readonly Parent: Self | undefined;
}

/** The nearest candidate, and its distance in parent-child steps. */
export interface Nearest<Node> {
	readonly node: Node;
	readonly steps: number;
	/** True if another candidate is equally near. */
	readonly isTied: boolean;
}

function nearer<Node>(best: Nearest<Node> | undefined, other: Nearest<Node>): Nearest<Node> {
	if (!best || other.steps < best.steps) return other;
	return other.steps === best.steps && other.node !== best.node ? { ...best, isTied: true } : best;
}

/**
 * Returns a function that finds the candidate that is the fewest parent-child steps away from a node. On a tie, the
 * candidate under the closer ancestor wins, and after that the candidate that is earlier in the list.
 */
export function nearestOf<Node extends TreeNode<Node>>(
	candidates: readonly Node[],
): (from: Node) => Nearest<Node> | undefined {
	const nearestBelow = new Map<Node, Nearest<Node>>();
	for (const node of candidates) {
		let steps = 0;
		for (let ancestor: Node | undefined = node; ancestor; ancestor = ancestor.Parent) {
			nearestBelow.set(ancestor, nearer(nearestBelow.get(ancestor), { node, steps, isTied: false }));
			steps += 1;
		}
	}

	return (from) => {
		let best: Nearest<Node> | undefined;
		let climbed = 0;
		for (let ancestor: Node | undefined = from; ancestor; ancestor = ancestor.Parent) {
			const below = nearestBelow.get(ancestor);
			if (below) best = nearer(best, { ...below, steps: below.steps + climbed });
			climbed += 1;
		}
		return best;
	};
}
