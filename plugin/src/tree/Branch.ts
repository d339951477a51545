// Presents the tree of values as a flat list of rows. Only unfolded values have a `Branch`, and rows are created on
// demand.
import type { Table } from "../../../src/support/tables";
import type { Path } from "../values/transforms";
import type { Matches } from "./filter";
import { childrenOfAll, type Shape, sharedShape } from "./shapes";

/** Records which rows the user has folded or unfolded. `inside` holds the records of the child rows, by key. */
export interface Folds {
	isOpen?: boolean;
	readonly inside: Map<defined, Folds>;
}

export interface Row {
	readonly path: Path;
	/** The value at `path` on each selected instance. */
	readonly values: readonly defined[];
	readonly isOpen: boolean;
	readonly parent: Branch;
}

export function setOpen(root: Folds, path: Path, isOpen: boolean): void {
	let folds = root;
	for (const key of path) {
		if (!folds.inside.has(key)) folds.inside.set(key, { inside: new Map() });
		folds = folds.inside.get(key)!;
	}
	folds.isOpen = isOpen;
}

/** The rows under one unfolded value. */
export class Branch {
	public readonly shape: Shape;
	/** The number of visible rows in this branch, including the rows of its unfolded children. */
	public readonly size: number;
	private readonly tables: readonly Table[];
	/** The unfolded children, sorted by their position among their siblings. */
	private readonly open = new Array<{ readonly position: number; readonly branch: Branch }>();

	/** Sections start unfolded, and so does every value that contains a match for the filter. */
	public constructor(
		public readonly path: Path,
		public readonly values: readonly defined[],
		folds: Folds | undefined,
		matches?: Matches,
	) {
		this.tables = childrenOfAll(values);
		this.shape = sharedShape(this.tables, matches);
		const { keys, positions } = this.shape;
		const candidates = matches || path.isEmpty() ? keys : [...(folds?.inside ?? new Map())].map(([key]) => key);

		let size = keys.size();
		for (const key of candidates) {
			const [position, childFolds, match] = [positions.get(key), folds?.inside.get(key), matches?.get(key)];
			const inside = match === true ? undefined : match;
			if (position === undefined || !(childFolds?.isOpen ?? (path.isEmpty() || inside !== undefined))) continue;
			const branch = new Branch([...path, key], this.valuesAt(key), childFolds, inside);
			this.open.push({ position, branch });
			size += branch.size;
		}
		this.open.sort((a, b) => a.position < b.position);
		this.size = size;
	}

	/** Returns the visible row at `index`, which runs from 0 to `size - 1`. */
	public rowAt(index: number): Row {
		let position = index;
		for (const { position: openPosition, branch } of this.open) {
			if (position < openPosition) break;
			if (position === openPosition)
				return { path: branch.path, values: branch.values, isOpen: true, parent: this };
			if (position <= openPosition + branch.size) return branch.rowAt(position - openPosition - 1);
			position -= branch.size;
		}
		const key = this.shape.keys[position];
		return { path: [...this.path, key], values: this.valuesAt(key), isOpen: false, parent: this };
	}

	/** Returns the index of the row at `path`, or undefined if that row is not visible. */
	public indexOf(path: Path): number | undefined {
		const position = this.shape.positions.get(path[this.path.size()]);
		if (position === undefined) return undefined;
		const index = this.open.reduce(
			(sum, other) => sum + (other.position < position ? other.branch.size : 0),
			position,
		);
		if (path.size() === this.path.size() + 1) return index;
		const inside = this.open.find((other) => other.position === position)?.branch.indexOf(path);
		return inside === undefined ? undefined : index + 1 + inside;
	}

	private valuesAt(key: defined): defined[] {
		return this.tables.map((children) => children.get(key) as defined);
	}
}
