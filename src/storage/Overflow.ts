//!native
//!optimize 2
import { fromOverflowText, NO_VALUE } from "../encoding/overflow";
import { quote, report } from "../support/errors";
import { weak } from "../support/tables";
import {
	additionsOf,
	countAddition,
	createFolder,
	createValueObject,
	findFolder,
	listValueObjects,
	removeValueObject,
} from "./folders";
import { IS_SERVER } from "./place";

/** A folder with more values than this is too slow to search for a missing key. */
const LARGE_FOLDER_SIZE = 64;

/**
 * An index of one instance's overflow folder. The StringValues hold the values, and every read goes to them.
 *
 * Attributes stay readable after their instance is destroyed or streamed out, but children are taken away. So while
 * the folder is away from its instance, the index keeps answering from the StringValues that it last knew.
 */
export class Overflow {
	/** The connections to the folder, once folderEvents.ts follows it. */
	public connections?: RBXScriptConnection[];
	/** Set while a folder that has just arrived may still be receiving its children. */
	public isArriving = false;
	/** Whether this client made the folder, and not the server. */
	public isLocal = false;

	private objects = new Map<string, StringValue>();
	private size = 0;
	/** The folder's count of additions when the index was last complete. */
	private additions?: number;
	private readonly localObjects = weak(new Set<StringValue>(), "k");
	private readonly warnings = new Set<string>();
	/** The text that was read last and what it stands for, as the same key is often read again and again. */
	private lastText = NO_VALUE;
	private lastStored: unknown;

	public constructor(public folder: Instance) {
		this.reindex();
	}

	/** The stored value of a key. */
	public get(key: string): unknown {
		const object = this.find(key);
		return object && this.decode(object.Value);
	}

	/** The stored value of a key whose StringValue is indexed and still in the folder. It makes no search. */
	public getIndexed(key: string): unknown {
		const object = this.objects.get(key);
		return object && object.Parent === this.folder ? this.decode(object.Value) : undefined;
	}

	/** The StringValue of a key. */
	public find(key: string): StringValue | undefined {
		const known = this.objects.get(key);
		if (known && (known.Parent === this.folder || this.isAway())) return known;
		if (known) this.forget(key, known);
		if (!this.mayHaveMissed(key)) return undefined;
		this.reindex();
		return this.objects.get(key);
	}

	/** Whether the index has the key. The check makes no engine call. */
	public isIndexed(key: string): boolean {
		return this.objects.has(key);
	}

	/** Every key that has a StringValue, and possibly some that have just lost theirs. */
	public keys(): string[] {
		this.reindex();
		const keys = new Array<string>();
		for (const [key] of this.objects) keys.push(key);
		return keys;
	}

	/** Whether a client is looking at a StringValue that the server sent. */
	public isFromServer(object: StringValue): boolean {
		return !IS_SERVER && !this.localObjects.has(object);
	}

	public set(key: string, text: string): void {
		const existing = this.find(key);
		if (existing) {
			existing.Value = text;
			return;
		}
		const object = createValueObject(key, text);
		this.include(key, object);
		if (IS_SERVER) this.additions = countAddition(this.folder, this.size > LARGE_FOLDER_SIZE);
		else this.localObjects.add(object);
		object.Parent = this.folder;
	}

	/** Takes a key's StringValue out of the folder. */
	public remove(key: string, object: StringValue): void {
		removeValueObject(object);
		if (object.Parent === undefined && this.objects.get(key) === object) this.forget(key, object);
	}

	/** Indexes a child that the folder has gained. On a client, the server's value replaces one written locally. */
	public indexChild(object: StringValue): void {
		const known = this.objects.get(object.Name);
		const isRepeated = known !== undefined && known !== object && known.Parent === this.folder;
		if (isRepeated && !this.localObjects.has(known)) return;
		if (known !== object && this.additions !== undefined) this.additions += 1;
		this.include(object.Name, object);
		if (isRepeated) known.Parent = undefined;
	}

	/** Removes a child that the folder has lost from the index. */
	public unindexChild(child: Instance): void {
		const known = this.objects.get(child.Name);
		if (known === child && known.Parent !== this.folder && !this.isAway()) this.forget(known.Name, known);
	}

	/** Switches to another folder. The values that this client wrote move with it, unless that folder has their keys. */
	public switchTo(folder: Instance): void {
		const previous = this.folder;
		this.connections?.forEach((connection) => connection.Disconnect());
		this.connections = undefined;
		this.folder = folder;
		for (const [key, object] of this.objects) {
			const isKept = this.localObjects.has(object) && object.Parent === previous && !folder.FindFirstChild(key);
			if (isKept) object.Parent = folder;
		}
		if (this.isLocal) previous.Destroy();
		this.isLocal = false;
		this.objects = new Map();
		this.size = 0;
		this.reindex();
	}

	/** A new folder without a parent, which holds the values that the index last knew. */
	public copyFolder(): Instance {
		const copy = createFolder();
		for (const [key, object] of this.objects) {
			if (object.Value !== NO_VALUE) createValueObject(key, object.Value).Parent = copy;
		}
		return copy;
	}

	/** Gives each warning once for the instance. */
	public warnOnce(message: string): void {
		if (this.warnings.has(message)) return;
		this.warnings.add(message);
		report(message);
	}

	/** A Font can be changed in place, so each reader gets its own. */
	private decode(text: string): unknown {
		if (text !== this.lastText || typeIs(this.lastStored, "Font")) {
			this.lastStored = fromOverflowText(text);
			this.lastText = text;
		}
		return this.lastStored;
	}

	private isAway(): boolean {
		return this.isArriving || this.folder.Parent === undefined;
	}

	private mayHaveMissed(key: string): boolean {
		// A client hears of each child that arrives. On the server, another script may have added one a moment ago.
		if (!IS_SERVER && this.connections && this.size > LARGE_FOLDER_SIZE) return false;
		if (IS_SERVER && this.additions !== undefined) return additionsOf(this.folder) !== this.additions;
		return this.folder.FindFirstChild(key) !== undefined;
	}

	private reindex(): void {
		const { objects, strays } = listValueObjects(this.folder);
		for (const [key, object] of objects) {
			if (this.objects.get(key)?.Parent !== this.folder) this.include(key, object);
		}
		this.additions = additionsOf(this.folder);
		for (const stray of IS_SERVER ? strays : []) {
			const problem = stray.IsA("StringValue") ? "another StringValue has its name" : "it is not a StringValue";
			this.warnOnce(`${stray.GetFullName()} is ignored, because ${problem}`);
		}
	}

	private include(key: string, object: StringValue): void {
		if (!this.objects.has(key)) this.size += 1;
		this.objects.set(key, object);
	}

	private forget(key: string, object: StringValue): void {
		this.objects.delete(key);
		this.size -= 1;
		if (IS_SERVER && object.Value !== NO_VALUE) {
			this.warnOnce(`${this.folder.GetFullName()}: the value of ${quote(key)} was deleted from overflow storage`);
		}
	}
}

/** The index of each instance whose folder has been seen. */
export const overflows = weak(new Map<Instance, Overflow>(), "k");

/** The index of an instance's overflow storage, if it has any or has had any. */
export function findOverflow(instance: Instance): Overflow | undefined {
	const known = overflows.get(instance);
	if (known && known.folder.Parent === instance) return known;
	const folder = findFolder(instance);
	if (!folder) return known;
	if (known) {
		known.switchTo(folder);
		return known;
	}
	const overflow = new Overflow(folder);
	overflows.set(instance, overflow);
	return overflow;
}
