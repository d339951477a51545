import { batch, derive, effect, source, untrack } from "@rbxts/vide";
import { plainCause } from "../../../src/editing/refusals";
import { Branch, type Folds, type Row, setOpen } from "../tree/Branch";
import { matcherOf } from "../tree/filter";
import { childrenOfAll } from "../tree/shapes";
import { at, type ValueTransform, type Path } from "../values/transforms";
import { FieldErrors } from "./FieldErrors";
import type { Excerpt, Form, Menu } from "./popups";
import { Report } from "./Report";
import { checkStillMeant, type EditTarget } from "./EditTarget";
import { SelectionState } from "./SelectionState";

/** The state of the panel. */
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
	public readonly wanted = source({ index: 0 });
	/** They outlast a selection, as in Properties. A filter has its own, or a folded table would hide its matches. */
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
			untrack(() => this.startOver());
		});
		effect(() => this.form() && untrack(() => this.errors.moveOn()));
	}

	public editTargetAt(path: Path): EditTarget {
		return { instances: this.selection.instances(), path, seen: this.selection.roots() };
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

	/** Gives the cause of a refusal. `path` is where the change is made, if that is what holds the spot. */
	public attempt(title: string, spot: EditTarget, change: ValueTransform, path = spot.path): string | undefined {
		const [isDone, problem] = pcall(() =>
			this.selection.edit(title, spot.instances, (sections, instanceIndex) => {
				checkStillMeant(spot, instanceIndex, sections);
				return at(path, change)(sections);
			}),
		);
		if (!isDone) return plainCause(problem);
		this.errors.moveOn(path);
		this.report.refreshSoon();
	}

	/** The same, but a refusal is shown beside the spot's row. */
	public apply(title: string, spot: EditTarget, change: ValueTransform, path = spot.path, typed?: string): void {
		const text = this.attempt(title, spot, change, path);
		if (text !== undefined) this.errors.add({ spot, text, typed });
	}

	private startOver(): void {
		batch(() => {
			this.menu(undefined);
			this.form(undefined);
			this.wanted({ index: 0 });
		});
	}
}
