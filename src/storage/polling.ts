// Under server authority, a client's predicted instances can change their attributes without firing a signal. This file
// compares the attributes of those instances once a frame, for as long as something listens to them.
import { Players, RunService, Workspace } from "@rbxts/services";
import type { Attributes } from "../encoding/limits";
import { isEqual } from "../support/equality";
import { report } from "../support/errors";
import { sortedKeys, weak } from "../support/tables";
import { listen } from "../support/threads";
import type { Watcher } from "./Watcher";

/** No signal says that an instance has become predicted, or that a listener has gone, so both are checked this often. */
const CHECK_SECONDS = 0.25;

/** Only instances in the Workspace can be predicted, so the others cost nothing in a frame. */
const inWorkspace = new Map<Instance, Poller>();
const pollers = weak(new Map<Instance, Poller>(), "kv");
let heartbeat: RBXScriptConnection | undefined;

/** A Humanoid is reported to behave as predicted, so every instance of a character counts, whatever its status. */
function isPredicted(instance: Instance): boolean {
	for (let ancestor: Instance | undefined = instance; ancestor; ancestor = ancestor.Parent) {
		if (ancestor.IsA("Model") && Players.GetPlayerFromCharacter(ancestor)) return true;
	}
	const [isKnown, status] = pcall(() => RunService.GetPredictionStatus(instance));
	return isKnown && status === Enum.PredictionStatus.Predicted;
}

function onHeartbeat(deltaTime: number): void {
	for (const [instance, poller] of table.clone(inWorkspace)) {
		const [isOk, problem] = pcall(() => poller.step(instance, deltaTime));
		if (!isOk) report(`${instance.GetFullName()}: a listener failed: ${problem}`);
	}
}

/** The polling of one instance. */
class Poller {
	/** One function for each subscription, which ends that subscription if its listeners have gone. */
	private readonly listenerChecks = new Set<() => void>();
	private connection?: RBXScriptConnection;
	/** The attributes as they were in the last frame. It is set only while the instance is predicted. */
	private previous?: Attributes;
	private secondsToCheck = 0;

	public constructor(
		private readonly handle: InstanceHandle,
		private readonly watcher: Watcher,
	) {}

	public add(instance: Instance, checkListeners: () => void): () => void {
		const check = (): void => checkListeners();
		this.listenerChecks.add(check);
		this.connection ??= listen(instance.AncestryChanged, () => this.updateSchedule());
		this.updateSchedule();
		return () => {
			this.listenerChecks.delete(check);
			if (!this.listenerChecks.isEmpty()) return;
			this.connection?.Disconnect();
			this.connection = undefined;
			this.updateSchedule();
		};
	}

	public step(instance: Instance, deltaTime: number): void {
		if (this.previous) this.announceChanges(instance, this.previous);
		this.secondsToCheck -= deltaTime;
		if (this.secondsToCheck > 0) return;
		this.secondsToCheck = CHECK_SECONDS;

		if (!isPredicted(instance)) this.previous = undefined;
		else if (!this.previous) this.catchUp(instance);
		for (const check of table.clone(this.listenerChecks)) check();
	}

	private updateSchedule(): void {
		const instance = this.handle.Get();
		if (!instance) return;
		if (!this.listenerChecks.isEmpty() && instance.IsDescendantOf(Workspace)) {
			inWorkspace.set(instance, this);
			heartbeat ??= listen(RunService.Heartbeat, onHeartbeat);
			return;
		}

		const previous = this.previous;
		if (previous) this.announceChanges(instance, previous);
		this.previous = undefined;
		this.secondsToCheck = 0;
		inWorkspace.delete(instance);
		if (inWorkspace.isEmpty()) {
			heartbeat?.Disconnect();
			heartbeat = undefined;
		}
	}

	/** Any attribute may have changed in silence since the last check. */
	private catchUp(instance: Instance): void {
		this.announceChanges(instance, new Map());
		for (const key of this.watcher.knownKeys()) this.watcher.notify(key);
	}

	private announceChanges(instance: Instance, previous: Attributes): void {
		const current: Attributes = instance.GetAttributes();
		this.previous = current;
		const changed = new Set<string>();
		for (const [key, attribute] of current) if (!isEqual(attribute, previous.get(key))) changed.add(key);
		for (const [key] of previous) if (!current.has(key)) changed.add(key);
		for (const key of sortedKeys(changed)) this.watcher.notify(key);
	}
}

/** Polls an instance whenever it is predicted, until the function that this gives is called. */
export function pollWhilePredicted(instance: Instance, watcher: Watcher, checkListeners: () => void): () => void {
	const poller = pollers.get(instance) ?? new Poller(new InstanceHandle(instance), watcher);
	pollers.set(instance, poller);
	return poller.add(instance, checkListeners);
}
