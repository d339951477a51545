// What the file tool's `check` finds, in the open place.
import { type Finding, findingsOn } from "../../../src/editing/findings";
import type { StoredValues } from "../../../src/editing/storedValues";
import { ID_KEY, isId, REFERENCE_TAG } from "../../../src/encoding/references/marks";
import { setDirectly } from "../../../src/storage/direct";
import { isEqual } from "../../../src/support/equality";
import { at } from "../values/transforms";
import { emptyContents } from "./contents";
import { findOversized, type Oversized } from "./conversion";
import { edit, recording } from "./editing";
import { repairJson } from "./repairJson";
import { Section } from "./sections";
import { isReadable, readStored } from "./stored";
import { Targets } from "./Targets";

export interface Repair {
	readonly title: string;
	readonly run: () => void;
}

export interface Problem extends Finding {
	readonly instance: Instance;
	/** Only where there is one right answer. */
	readonly repair?: Repair;
}

/** Studio's own, which are no part of a place. */
const NOT_SAVED = new Set([
	...["CoreGui", "CorePackages", "PluginDebugService", "PluginGuiService", "RobloxPluginGuiService"],
	...["RobloxReplicatedStorage", "Stats"],
]);
const INSTANCES_PER_FRAME = 2000;

function instancesInPlace(): Instance[] {
	const instances = new Array<Instance>();
	for (const service of game.GetChildren()) {
		// A plugin may not touch some services at all.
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

export class PlaceCheck {
	public instanceCount = 0;
	private readonly suspects = new Array<Instance>();
	private readonly overLimits = new Array<Instance>();
	/** By id, the instances that have it but lack the tag by which a target is found. */
	private readonly untagged = new Map<string, Instance[]>();

	/** Looks at every instance, over as many frames as that takes. */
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

	/** What is wrong now with the instances on which the scan found anything. */
	public problems(suspects = this.suspects): Problem[] {
		const [targets, problems] = [new Targets(), new Array<Problem>()];
		for (const instance of suspects.filter((suspect) => suspect.IsDescendantOf(game))) {
			for (const finding of allFindings(targets, instance, readStored(instance)))
				problems.push({ ...finding, instance, repair: this.repairOf(instance, finding) });
		}
		return problems;
	}

	/** The attributes that are now over Roblox's limits, on the instances where the scan found any. */
	public oversized(): Oversized[] {
		const all = new Array<Oversized>();
		for (const instance of this.overLimits.filter((candidate) => candidate.IsDescendantOf(game))) {
			for (const attribute of findOversized(instance)) all.push(attribute);
		}
		return all;
	}

	/** It does nothing if the problem has changed since it was listed. */
	public repair(listed: Problem): void {
		const isListed = (problem: Problem): boolean =>
			isEqual({ ...problem, repair: undefined }, { ...listed, repair: undefined });
		this.problems([listed.instance]).find(isListed)?.repair?.run();
	}

	private repairOf(instance: Instance, { name, key, isDebris, missingId, brokenJson }: Finding): Repair | undefined {
		if (isDebris) {
			return {
				title: "Remove",
				run: () => recording(`Remove ${name}`, () => setDirectly(instance, name, undefined)),
			};
		}
		const owners = this.untagged.get(missingId ?? "")?.filter((owner) => owner.IsDescendantOf(game));
		if (owners?.size() === 1) {
			return {
				title: "Reconnect",
				run: () => recording(`Reconnect ${name}`, () => owners[0].AddTag(REFERENCE_TAG)),
			};
		}
		const mended = brokenJson === undefined ? undefined : repairJson(brokenJson);
		if (mended === undefined) return undefined;
		const change = at(key === undefined ? [Section.Attributes, name] : [Section.Maps, name, key], () => mended);
		return { title: "Fix JSON", run: () => edit(`Fix the JSON of ${name}`, [emptyContents(instance)], [], change) };
	}
}
