import { RunService } from "@rbxts/services";
import { read } from "../../attributes/reading";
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
 * Plays, on one client, the cues that the server asks for on any unit that the client can see.
 * @example
 * const cues = new CueRegistry([Spark, Flames]);
 * cues.Prefill(Spark, 8);
 */
export class CueRegistry {
	private readonly pools = new Map<string, VisualPool>();
	private readonly unknownIds = new Set<string>();
	private readonly startedAt = defaultClock.Now();
	private readonly units: Connection;

	public constructor(cues: readonly Cue[]) {
		enforce("CueRegistry.new", listOf(anyCue), cues, "cues");
		if (!RunService.IsClient())
			fail("CueRegistry.new: cues play on clients; the server asks for them with PlayCue");
		for (const cue of cues) {
			if (this.pools.has(cue.Id)) fail(`CueRegistry.new: two cues have the id ${cue.Id}`);
			this.pools.set(cue.Id, new VisualPool(cue as unknown as CueSpec<unknown>));
		}
		this.units = observeTag(UNIT_TAG, (instance) => this.follow(instance));
	}

	/** Makes a cue's visuals now, up to its limit, instead of on first use. */
	public Prefill(cue: Cue, count: number): void {
		enforce("Prefill", wholeBetween(0, math.huge), count, "count");
		this.poolOf(cue).prefill(count);
	}

	/** Plays a cue once, on this client alone. Disconnecting stops it early. */
	public Play<Data>(cue: Cue<Data>, target: Instance, data: NoInfer<Data>): Connection {
		enforce("Play", anyInstance, target, "target");
		return this.poolOf(cue).play(target, data, false);
	}

	/** Stops every cue and destroys the visuals. */
	public Destroy(): void {
		for (const [, pool] of this.pools) pool.destroy();
		this.units.Disconnect();
	}

	private poolOf(cue: Cue): VisualPool {
		enforce("CueRegistry", anyCue, cue, "cue");
		if (!this.units.Connected) fail("CueRegistry: cannot play cues after Destroy");
		return this.pools.get(cue.Id) ?? fail(`CueRegistry: ${unknownName("cue", cue.Id, this.pools)}`);
	}

	private start(id: string, target: Instance, data: unknown, isLasting: boolean): Connection | undefined {
		const pool = this.pools.get(id);
		if (pool) return pool.play(target, data, isLasting);
		if (!this.unknownIds.has(id))
			report(`the server asked for a cue, but there is ${unknownName("cue", id, this.pools)}`);
		this.unknownIds.add(id);
	}

	private follow(instance: Instance): () => void {
		const lasting = new Map<string, { readonly shows: string; readonly playback?: Connection }>();
		const played = new Map<string, unknown>();

		const showEffect = (key: string): void => {
			const effect = readEffectRecord(getStored(instance, key));
			const shows = effect?.Cue === undefined ? undefined : `${effect.Stacks} ${effect.Cue} ${effect.Id}`;
			const current = lasting.get(key);
			if (current?.shows === shows) return;
			lasting.delete(key);
			current?.playback?.Disconnect();
			if (shows === undefined) return;
			const playback = this.start(effect!.Cue!, instance, { Effect: effect!.Id, Stacks: effect!.Stacks }, true);
			lasting.set(key, { shows, playback });
		};
		const playOnce = (key: string, notBefore: number): void => {
			const { stored, value } = read(instance, key, key, false);
			if (stored === played.get(key)) return;
			played.set(key, stored);
			const [playedAt, id, data] = (typeIs(value, "table") ? value : []) as Partial<CueRecord>;
			if (typeIs(playedAt, "number") && typeIs(id, "string") && playedAt >= notBefore)
				this.start(id, instance, data, false);
		};
		const look = (key: string, notBefore = 0): void => {
			if (KEYS.Effect.has(key)) showEffect(key);
			else if (KEYS.Cue.has(key)) playOnce(key, notBefore);
		};

		const stopWatching = watchAllStored(instance, (key) => look(key), { skipsPolling: true });
		// A unit may arrive with a cue that was played as it spawned. What came before this client did is not replayed.
		const recently = math.floor(math.max(this.startedAt, defaultClock.Now() - RETENTION_SECONDS / 2) * 1000);
		for (const key of sortedKeys(getAllStored(instance))) look(key, recently);
		return () => {
			stopWatching();
			for (const [, { playback }] of lasting) playback?.Disconnect();
		};
	}
}

requireColon(CueRegistry);
