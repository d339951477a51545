import { CollectionService, RunService, Selection, Workspace } from "@rbxts/services";
import { batch, derive, effect, source } from "@rbxts/vide";
import { REFERENCE_TAG } from "../../../src/encoding/references/marks";
import { getChangeSignals } from "../../../src/storage/direct";
import type { Table } from "../../../src/support/tables";
import { type Contents, emptyContents, reread } from "../place/contents";
import { edit, type Rewrite } from "../place/editing";
import { editableOf, Section } from "../place/sections";
import { isReadable } from "../place/stored";
import { Targets } from "../place/Targets";
import { addUnitSections, isLiveUnit } from "../place/units";
import { isSamePath } from "../values/transforms";
import { connect, deferOnce, onUndoOrRedo } from "./connect";

/** How often a countdown is redrawn, in seconds. */
const COUNTDOWN_INTERVAL = 0.1;

function selected(): Instance[] {
	return Selection.Get().filter(isReadable);
}

/** Tracks the instances that are selected in Studio, and keeps their decoded values up to date. */
export class SelectionState {
	public readonly instances = source<readonly Instance[]>([]);
	public readonly contents = source<readonly Contents[]>([]);
	/**
	 * Set while the user is picking a reference's target. The next instance that the user selects is passed to this
	 * callback, and the previous selection is restored.
	 */
	public readonly picker = source<(target: Instance) => void>();
	/** One table of sections for each selected instance. These tables are the roots of the tree. */
	public readonly roots: () => readonly Table[];
	public readonly refreshSoon = deferOnce(() => this.refresh());
	private readonly emptyMaps = source<readonly string[]>([]);
	private readonly now = source(0);
	private haveTargetsMoved = false;

	public constructor() {
		this.roots = derive(() => this.contents().map((contents) => this.sectionsOf(contents)));
		this.watchStoredValues();

		const hasLiveUnit = derive(() => this.contents().some(({ instance }) => isLiveUnit(instance)));
		effect(() => hasLiveUnit() && connect(RunService.Heartbeat, () => this.updateClock()));

		const onTargetsMoved = (): void => {
			this.haveTargetsMoved = true;
			this.refreshSoon();
		};
		connect(CollectionService.GetInstanceAddedSignal(REFERENCE_TAG), onTargetsMoved);
		connect(CollectionService.GetInstanceRemovedSignal(REFERENCE_TAG), onTargetsMoved);
		onUndoOrRedo(onTargetsMoved);
		connect(Selection.SelectionChanged, () => this.onSelectionChanged());
		this.showInstances(selected());
	}

	public isCurrentSelection(instances: readonly Instance[]): boolean {
		return isSamePath(instances, this.instances());
	}

	/**
	 * Edits `instances`, and throws if the edit is refused. The instances may no longer be selected, because clicking
	 * another instance is one way to finish typing in a field.
	 */
	public edit(title: string, instances: readonly Instance[], rewrite: Rewrite): void {
		const isShown = this.isCurrentSelection(instances);
		const snapshots = isShown ? this.contents() : instances.map(emptyContents);
		const emptyMaps = edit(title, snapshots, isShown ? this.emptyMaps() : [], rewrite);
		this.haveTargetsMoved = true;
		batch(() => {
			if (isShown) this.emptyMaps(emptyMaps);
			this.refresh();
		});
	}

	/** Stops picking a target and restores the selection. Without `target`, the pick is cancelled. */
	public endPick(target?: Instance): void {
		const onPicked = this.picker();
		this.picker(undefined);
		Selection.Set([...this.instances()]);
		if (target) onPicked?.(target);
	}

	/**
	 * Refreshes the contents whenever a stored value changes. Overflow storage has a separate signal for each value, so
	 * the signals are reconnected whenever overflow storage gains or loses a value.
	 */
	private watchStoredValues(): void {
		const generation = source(0);
		const reconnectSoon = deferOnce(() => {
			generation(generation() + 1);
			this.refresh();
		});
		effect(() => {
			generation();
			for (const { values, children } of this.instances().map(getChangeSignals)) {
				for (const signal of values) connect(signal, this.refreshSoon);
				for (const signal of children) connect(signal, reconnectSoon);
			}
		});
	}

	private onSelectionChanged(): void {
		const instances = selected();
		if (this.isCurrentSelection(instances)) return;
		if (this.picker() && !this.instances().every((holder) => holder.IsDescendantOf(game))) this.picker(undefined);
		if (!this.picker()) this.showInstances(instances);
		else if (instances.size() === 1) this.endPick(instances[0]);
	}

	private showInstances(instances: readonly Instance[]): void {
		const targets = new Targets();
		batch(() => {
			this.instances(instances);
			this.emptyMaps([]);
			this.contents(instances.map((instance) => reread(emptyContents(instance), targets, false)));
		});
	}

	private refresh(): void {
		const [targets, haveTargetsMoved] = [new Targets(), this.haveTargetsMoved];
		this.haveTargetsMoved = false;
		this.contents(this.contents().map((previous) => reread(previous, targets, haveTargetsMoved)));
	}

	private updateClock(): void {
		const now = Workspace.GetServerTimeNow();
		if (now - this.now() >= COUNTDOWN_INTERVAL) this.now(now);
	}

	private sectionsOf(contents: Contents): Table {
		const sections = editableOf(contents, this.emptyMaps());
		if (contents.maps.isEmpty() && this.emptyMaps().isEmpty()) sections.delete(Section.Maps);
		if (isLiveUnit(contents.instance))
			addUnitSections(sections, contents, math.max(this.now(), Workspace.GetServerTimeNow()));
		return sections;
	}
}
