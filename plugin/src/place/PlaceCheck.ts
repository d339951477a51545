// Scans the open place for the same problems that the file tool's `check` command finds in a place file.
import { type Finding, findingsOn } from "../../../src/editing/findings";
import type { StoredValues } from "../../../src/editing/storedValues";
import { ID_KEY, isId, REFERENCE_TAG } from "../../../src/encoding/references/marks";
import { setDirectly } from "../../../src/storage/direct";
import { isEqual } from "../../../src/support/equality";
import { atPath } from "../values/transforms";
import { emptyContents } from "./contents";
import { findOversized, type Oversized } from "./conversion";
import { edit, recordUndoStep } from "./editing";
import { repairJson } from "./repairJson";
import { Section } from "./sections";
import { isReadable, readStored } from "./stored";
import { Targets } from "./Targets";

/** An automatic fix for a problem. The report shows it as a button labelled with `title`. */
export interface Repair {
	readonly title: string;
	readonly run: () => void;
}

export interface Problem extends Finding {
	readonly instance: Instance;
	/** Set only if the problem has exactly one correct fix. */
	readonly repair?: Repair;
}

/** Services that belong to Studio and are not saved with a place. */
const NOT_SAVED = new Set([
	...["CoreGui", "CorePackages", "PluginDebugService", "PluginGuiService", "RobloxPluginGuiService"],
	...["RobloxReplicatedStorage", "Stats"],
]);
const INSTANCES_PER_FRAME = 2000;

function instancesInPlace(): Instance[] {
	const instances = new Array<Instance>();
	for (const service of game.GetChildren()) {
		// Roblox throws when a plugin accesses certain services.
		pcall(() => {
			if (NOT_SAVED.has(service.ClassName)) return;
			for (const instance of [service, ...service.GetDescendants()]) instances.push(instance);
		});
	}
	return instances;
}

function allFindings(targets: Targets, instance: Instance, { values, findings }: StoredValues): Finding[] {
	return [...findings, ...findingsOn(targets.holderOf(instance, values))];
}

/**
 * One run of "Check place". The scan remembers which instances had problems, so that the report can be refreshed by
 * reading only those instances again.
 */
export class PlaceCheck {
	public instanceCount = 0;
	private readonly suspects = new Array<Instance>();
	private readonly overLimits = new Array<Instance>();
	/** Instances that have a reference id but lack the tag by which targets are found, grouped by id. */
	private readonly untagged = new Map<string, Instance[]>();

	/** Checks every instance in the place. Yields, so that a large place is spread over several frames. */
	public scan(): void {
		const targets = new Targets();
		for (const instance of instancesInPlace()) {
			if (++this.instanceCount % INSTANCES_PER_FRAME === 0) task.wait();
			if (!isReadable(instance)) continue;
			const stored = readStored(instance);
			if (stored.values.isEmpty() && stored.findings.isEmpty()) continue;
			if (!findOversized(instance).isEmpty()) this.overLimits.push(instance);
			const id = stored.values.get(ID_KEY);
			if (isId(id) && !instance.HasTag(REFERENCE_TAG))
				this.untagged.set(id, [...(this.untagged.get(id) ?? []), instance]);
			if (!allFindings(targets, instance, stored).isEmpty()) this.suspects.push(instance);
		}
	}

	/** Returns the current problems of the instances on which the scan found a problem. */
	public problems(suspects = this.suspects): Problem[] {
		const [targets, problems] = [new Targets(), new Array<Problem>()];
		for (const instance of suspects.filter((suspect) => suspect.IsDescendantOf(game))) {
			for (const finding of allFindings(targets, instance, readStored(instance)))
				problems.push({ ...finding, instance, repair: this.repairOf(instance, finding) });
		}
		return problems;
	}

	/** Returns the attributes that are currently over Roblox's limits, on the instances where the scan found any. */
	public oversized(): Oversized[] {
		const all = new Array<Oversized>();
		for (const instance of this.overLimits.filter((candidate) => candidate.IsDescendantOf(game))) {
			for (const attribute of findOversized(instance)) all.push(attribute);
		}
		return all;
	}

	/** Runs a problem's repair. Does nothing if the problem has changed since it was listed. */
	public repair(listed: Problem): void {
		const isListed = (problem: Problem): boolean =>
			isEqual({ ...problem, repair: undefined }, { ...listed, repair: undefined });
		this.problems([listed.instance]).find(isListed)?.repair?.run();
	}

	private repairOf(
		instance: Instance,
		{ name, key, isStaleBookkeeping: isDebris, missingId, brokenJson }: Finding,
	): Repair | undefined {
		if (isDebris) {
			return {
				title: "Remove",
				run: () => recordUndoStep(`Remove ${name}`, () => setDirectly(instance, name, undefined)),
			};
		}
		const owners = this.untagged.get(missingId ?? "")?.filter((owner) => owner.IsDescendantOf(game));
		if (owners?.size() === 1) {
			return {
				title: "Reconnect",
				run: () => recordUndoStep(`Reconnect ${name}`, () => owners[0].AddTag(REFERENCE_TAG)),
			};
		}
		const repaired = brokenJson === undefined ? undefined : repairJson(brokenJson);
		if (repaired === undefined) return undefined;
		const transform = atPath(
			key === undefined ? [Section.Attributes, name] : [Section.Maps, name, key],
			() => repaired,
		);
		return {
			title: "Fix JSON",
			run: () => edit(`Fix the JSON of ${name}`, [emptyContents(instance)], [], transform),
		};
	}
}
