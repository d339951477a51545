// Every change that the plugin makes to a place goes through these functions. If a change is refused, they throw a
// message for the user and leave the place unchanged.
import { ChangeHistoryService, RunService } from "@rbxts/services";
import { plainCause, refuse } from "../../../src/editing/refusals";
import type { Table } from "../../../src/support/tables";
import { type Contents, reread } from "./contents";
import { editableOf, Section } from "./sections";
import { Targets } from "./Targets";
import { addWrites, performWrite, type Write } from "./writes";

/** Takes one instance's editable sections (see `editableOf`) and returns the edited sections. */
export type Rewrite = (sections: Table, instanceIndex: number) => defined;

/** Runs `work` as one step in Studio's undo history. `work` must not yield. */
export function recordUndoStep(title: string, work: () => void): void {
	const id = ChangeHistoryService.TryBeginRecording(`AttributeKit: ${title}`, title);
	if (id === undefined) {
		const when = RunService.IsEdit() ? "now" : "in a play test";
		refuse(`Studio cannot record a step of undo ${when}, so nothing was changed`);
	}
	const [isDone, problem] = pcall(work);
	ChangeHistoryService.FinishRecording(id, Enum.FinishRecordingOperation[isDone ? "Commit" : "Cancel"]);
	if (!isDone) error(problem, 0);
}

/**
 * Applies `rewrite` to each instance as one undo step. The writes for all of the instances are computed before any
 * write is made. Returns the names of the maps that have no entries afterwards.
 */
export function edit(
	title: string,
	snapshots: readonly Contents[],
	emptyMaps: readonly string[],
	rewrite: Rewrite,
): string[] {
	const [targets, writes, leftEmpty] = [new Targets(), new Array<Write>(), new Set<string>()];
	snapshots.forEach((previous, index) => {
		const [isPossible, problem] = pcall(() => {
			if (!previous.instance.IsDescendantOf(game)) refuse("it is no longer in the place");
			const contents = reread(previous, targets, true);
			const edited = rewrite(editableOf(contents, emptyMaps), index) as Table;
			addWrites(contents, edited, writes);
			for (const [name, entries] of edited.get(Section.Maps) as Map<string, Table>)
				if (entries.isEmpty()) leftEmpty.add(name);
		});
		if (!isPossible) refuse((snapshots.size() > 1 ? `on ${previous.instance.Name}, ` : "") + plainCause(problem));
	});
	if (!writes.isEmpty()) recordUndoStep(title, () => writes.forEach((write) => performWrite(write, targets)));
	return [...leftEmpty];
}
