//!native
//!optimize 2
// Whose numbers an effect uses when several casters have applied it.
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

/** What one caster has put into an effect. */
export interface CasterShare {
	readonly caster: DamageUnit | undefined;
	/** From the caster's latest application. */
	readonly charge: EffectContext;
	/** Who is credited if there is no caster: what nobody applies takes the credit from nobody. */
	readonly credit?: DamageUnit;
	readonly stacks: number;
	readonly endsAt: number;
}

export interface HasCasterShares {
	readonly Target: DamageUnit;
	readonly effect: EffectSpec;
	readonly Stacks: number;
	/** In the order of their latest applications. */
	readonly shares: readonly CasterShare[];
}

/** The most stacks in one running effect. Independent stacks each run as their own. */
export function limitOf({ Reapply, MaxStacks = 1 }: EffectSpec): number {
	return Reapply === "Independent" ? 1 : MaxStacks;
}

function isLive(share: CasterShare, time: number): boolean {
	return time <= share.endsAt + TIME_TOLERANCE;
}

/** The live shares, strongest first and the newest on a tie. After them the ended ones, the last to end first. */
function ranked(shared: HasCasterShares, shares: readonly CasterShare[], time: number): CasterShare[] {
	const entries = shares.map((share, order) => {
		const live = isLive(share, time);
		return { share, order, live, rank: live ? strengthOf(share, shared) : share.endsAt };
	});
	entries.sort((a, b) => (a.live !== b.live ? a.live : a.rank !== b.rank ? a.rank > b.rank : a.order > b.order));
	return entries.map(({ share }) => share);
}

/** How many of the effect's stacks go to each share. An ended one has those that the others have kept on. */
function allot(shared: HasCasterShares, time: number): Array<[share: CasterShare, stacks: number]> {
	const { Target, effect, shares } = shared;
	if (shares.size() === 1) return [[shares[0], math.min(shares[0].stacks, shared.Stacks)]];
	// A teammate, whose own damage is stopped, does not keep an enemy's going either.
	const isKeptOn = !effect.Damage || shares.some((share) => isLive(share, time) && canHurt(share, Target));
	let left = shared.Stacks;
	return ranked(shared, shares, time).map((share) => {
		const stacks = isKeptOn || isLive(share, time) ? math.min(share.stacks, left) : 0;
		left -= stacks;
		return [share, stacks];
	});
}

/** Without the ended shares, as far as they have no stack left. */
function pruned(shared: HasCasterShares, now: number): readonly CasterShare[] {
	if (shared.shares.every((share) => isLive(share, now))) return shared.shares;
	const allotted = new Map(allot(shared, now));
	return shared.shares
		.map((share) => (isLive(share, now) ? share : { ...share, stacks: allotted.get(share)! }))
		.filter(({ stacks }) => stacks > 0);
}

/** Each caster's time is added up: the new share runs after the stronger ones, and the weaker ones after it. */
function extended(
	shared: HasCasterShares,
	others: CasterShare[],
	share: CasterShare,
	duration: number,
	now: number,
): CasterShare[] {
	const timed = others.filter(({ charge }) => !charge.aura);
	const order = timed.isEmpty() ? [share] : ranked(shared, [...timed, share], now);
	const place = order.indexOf(share);
	const start = order.reduce((latest, { endsAt }, at) => (at <= place ? math.max(latest, endsAt) : latest), now);
	const postponed = others.map((other) =>
		order.indexOf(other) > place && isLive(other, now) ? { ...other, endsAt: other.endsAt + duration } : other,
	);
	return [...postponed, { ...share, endsAt: start + duration }];
}

/** The shares after another application. It renews its caster's numbers, and nobody else's. */
export function withApplication(
	shared: HasCasterShares,
	charge: EffectContext,
	stacks: number,
	duration: number,
): CasterShare[] {
	const [caster, now] = [charge.Source, shared.Target.world.clock.Now()];
	const shares = pruned(shared, now);
	// What a caster's aura gives is apart from what it applies itself, and so is what a save has brought.
	const own = shares.find(
		(share) => share.caster === caster && share.charge.aura === charge.aura && !share.charge.isOrphaned,
	);
	const others = shares.filter((share) => share !== own);

	let credit = own?.credit;
	if (!caster) for (const other of others) if (other.caster && canHurt(other, shared.Target)) credit = other.caster;
	const share: CasterShare = {
		caster,
		charge,
		credit,
		stacks: math.min((own?.stacks ?? 0) + stacks, limitOf(shared.effect)),
		endsAt: math.max(own?.endsAt ?? now, now),
	};
	if (shared.effect.Reapply === "Extend" && !charge.aura) return extended(shared, others, share, duration, now);
	return [...others, { ...share, endsAt: math.max(share.endsAt, now + duration) }];
}

/** The shares that would keep it on without that aura. */
export function sharesWithout({ Target, shares }: HasCasterShares, aura: object): CasterShare[] {
	const now = Target.world.clock.Now();
	return shares.filter((share) => share.charge.aura !== aura && isLive(share, now));
}

/** What is left of an effect that only these of its shares keep on. */
export function keptOnBy(
	{ Stacks }: HasCasterShares,
	shares: readonly CasterShare[],
): [stacks: number, endsAt: number] {
	let [stacks, endsAt] = [0, 0];
	for (const share of shares) [stacks, endsAt] = [stacks + share.stacks, math.max(endsAt, share.endsAt)];
	return [math.min(Stacks, stacks), endsAt];
}

/** Whether its modifiers depend on whose stacks count. */
export function hasPerCasterModifiers(shares: readonly CasterShare[]): boolean {
	return shares.some(({ charge }) => charge.resolvedModifiers !== undefined);
}

/** The modifiers that count from now on. */
export function stackGroupsOf(shared: HasCasterShares): StackGroup[] {
	const justAfter = shared.Target.world.clock.Now() + 2 * TIME_TOLERANCE;
	const allotted = allot(shared, justAfter).filter(([, stacks]) => stacks > 0);
	return allotted.map(([share, stacks]) => [modifiersIn(share, shared.effect), stacks]);
}

/** When that may change next. */
export function nextLeaderChange({ Target, shares }: HasCasterShares): number {
	const now = Target.world.clock.Now() + TIME_TOLERANCE;
	return hasPerCasterModifiers(shares)
		? shares.reduce((soonest, { endsAt }) => (endsAt > now ? math.min(soonest, endsAt) : soonest), math.huge)
		: math.huge;
}

/** The application whose numbers the effect's triggers use. */
export function leadingContext(shared: HasCasterShares): EffectContext {
	const shares = shared.shares;
	return (shares.size() === 1 ? shares : ranked(shared, shares, shared.Target.world.clock.Now()))[0].charge;
}

function deal(
	{ Target, effect, Stacks }: HasCasterShares,
	{ charge, credit }: CasterShare,
	stacks: number,
): Hit | undefined {
	const [world, chain] = [Target.world, charge.chain];
	charge.Stacks = Stacks;
	const credited = credit && !isFriendlyFireBlocked(credit, Target) ? { ...charge, Source: credit } : charge;
	if (!chain) return applyTick(effect, credited, stacks, tickTagsOf(effect));
	let hit: Hit | undefined;
	// As one change, so that what listeners do is no part of the chain.
	world.events.batch(withChain, world, chain, () => {
		hit = applyTick(effect, credited, stacks, tickTagsOf(effect));
	});
	return hit;
}

/** Deals the tick that is due at `time`: a hit and a healing for each caster whose stacks count. Gives the first hit. */
export function tick(shared: HasCasterShares & { readonly IsActive: boolean }, time: number): Hit | undefined {
	const shares = shared.shares;
	if (shares.size() === 1) return deal(shared, shares[0], shares[0].stacks);
	const allotted = allot(shared, time);
	return allotted.mapFiltered(([share, stacks]) =>
		stacks > 0 && shared.IsActive ? deal(shared, share, stacks) : undefined,
	)[0];
}
