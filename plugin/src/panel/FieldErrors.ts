import { effect, source, untrack } from "@rbxts/vide";
import { isSamePath, type Path } from "../values/transforms";
import { onUndoOrRedo } from "./connect";
import type { EditTarget } from "./EditTarget";
import type { SelectionState } from "./SelectionState";

/** The reason why an edit was refused. It is shown in a callout beside the edited row, or in the status bar. */
export interface FieldError {
	readonly editTarget: EditTarget;
	readonly text: string;
	/** The refused text, which stays in its field until the user corrects it or cancels the edit. */
	readonly typed?: string;
	/** True once the callout has been dismissed, so that it no longer covers the neighbouring rows. */
	readonly isCalloutHidden?: boolean;
}

/** The errors that the panel is currently showing. */
export class FieldErrors {
	private readonly all = source<readonly FieldError[]>([]);

	public constructor(private readonly selection: SelectionState) {
		onUndoOrRedo(() => this.all([]));
		// When an error's instances are selected again, drop the error: the status bar has already shown it.
		effect(() => {
			selection.instances();
			untrack(() => this.all(this.all().filter((fieldError) => !this.isForCurrentSelection(fieldError))));
		});
	}

	/** Returns the error of the row at `path` in the current selection. */
	public at(path: Path): FieldError | undefined {
		return this.all().find(
			(fieldError) => isSamePath(fieldError.editTarget.path, path) && this.isForCurrentSelection(fieldError),
		);
	}

	/** Returns the latest error that has no callout, because the callout was dismissed or the selection has changed. */
	public latestWithoutCallout(): FieldError | undefined {
		return this.all()
			.filter((fieldError) => fieldError.isCalloutHidden === true || !this.isForCurrentSelection(fieldError))
			.pop();
	}

	public add(fieldError: FieldError): void {
		this.dismiss(fieldError.editTarget.path);
		this.all([...this.all(), fieldError]);
	}

	/**
	 * Hides all callouts when the user moves on to something else. Errors that hold refused text for the current
	 * selection are kept, unless they are at or under `resolvedPath`. All other errors are removed.
	 */
	public dismiss(resolvedPath?: Path): void {
		const isResolved = ({ editTarget }: FieldError): boolean =>
			resolvedPath?.every((key, depth) => key === editTarget.path[depth]) === true;
		const kept = this.all().filter(
			(fieldError) =>
				fieldError.typed !== undefined && this.isForCurrentSelection(fieldError) && !isResolved(fieldError),
		);
		this.all(kept.map((fieldError) => ({ ...fieldError, isCalloutHidden: true })));
	}

	private isForCurrentSelection({ editTarget }: FieldError): boolean {
		return this.selection.isCurrentSelection(editTarget.instances);
	}
}
