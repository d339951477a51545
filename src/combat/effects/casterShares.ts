//!native
//!optimize 2
// When several casters apply the same effect, each caster has a share with its own numbers and end time. This file
// decides which shares the effect's stacks count for. A share is "live" until its own end time has passed.
import type { DamageUnit } from "../damage/DamageUnit";
import type { Hit } from "../types/damage";
import type { EffectSpec } from "../types/effects";
import { TIME_TOLERANCE } from "../units/BaseUnit";
import { withChain } from "../units/triggerQueueing";
import { isFriendlyFireBlocked } from "../units/teams";
import type { EffectContext } from "./EffectContext";
import { applyTick, tickTagsOf } from "./ticks";
import type { StackGroup } from "./GrantHandle";
import { canHurt, modifiersIn, strengthOf } from "./strength";

/** One caster's contribution to a running effect. */
export interface CasterShare {
	readonly caster: DamageUnit | undefined;
	/** The context of the caster's latest application. */
	readonly context: EffectContext;
	/** Gets the credit for ticks when the share has no caster: the last caster that could hurt the target. */
	readonly credit?: DamageUnit;
	readonly stacks: number;
	readonly endsAt: number;
}

/** The parts of a running effect that the functions in this file need. */
export interface HasCasterShares {
	readonly Target: DamageUnit;
	readonly effect: EffectSpec;
	readonly Stacks: number;
	/** Sorted by the time of each share's latest application, oldest first. */
	readonly shares: readonly CasterShare[];
}

/** Returns the stack limit of one running effect. Each independent stack is a separate running effect. */
export function stackLimitOf({ Reapply, MaxStacks = 1 }: EffectSpec): number {
	return Reapply === "Independent" ? 1 : MaxStacks;
}

function isLive(share: CasterShare, time: number): boolean {
	return time <= share.endsAt + TIME_TOLERANCE;
}

/**
 * Sorts the shares by priority. Live shares come first, from strongest to weakest, and the newest share wins a tie.
 * Expired shares follow, starting with the share that expired last.
 */
function rankShares(running: HasCasterShares, shares: readonly CasterShare[], time: number): CasterShare[] {
	const entries = shares.map((share, order) => {
		const live = isLive(share, time);
		return { share, order, live, rank: live ? strengthOf(share, running) : share.endsAt };
	});
	entries.sort((a, b) => (a.live !== b.live ? a.live : a.rank !== b.rank ? a.rank > b.rank : a.order > b.order));
	return entries.map(({ share }) => share);
}

/**
 * Divides the effect's stacks among the shares in order of priority. All stacks expire together, so an expired share
 * still gets the stacks that the live shares leave over.
 */
function allocateStacks(running: HasCasterShares, time: number): Array<[share: CasterShare, stacks: number]> {
	const { Target, effect, shares } = running;
	if (shares.size() === 1) return [[shares[0], math.min(shares[0].stacks, running.Stacks)]];
	// A teammate's damage is blocked, so a teammate's share must not keep an enemy's expired share dealing damage.
	const expiredSharesCount = !effect.Damage || shares.some((share) => isLive(share, time) && canHurt(share, Target));
	let left = running.Stacks;
	return rankShares(running, shares, time).map((share) => {
		const stacks = expiredSharesCount || isLive(share, time) ? math.min(share.stacks, left) : 0;
		left -= stacks;
		return [share, stacks];
	});
}

/** Returns the shares, with each expired share cut to the stacks that it still gets, or dropped if it gets none. */
function pruneShares(running: HasCasterShares, now: number): readonly CasterShare[] {
	if (running.shares.every((share) => isLive(share, now))) return running.shares;
	const allocation = new Map(allocateStacks(running, now));
	return running.shares
		.map((share) => (isLive(share, now) ? share : { ...share, stacks: allocation.get(share)! }))
		.filter(({ stacks }) => stacks > 0);
}

/**
 * Adds a share to an effect with `Reapply = "Extend"`, where the casters' durations add up. The new share's time starts
 * after the stronger shares end, and the weaker shares are postponed by `duration`.
 */
function extendShares(
	running: HasCasterShares,
	others: CasterShare[],
	share: CasterShare,
	duration: number,
	now: number,
): CasterShare[] {
	const timed = others.filter(({ context }) => !context.aura);
	const order = timed.isEmpty() ? [share] : rankShares(running, [...timed, share], now);
	const position = order.indexOf(share);
	const start = order.reduce((latest, { endsAt }, at) => (at <= position ? math.max(latest, endsAt) : latest), now);
	const postponed = others.map((other) =>
		order.indexOf(other) > position && isLive(other, now) ? { ...other, endsAt: other.endsAt + duration } : other,
	);
	return [...postponed, { ...share, endsAt: start + duration }];
}

/** Returns the shares after another application. Only the share of the application's caster gets new numbers. */
export function withApplication(
	running: HasCasterShares,
	context: EffectContext,
	stacks: number,
	duration: number,
): CasterShare[] {
	const [caster, now] = [context.Source, running.Target.world.clock.Now()];
	const shares = pruneShares(running, now);
	// A caster's aura has a separate share from the caster's direct applications. A share from a save is separate too.
	const own = shares.find(
		(share) => share.caster === caster && share.context.aura === context.aura && !share.context.isOrphaned,
	);
	const others = shares.filter((share) => share !== own);

	let credit = own?.credit;
	if (!caster) for (const other of others) if (other.caster && canHurt(other, running.Target)) credit = other.caster;
	const share: CasterShare = {
		caster,
		context,
		credit,
		stacks: math.min((own?.stacks ?? 0) + stacks, stackLimitOf(running.effect)),
		endsAt: math.max(own?.endsAt ?? now, now),
	};
	if (running.effect.Reapply === "Extend" && !context.aura)
		return extendShares(running, others, share, duration, now);
	return [...others, { ...share, endsAt: math.max(share.endsAt, now + duration) }];
}

/** Returns the live shares that did not come from `aura`. */
export function sharesWithout({ Target, shares }: HasCasterShares, aura: object): CasterShare[] {
	const now = Target.world.clock.Now();
	return shares.filter((share) => share.context.aura !== aura && isLive(share, now));
}

/** Returns the stack count and the end time that the effect would have with only the given shares. */
export function stacksAndEndOf(
	{ Stacks }: HasCasterShares,
	shares: readonly CasterShare[],
): [stacks: number, endsAt: number] {
	let [stacks, endsAt] = [0, 0];
	for (const share of shares) [stacks, endsAt] = [stacks + share.stacks, math.max(endsAt, share.endsAt)];
	return [math.min(Stacks, stacks), endsAt];
}

/** Returns true if the effect's modifiers depend on which caster's stacks count. */
export function hasPerCasterModifiers(shares: readonly CasterShare[]): boolean {
	return shares.some(({ context }) => context.resolvedModifiers !== undefined);
}

/** Returns the modifiers that apply from now on, with their stack counts. A share that ends now counts as expired. */
export function stackGroupsOf(running: HasCasterShares): StackGroup[] {
	const justAfter = running.Target.world.clock.Now() + 2 * TIME_TOLERANCE;
	const allocation = allocateStacks(running, justAfter).filter(([, stacks]) => stacks > 0);
	return allocation.map(([share, stacks]) => [modifiersIn(share, running.effect), stacks]);
}

/** Returns the next time at which the result of `stackGroupsOf` may change, or infinity if it cannot change. */
export function nextLeaderChange({ Target, shares }: HasCasterShares): number {
	const now = Target.world.clock.Now() + TIME_TOLERANCE;
	return hasPerCasterModifiers(shares)
		? shares.reduce((soonest, { endsAt }) => (endsAt > now ? math.min(soonest, endsAt) : soonest), math.huge)
		: math.huge;
}

/** Returns the context of the share with the highest priority. The effect's triggers use this context's numbers. */
export function leadingContext(running: HasCasterShares): EffectContext {
	const shares = running.shares;
	return (shares.size() === 1 ? shares : rankShares(running, shares, running.Target.world.clock.Now()))[0].context;
}

/** Applies one share's damage and healing for a tick. */
function tickShare(
	{ Target, effect, Stacks }: HasCasterShares,
	{ context, credit }: CasterShare,
	stacks: number,
): Hit | undefined {
	const [world, chain] = [Target.world, context.chain];
	context.Stacks = Stacks;
	const credited = credit && !isFriendlyFireBlocked(credit, Target) ? { ...context, Source: credit } : context;
	if (!chain) return applyTick(effect, credited, stacks, tickTagsOf(effect));
	let hit: Hit | undefined;
	// The batch delays listeners until the chain is restored, so that what they do is not part of the trigger chain.
	world.events.batch(withChain, world, chain, () => {
		hit = applyTick(effect, credited, stacks, tickTagsOf(effect));
	});
	return hit;
}

/**
 * Applies the tick that is due at `time`. Each caster whose stacks count deals its own hit and healing. Returns the
 * first hit.
 */
export function tick(running: HasCasterShares & { readonly IsActive: boolean }, time: number): Hit | undefined {
	const shares = running.shares;
	if (shares.size() === 1) return tickShare(running, shares[0], shares[0].stacks);
	const allocation = allocateStacks(running, time);
	return allocation.mapFiltered(([share, stacks]) =>
		stacks > 0 && running.IsActive ? tickShare(running, share, stacks) : undefined,
	)[0];
}
