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
import { connect, deferring, onUndoOrRedo } from "./connect";

/** How often a countdown is redrawn, in seconds. */
const TICK = 0.1;

function selected(): Instance[] {
	return Selection.Get().filter(isReadable);
}

/** The selected instances, and what they hold. */
export class SelectionState {
	public readonly instances = source<readonly Instance[]>([]);
	public readonly contents = source<readonly Contents[]>([]);
	/** While it is set, the next instance selected goes to it, and the selection is put back. */
	public readonly picker = source<(target: Instance) => void>();
	/** For each instance, its sections. */
	public readonly roots: () => readonly Table[];
	public readonly refreshSoon = deferring(() => this.refresh());
	private readonly emptyMaps = source<readonly string[]>([]);
	private readonly now = source(0);
	private haveTargetsMoved = false;

	public constructor() {
		this.roots = derive(() => this.contents().map((contents) => this.sectionsOf(contents)));
		this.followStoredValues();

		const hasLiveUnit = derive(() => this.contents().some(({ instance }) => isLiveUnit(instance)));
		effect(() => hasLiveUnit() && connect(RunService.Heartbeat, () => this.keepTime()));

		const onTargetsMoved = (): void => {
			this.haveTargetsMoved = true;
			this.refreshSoon();
		};
		connect(CollectionService.GetInstanceAddedSignal(REFERENCE_TAG), onTargetsMoved);
		connect(CollectionService.GetInstanceRemovedSignal(REFERENCE_TAG), onTargetsMoved);
		onUndoOrRedo(onTargetsMoved);
		connect(Selection.SelectionChanged, () => this.onSelectionChanged());
		this.follow(selected());
	}

	public isAbout(instances: readonly Instance[]): boolean {
		return isSamePath(instances, this.instances());
	}

	/** `instances` may no longer be selected, if a click elsewhere is what ended the typing. It throws a refusal. */
	public edit(title: string, instances: readonly Instance[], change: Rewrite): void {
		const isShown = this.isAbout(instances);
		const known = isShown ? this.contents() : instances.map(emptyContents);
		const emptyMaps = edit(title, known, isShown ? this.emptyMaps() : [], change);
		this.haveTargetsMoved = true;
		batch(() => {
			if (isShown) this.emptyMaps(emptyMaps);
			this.refresh();
		});
	}

	/** Without a target, it is called off. */
	public endPick(target?: Instance): void {
		const onPicked = this.picker();
		this.picker(undefined);
		Selection.Set([...this.instances()]);
		if (target) onPicked?.(target);
	}

	/** Overflow storage has a signal for each value, so the connections are made again when it gains or loses one. */
	private followStoredValues(): void {
		const generation = source(0);
		const reconnectSoon = deferring(() => {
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
		if (this.isAbout(instances)) return;
		if (this.picker() && !this.instances().every((holder) => holder.IsDescendantOf(game))) this.picker(undefined);
		if (!this.picker()) this.follow(instances);
		else if (instances.size() === 1) this.endPick(instances[0]);
	}

	private follow(instances: readonly Instance[]): void {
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

	private keepTime(): void {
		const now = Workspace.GetServerTimeNow();
		if (now - this.now() >= TICK) this.now(now);
	}

	private sectionsOf(contents: Contents): Table {
		const sections = editableOf(contents, this.emptyMaps());
		if (contents.maps.isEmpty() && this.emptyMaps().isEmpty()) sections.delete(Section.Maps);
		if (isLiveUnit(contents.instance))
			addUnitSections(sections, contents, math.max(this.now(), Workspace.GetServerTimeNow()));
		return sections;
	}
}
