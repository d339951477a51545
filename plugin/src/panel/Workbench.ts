import { batch, derive, effect, source, untrack } from "@rbxts/vide";
import { plainCause } from "../../../src/editing/refusals";
import { Branch, type Folds, type Row, setOpen } from "../tree/Branch";
import { matcherOf } from "../tree/filter";
import { childrenOfAll } from "../tree/shapes";
import { at, type Change, isSamePath, type Path } from "../values/changes";
import { onUndoOrRedo } from "./connect";
import type { Excerpt, Form, Menu } from "./popups";
import { Report } from "./Report";
import { Subject } from "./Subject";

/** A value on some instances. An edit is aimed when it begins, as the selection may move before it ends. */
export interface Spot {
	readonly instances: readonly Instance[];
	readonly path: Path;
}

export interface Complaint extends Spot {
	readonly text: string;
	/** What was typed, which stays in its field to be corrected. */
	readonly typed?: string;
}

/** The state of the panel. */
export class Workbench {
	public readonly subject = new Subject();
	public readonly report = new Report();
	public readonly filter = source("");
	public readonly tree: () => Branch;
	public readonly complaint = source<Complaint>();
	public readonly menu = source<Menu>();
	public readonly form = source<Form>();
	public readonly excerpt = source<Excerpt>();
	public readonly hovered = source<() => Row>();
	/** The row to scroll to. */
	public readonly wanted = source({ index: 0 });
	/** They outlast a selection, as in Properties. A filter has its own, or a folded table would hide its matches. */
	private readonly folds = source<Folds>({ inside: new Map() });
	private readonly search = derive(() => ({
		find: this.filter() === "" ? undefined : matcherOf(this.filter()),
		folds: identity<Folds>({ inside: new Map() }),
	}));

	public constructor() {
		this.tree = derive(() => {
			const [roots, { find, folds }, plainFolds] = [this.subject.roots(), this.search(), this.folds()];
			return new Branch([], roots, find ? folds : plainFolds, find?.(childrenOfAll(roots)));
		});
		effect(() => {
			this.search();
			this.subject.instances();
			untrack(() => this.startOver());
		});
		effect(() => this.form() && this.complaint(undefined));
		// A menu's items name places in a list, which these may have moved.
		onUndoOrRedo(() => this.menu(undefined));
	}

	public spotAt(path: Path): Spot {
		return { instances: this.subject.instances(), path };
	}

	public complaintAt(path: Path): Complaint | undefined {
		const complaint = this.complaint();
		const isHere = complaint && isSamePath(complaint.path, path) && this.subject.isAbout(complaint.instances);
		return isHere ? complaint : undefined;
	}

	public setOpen(path: Path, isOpen: boolean): void {
		setOpen(this.filter() === "" ? this.folds() : this.search().folds, path, isOpen);
		this.folds(this.folds());
	}

	/** Unfolds the value that holds a row, and scrolls to that row. */
	public reveal(path: Path): void {
		this.filter("");
		for (const depth of $range(1, path.size() - 1)) setOpen(this.folds(), path.move(0, depth - 1, 0, []), true);
		this.folds(this.folds());
		const index = this.tree().indexOf(path);
		if (index !== undefined) this.wanted({ index });
	}

	/** Gives the cause of a refusal. */
	public attempt(title: string, { instances, path }: Spot, change: Change): string | undefined {
		const [isDone, problem] = pcall(() => this.subject.edit(title, instances, at(path, change)));
		if (!isDone) return plainCause(problem);
		this.complaint(undefined);
		this.report.refreshSoon();
	}

	/** The same, but a refusal is shown beside a row. */
	public apply(title: string, spot: Spot, change: Change, beside = spot.path, typed?: string): void {
		const text = this.attempt(title, spot, change);
		if (text !== undefined) this.complaint({ ...spot, path: beside, text, typed });
	}

	private startOver(): void {
		batch(() => {
			this.menu(undefined);
			this.form(undefined);
			this.wanted({ index: 0 });
		});
	}
}
