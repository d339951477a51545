//!native
//!optimize 2
import { NO_VALUE } from "../encoding/overflow";
import { weak } from "../support/tables";
import { listen } from "../support/threads";
import { LastSeen, lastSeen } from "./LastSeen";
import { findOverflow } from "./Overflow";
import { IS_SERVER } from "./place";
import { getStored } from "./reads";

/** One listener to one key, or to every key if it names none. */
export interface KeySubscription {
	readonly key?: string;
	readonly callback: (key: string) => void;
}

/**
 * The subscriptions to one instance. Each has its own connection to the engine's attribute signal, and the watcher adds
 * the changes in overflow storage. Those connections keep the watcher alive, so it must not hold the instance.
 */
export class Watcher {
	private readonly handle: InstanceHandle;
	private readonly subscriptions = new Set<KeySubscription>();
	/** The connections to the StringValues of the watched keys. */
	private readonly valueConnections = new Map<string, RBXScriptConnection>();
	/** The last text of each watched StringValue, because one change can be reported by several signals. */
	private readonly texts = new Map<string, string>();
	private readonly seen?: LastSeen;

	public constructor(instance: Instance) {
		this.handle = new InstanceHandle(instance);
		if (!IS_SERVER) {
			this.seen = new LastSeen();
			lastSeen.set(instance, this.seen);
		}
	}

	/** Starts a subscription, and gives the function that ends it. */
	public add(instance: Instance, subscription: KeySubscription): () => void {
		const key = subscription.key;
		const signal: RBXScriptSignal<(key: string) => void> =
			key === undefined ? instance.AttributeChanged : instance.GetAttributeChangedSignal(key);
		const connection = listen(signal, (changedKey) => {
			if (this.seen) this.remember(key ?? changedKey);
			subscription.callback(key ?? changedKey);
		});
		for (const other of key === undefined ? this.keysOf(instance) : [key]) {
			if (this.isWatched(other)) continue;
			this.noteText(other, this.connectValueObject(instance, other));
			this.seen?.values.set(other, getStored(instance, other));
		}
		this.subscriptions.add(subscription);

		return () => {
			connection.Disconnect();
			if (!this.subscriptions.delete(subscription)) return;
			for (const watched of key === undefined ? this.knownKeys() : [key]) {
				if (this.isWatched(watched)) continue;
				this.disconnectValueObject(watched);
				this.texts.delete(watched);
				this.seen?.forget(watched);
			}
		};
	}

	public isInUse(): boolean {
		return !this.subscriptions.isEmpty();
	}

	/** The watched keys that last had a StringValue, or on a client any value. */
	public knownKeys(): string[] {
		const keys = new Array<string>();
		for (const [key] of this.valueConnections) keys.push(key);
		if (this.seen) for (const [key] of this.seen.values) if (!this.valueConnections.has(key)) keys.push(key);
		return keys;
	}

	/** Call when a key has gained, lost or changed its StringValue. */
	public onValueObjectChanged(key: string): void {
		const instance = this.handle.Get();
		if (!instance || !this.isWatched(key)) return;
		this.disconnectValueObject(key);
		this.onText(key, this.connectValueObject(instance, key));
	}

	/** Tells the subscriptions of a key that its value may have changed. */
	public notify(key: string): void {
		if (this.seen && this.isWatched(key)) this.remember(key);
		for (const subscription of table.clone(this.subscriptions)) {
			// An earlier callback may have ended this subscription.
			if ((subscription.key ?? key) === key && this.subscriptions.has(subscription)) subscription.callback(key);
		}
	}

	private isWatched(key: string): boolean {
		for (const subscription of this.subscriptions) if ((subscription.key ?? key) === key) return true;
		return false;
	}

	/** The keys that a subscription to every key has to prepare for. Only a client remembers attributes. */
	private keysOf(instance: Instance): string[] {
		const overflow = findOverflow(instance);
		const keys = overflow?.keys() ?? [];
		if (this.seen) for (const [key] of instance.GetAttributes()) if (!overflow?.isIndexed(key)) keys.push(key);
		return keys;
	}

	/** Connects to a key's StringValue if it has one, and gives its text. */
	private connectValueObject(instance: Instance, key: string): string {
		const object = findOverflow(instance)?.find(key);
		if (!object) return NO_VALUE;
		const connection = listen(object.Changed, (text) => this.onText(key, text));
		this.valueConnections.set(key, connection);
		return object.Value;
	}

	private onText(key: string, text: string): void {
		if (text === (this.texts.get(key) ?? NO_VALUE)) return;
		this.noteText(key, text);
		this.notify(key);
	}

	private noteText(key: string, text: string): void {
		if (text === NO_VALUE) this.texts.delete(key);
		else this.texts.set(key, text);
	}

	private disconnectValueObject(key: string): void {
		this.valueConnections.get(key)?.Disconnect();
		this.valueConnections.delete(key);
	}

	private remember(key: string): void {
		const instance = this.handle.Get();
		if (!instance || !this.seen) return;
		if (!this.valueConnections.has(key)) this.seen.holdIfMoveIsPossible(instance, key, () => this.notify(key));
		this.seen.values.set(key, getStored(instance, key));
	}
}

export const watchers = weak(new Map<Instance, Watcher>(), "kv");
