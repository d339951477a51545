import { effect, source, untrack } from "@rbxts/vide";
import { isSamePath, type Path } from "../values/transforms";
import { onUndoOrRedo } from "./connect";
import type { EditTarget } from "./EditTarget";
import type { SelectionState } from "./SelectionState";

export interface FieldError {
	readonly spot: EditTarget;
	readonly text: string;
	/** What was typed, which stays in its field until it is corrected or called off. */
	readonly typed?: string;
	/** Its cause no longer covers the rows beside it. */
	readonly isQuiet?: boolean;
}

/** The refusals that are on show. */
export class FieldErrors {
	private readonly all = source<readonly FieldError[]>([]);

	public constructor(private readonly subject: SelectionState) {
		onUndoOrRedo(() => this.all([]));
		// One about an instance that is selected again has had its turn in the status bar.
		effect(() => {
			subject.instances();
			untrack(() => this.all(this.all().filter((complaint) => !this.isShown(complaint))));
		});
	}

	public at(path: Path): FieldError | undefined {
		return this.all().find((complaint) => isSamePath(complaint.spot.path, path) && this.isShown(complaint));
	}

	/** The latest whose cause is not beside its row. */
	public unseen(): FieldError | undefined {
		return this.all()
			.filter((complaint) => complaint.isQuiet === true || !this.isShown(complaint))
			.pop();
	}

	public add(complaint: FieldError): void {
		this.moveOn(complaint.spot.path);
		this.all([...this.all(), complaint]);
	}

	/** The user has gone on to something else, and is done with what is at or under `settled`. Refused text stays. */
	public moveOn(settled?: Path): void {
		const isSettled = ({ spot }: FieldError): boolean =>
			settled?.every((key, depth) => key === spot.path[depth]) === true;
		const kept = this.all().filter(
			(complaint) => complaint.typed !== undefined && this.isShown(complaint) && !isSettled(complaint),
		);
		this.all(kept.map((complaint) => ({ ...complaint, isQuiet: true })));
	}

	private isShown({ spot }: FieldError): boolean {
		return this.subject.isAbout(spot.instances);
	}
}
