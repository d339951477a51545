// The only ways in which the plugin changes a place. Each throws the cause of a refusal, and has then changed nothing.
import { ChangeHistoryService, RunService } from "@rbxts/services";
import { plainCause, refuse } from "../../../src/editing/refusals";
import type { Table } from "../../../src/support/tables";
import { type Contents, reread } from "./contents";
import { editableOf, Section } from "./sections";
import { Targets } from "./Targets";
import { addWrites, perform, type Write } from "./writes";

/** A change of all that one of the instances holds. */
export type Rewrite = (sections: Table, instanceIndex: number) => defined;

/** Runs `work`, which must not yield, as one step of Studio's undo. */
export function recording(title: string, work: () => void): void {
	const id = ChangeHistoryService.TryBeginRecording(`AttributeKit: ${title}`, title);
	if (id === undefined) {
		refuse(
			`Studio cannot record a step of undo ${RunService.IsEdit() ? "now" : "in a play test"}, so nothing was changed`,
		);
	}
	const [isDone, problem] = pcall(work);
	ChangeHistoryService.FinishRecording(id, Enum.FinishRecordingOperation[isDone ? "Commit" : "Cancel"]);
	if (!isDone) error(problem, 0);
}

/** Makes one change to each instance. It gives the names of the maps that are left with no entry. */
export function edit(
	title: string,
	known: readonly Contents[],
	emptyMaps: readonly string[],
	change: Rewrite,
): string[] {
	const [targets, writes, leftEmpty] = [new Targets(), new Array<Write>(), new Set<string>()];
	known.forEach((previous, index) => {
		const [isPossible, problem] = pcall(() => {
			if (!previous.instance.IsDescendantOf(game)) refuse("it is no longer in the place");
			const contents = reread(previous, targets, true);
			const edited = change(editableOf(contents, emptyMaps), index) as Table;
			addWrites(contents, edited, writes);
			for (const [name, entries] of edited.get(Section.Maps) as Map<string, Table>)
				if (entries.isEmpty()) leftEmpty.add(name);
		});
		if (!isPossible) refuse((known.size() > 1 ? `on ${previous.instance.Name}, ` : "") + plainCause(problem));
	});
	if (!writes.isEmpty()) recording(title, () => writes.forEach((write) => perform(write, targets)));
	return [...leftEmpty];
}
