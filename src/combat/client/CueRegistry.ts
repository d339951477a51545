import { RunService } from "@rbxts/services";
import { readAttribute } from "../../attributes/reading";
import { observeTag } from "../../attributes/tagBinding";
import { getAllStored, getStored, watchAllStored } from "../../storage";
import { anyInstance, enforce, listOf, wholeBetween } from "../../support/checks";
import { defaultClock } from "../../support/Clock";
import { fail, report } from "../../support/errors";
import { unknownName } from "../../support/spelling";
import type { Connection } from "../../support/Subscription";
import { sortedKeys } from "../../support/tables";
import { requireColon } from "../../support/requireColon";
import { readEffectRecord } from "../published/effectRecords";
import { madeBy } from "../definitions/references";
import { type CueRecord, RETENTION_SECONDS } from "../published/cueRecords";
import { KEYS, UNIT_TAG } from "../published/keys";
import type { Cue, CueSpec } from "../types/cues";
import { VisualPool } from "./VisualPool";

const anyCue = madeBy("Cue");

/**
 * Plays cues on a client. Create one registry in a LocalScript, and it plays the cues that the server asks for on every
 * unit that the client can see.
 * @example
 * const cues = new CueRegistry([Spark, Flames]);
 * cues.Prefill(Spark, 8);
 */
export class CueRegistry {
	private readonly pools = new Map<string, VisualPool>();
	private readonly unknownIds = new Set<string>();
	private readonly startedAt = defaultClock.Now();
	private readonly unitObserver: Connection;

	/**
	 * Creates a registry, which starts playing cues at once.
	 * @param cues Every cue that this client should be able to play, each made by `defineCue`.
	 * @throws If it is called on the server, if a list entry is not a cue, or if two cues have the same id.
	 */
	public constructor(cues: readonly Cue[]) {
		enforce("CueRegistry.new", listOf(anyCue), cues, "cues");
		if (!RunService.IsClient())
			fail("CueRegistry.new: cues play on clients; the server asks for them with PlayCue");
		for (const cue of cues) {
			if (this.pools.has(cue.Id)) fail(`CueRegistry.new: two cues have the id ${cue.Id}`);
			this.pools.set(cue.Id, new VisualPool(cue as unknown as CueSpec<unknown>));
		}
		this.unitObserver = observeTag(UNIT_TAG, (instance) => this.watchUnit(instance));
	}

	/**
	 * Creates a cue's visuals ahead of time, so that the game does not stutter when the cue first plays.
	 * @param cue One of the cues that the registry was created with.
	 * @param count How many visuals the cue should have in total. No more than the cue's `Limit` are created.
	 * @throws If the cue is not in this registry, if `count` is not a whole number of at least 0, or if the registry
	 * has been destroyed.
	 */
	public Prefill(cue: Cue, count: number): void {
		enforce("Prefill", wholeBetween(0, math.huge), count, "count");
		this.poolOf(cue).prefill(count);
	}

	/**
	 * Plays a cue once, on this client only.
	 * @param cue One of the cues that the registry was created with.
	 * @param target The instance to play the cue on. It does not have to be a unit.
	 * @param data Any value, which is passed to the cue's `Play` function.
	 * @returns A connection. Disconnect it to stop the cue early.
	 * @throws If the cue is not in this registry, if `target` is not an Instance, or if the registry has been
	 * destroyed.
	 */
	public Play<Data>(cue: Cue<Data>, target: Instance, data: NoInfer<Data>): Connection {
		enforce("Play", anyInstance, target, "target");
		return this.poolOf(cue).play(target, data, false);
	}

	/** Stops every cue and destroys the visuals. The registry cannot play cues afterwards. */
	public Destroy(): void {
		for (const [, pool] of this.pools) pool.destroy();
		this.unitObserver.Disconnect();
	}

	private poolOf(cue: Cue): VisualPool {
		enforce("CueRegistry", anyCue, cue, "cue");
		if (!this.unitObserver.Connected) fail("CueRegistry: cannot play cues after Destroy");
		return this.pools.get(cue.Id) ?? fail(`CueRegistry: ${unknownName("cue", cue.Id, this.pools)}`);
	}

	/** Starts a cue that the server asked for. An unknown id is reported only the first time. */
	private start(id: string, target: Instance, data: unknown, isLasting: boolean): Connection | undefined {
		const pool = this.pools.get(id);
		if (pool) return pool.play(target, data, isLasting);
		if (!this.unknownIds.has(id))
			report(`the server asked for a cue, but there is ${unknownName("cue", id, this.pools)}`);
		this.unknownIds.add(id);
	}

	/** Plays the cues that appear in a unit's attributes. Returns a function that stops watching the unit. */
	private watchUnit(instance: Instance): () => void {
		const effectCues = new Map<string, { readonly shows: string; readonly playback?: Connection }>();
		const playedRecords = new Map<string, unknown>();

		const updateEffectCue = (key: string): void => {
			const effect = readEffectRecord(getStored(instance, key));
			const shows = effect?.Cue === undefined ? undefined : `${effect.Stacks} ${effect.Cue} ${effect.Id}`;
			const current = effectCues.get(key);
			if (current?.shows === shows) return;
			effectCues.delete(key);
			current?.playback?.Disconnect();
			if (shows === undefined) return;
			const playback = this.start(effect!.Cue!, instance, { Effect: effect!.Id, Stacks: effect!.Stacks }, true);
			effectCues.set(key, { shows, playback });
		};
		const playOnce = (key: string, notBefore: number): void => {
			const { stored, value } = readAttribute(instance, key, key, false);
			if (stored === playedRecords.get(key)) return;
			playedRecords.set(key, stored);
			const [playedAt, id, data] = (typeIs(value, "table") ? value : []) as Partial<CueRecord>;
			if (typeIs(playedAt, "number") && typeIs(id, "string") && playedAt >= notBefore)
				this.start(id, instance, data, false);
		};
		const onAttribute = (key: string, notBefore = 0): void => {
			if (KEYS.Effect.has(key)) updateEffectCue(key);
			else if (KEYS.Cue.has(key)) playOnce(key, notBefore);
		};

		const stopWatching = watchAllStored(instance, (key) => onAttribute(key), { skipsPolling: true });
		// A unit may replicate with a cue that was played as it spawned, so recent cues are played now. Cues from
		// before this registry was created are not replayed.
		const earliestMilliseconds = math.floor(
			math.max(this.startedAt, defaultClock.Now() - RETENTION_SECONDS / 2) * 1000,
		);
		for (const key of sortedKeys(getAllStored(instance))) onAttribute(key, earliestMilliseconds);
		return () => {
			stopWatching();
			for (const [, { playback }] of effectCues) playback?.Disconnect();
		};
	}
}

requireColon(CueRegistry);
