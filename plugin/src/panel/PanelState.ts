import { batch, derive, effect, source, untrack } from "@rbxts/vide";
import { plainCause } from "../../../src/editing/refusals";
import { Branch, type Folds, type Row, setOpen } from "../tree/Branch";
import { matcherOf } from "../tree/filter";
import { childrenOfAll } from "../tree/shapes";
import { atPath, type ValueTransform, type Path } from "../values/transforms";
import { FieldErrors } from "./FieldErrors";
import type { Excerpt, Form, Menu } from "./popups";
import { Report } from "./Report";
import { checkListItemsUnchanged, type EditTarget } from "./EditTarget";
import { SelectionState } from "./SelectionState";

/** The reactive state that the panel's components share, and the entry point for their edits. */
export class PanelState {
	public readonly selection = new SelectionState();
	public readonly report = new Report();
	public readonly filter = source("");
	public readonly tree: () => Branch;
	public readonly errors = new FieldErrors(this.selection);
	public readonly menu = source<Menu>();
	public readonly form = source<Form>();
	public readonly excerpt = source<Excerpt>();
	public readonly hovered = source<() => Row>();
	/** The row to scroll to. */
	public readonly scrollTarget = source({ index: 0 });
	/**
	 * Which rows are unfolded. This is kept when the selection changes, as in Studio's Properties window. Each filter
	 * has separate folds in `search`, because a table that the user had folded would otherwise hide its matches.
	 */
	private readonly folds = source<Folds>({ inside: new Map() });
	private readonly search = derive(() => ({
		find: this.filter() === "" ? undefined : matcherOf(this.filter()),
		folds: identity<Folds>({ inside: new Map() }),
	}));

	public constructor() {
		this.tree = derive(() => {
			const [roots, { find, folds }, plainFolds] = [this.selection.roots(), this.search(), this.folds()];
			return new Branch([], roots, find ? folds : plainFolds, find?.(childrenOfAll(roots)));
		});
		effect(() => {
			this.search();
			this.selection.instances();
			untrack(() => this.resetView());
		});
		effect(() => this.form() && untrack(() => this.errors.dismiss()));
	}

	public editTargetAt(path: Path): EditTarget {
		return { instances: this.selection.instances(), path, sectionsAtStart: this.selection.roots() };
	}

	public setOpen(path: Path, isOpen: boolean): void {
		setOpen(this.filter() === "" ? this.folds() : this.search().folds, path, isOpen);
		this.folds(this.folds());
	}

	/** Clears the filter, unfolds the ancestors of the row at `path`, and scrolls to that row. */
	public reveal(path: Path): void {
		this.filter("");
		for (const depth of $range(1, path.size() - 1)) setOpen(this.folds(), path.move(0, depth - 1, 0, []), true);
		this.folds(this.folds());
		const index = this.tree().indexOf(path);
		if (index !== undefined) this.scrollTarget({ index });
	}

	/**
	 * Makes an edit. Returns an error message if the edit is refused, or undefined if it succeeds. `transform` is
	 * applied at `path`, which is the target's parent for edits such as renaming or removing the target.
	 */
	public tryApply(
		title: string,
		editTarget: EditTarget,
		transform: ValueTransform,
		path = editTarget.path,
	): string | undefined {
		const [isDone, problem] = pcall(() =>
			this.selection.edit(title, editTarget.instances, (sections, instanceIndex) => {
				checkListItemsUnchanged(editTarget, instanceIndex, sections);
				return atPath(path, transform)(sections);
			}),
		);
		if (!isDone) return plainCause(problem);
		this.errors.dismiss(path);
		this.report.refreshSoon();
	}

	/** Like `tryApply`, but shows any error beside the target's row. `typed` is the text to keep in the field. */
	public apply(
		title: string,
		editTarget: EditTarget,
		transform: ValueTransform,
		path = editTarget.path,
		typed?: string,
	): void {
		const text = this.tryApply(title, editTarget, transform, path);
		if (text !== undefined) this.errors.add({ editTarget, text, typed });
	}

	private resetView(): void {
		batch(() => {
			this.menu(undefined);
			this.form(undefined);
			this.scrollTarget({ index: 0 });
		});
	}
}
