// The tree as numbered rows. Only what is unfolded is kept, and a row is made when it is asked for.
import type { Table } from "../../../src/support/tables";
import type { Path } from "../values/transforms";
import type { Matches } from "./filter";
import { childrenOfAll, type Shape, sharedShape } from "./shapes";

/** What has been folded or unfolded by hand. */
export interface Folds {
	isOpen?: boolean;
	readonly inside: Map<defined, Folds>;
}

export interface Row {
	readonly path: Path;
	/** What each selected instance has there. */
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
	public readonly size: number;
	private readonly tables: readonly Table[];
	/** In order. */
	private readonly open = new Array<{ readonly place: number; readonly branch: Branch }>();

	/** The root's sections start unfolded, and so does whatever leads to a match. */
	public constructor(
		public readonly path: Path,
		public readonly values: readonly defined[],
		folds: Folds | undefined,
		matches?: Matches,
	) {
		this.tables = childrenOfAll(values);
		this.shape = sharedShape(this.tables, matches);
		const { keys, places } = this.shape;
		const candidates = matches || path.isEmpty() ? keys : [...(folds?.inside ?? new Map())].map(([key]) => key);

		let size = keys.size();
		for (const key of candidates) {
			const [place, own, match] = [places.get(key), folds?.inside.get(key), matches?.get(key)];
			const inside = match === true ? undefined : match;
			if (place === undefined || !(own?.isOpen ?? (path.isEmpty() || inside !== undefined))) continue;
			const branch = new Branch([...path, key], this.valuesAt(key), own, inside);
			this.open.push({ place, branch });
			size += branch.size;
		}
		this.open.sort((a, b) => a.place < b.place);
		this.size = size;
	}

	/** From 0 to below its size. */
	public rowAt(index: number): Row {
		let place = index;
		for (const { place: own, branch } of this.open) {
			if (place < own) break;
			if (place === own) return { path: branch.path, values: branch.values, isOpen: true, parent: this };
			if (place <= own + branch.size) return branch.rowAt(place - own - 1);
			place -= branch.size;
		}
		const key = this.shape.keys[place];
		return { path: [...this.path, key], values: this.valuesAt(key), isOpen: false, parent: this };
	}

	/** Nothing if that row is not shown. */
	public indexOf(path: Path): number | undefined {
		const place = this.shape.places.get(path[this.path.size()]);
		if (place === undefined) return undefined;
		const index = this.open.reduce((sum, other) => sum + (other.place < place ? other.branch.size : 0), place);
		if (path.size() === this.path.size() + 1) return index;
		const inside = this.open.find((other) => other.place === place)?.branch.indexOf(path);
		return inside === undefined ? undefined : index + 1 + inside;
	}

	private valuesAt(key: defined): defined[] {
		return this.tables.map((children) => children.get(key) as defined);
	}
}
