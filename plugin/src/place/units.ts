// Builds the read-only sections that show a combat unit's status, pools, effects and cooldowns while the game runs.
import { RunService } from "@rbxts/services";
import { readCastRecord } from "../../../src/combat/published/castRecords";
import { effectsFrom, recordsIn } from "../../../src/combat/published/effectRecords";
import { CAST_KEY, KEYS, TEAM_KEY, UNIT_TAG } from "../../../src/combat/published/keys";
import { formatAmount } from "../../../src/support/errors";
import { sortedKeys, type Table } from "../../../src/support/tables";
import { ReadOnlyValue } from "../values/ReadOnlyValue";
import type { Contents } from "./contents";
import { poolFillOf } from "./pools";
import { Section } from "./sections";

/**
 * Server time is Unix time. A smaller timestamp comes from a manual clock, which only the game's scripts can read, so
 * the plugin cannot count down to it.
 */
const EARLIEST_SERVER_TIME = 1e9;

const NONE = "none";

export function isLiveUnit(instance: Instance): boolean {
	return !RunService.IsEdit() && instance.HasTag(UNIT_TAG);
}

function countdown(prefix: string, endsAt: number, length: number | undefined, now: number): ReadOnlyValue {
	if (endsAt < EARLIEST_SERVER_TIME) return new ReadOnlyValue(`${prefix}until ${formatAmount(endsAt)}`);
	const left = math.max(0, endsAt - now);
	const fraction = length === undefined || length <= 0 ? undefined : math.min(left / length, 1);
	return new ReadOnlyValue(`${prefix}${"%.1f".format(left)} s`, { fraction });
}

function statusOf({ stored }: Contents, now: number): Table {
	const [cast, tags] = [readCastRecord(stored.get(CAST_KEY)), KEYS.Tag.namesIn(stored)];
	return new Map([
		[
			"Cast",
			cast ? countdown(`${cast.Id}, `, cast.EndsAt, cast.EndsAt - cast.StartedAt, now) : new ReadOnlyValue(NONE),
		],
		["Tags", new ReadOnlyValue(tags.isEmpty() ? NONE : tags.join(", "))],
		["Team", new ReadOnlyValue(tostring(stored.get(TEAM_KEY) ?? NONE))],
	]);
}

function poolsOf({ attributes }: Contents): Table {
	const pools: Table = new Map();
	for (const name of sortedKeys(attributes)) {
		const fill = poolFillOf(attributes, name);
		if (fill)
			pools.set(
				name,
				new ReadOnlyValue(`${formatAmount(fill.value)} / ${formatAmount(fill.max)}`, {
					fraction: fill.fraction,
				}),
			);
	}
	return pools;
}

function effectsOf({ stored }: Contents, now: number): Table {
	const [effects, counts]: [Table, Map<string, number>] = [new Map(), new Map()];
	for (const { Id, Stacks, EndsAt, Duration } of effectsFrom(recordsIn(stored))) {
		const [count, prefix] = [(counts.get(Id) ?? 0) + 1, Stacks > 1 ? `${Stacks} stacks, ` : ""];
		counts.set(Id, count);
		const shown =
			EndsAt === undefined ? new ReadOnlyValue(`${prefix}lasting`) : countdown(prefix, EndsAt, Duration, now);
		effects.set(count === 1 ? Id : `${Id} (${count})`, shown);
	}
	return effects;
}

function cooldownsOf({ stored }: Contents, now: number): Table {
	const cooldowns: Table = new Map();
	for (const [keys, suffix] of [[KEYS.Skill, ""] as const, [KEYS.ItemReady, " (item)"] as const]) {
		for (const id of keys.namesIn(stored)) {
			const readyAt = tonumber(stored.get(keys.of(id))) ?? 0;
			const isReady = readyAt === 0 || (readyAt >= EARLIEST_SERVER_TIME && readyAt <= now);
			cooldowns.set(id + suffix, isReady ? new ReadOnlyValue("ready") : countdown("", readyAt, undefined, now));
		}
	}
	return cooldowns;
}

export function addUnitSections(sections: Table, contents: Contents, now: number): void {
	sections.set(Section.Unit, statusOf(contents, now));
	sections.set(Section.Pools, poolsOf(contents));
	sections.set(Section.Effects, effectsOf(contents, now));
	sections.set(Section.Cooldowns, cooldownsOf(contents, now));
}
