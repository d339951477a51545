import type {
	Modifier,
	ModifierSet,
	Pool,
	PoolValues,
	SheetOptions,
	StatDefinition,
	StatSheet,
} from "../../stats/types";
import type { Clock } from "../../support/Clock";
import type { ReadonlySignal } from "../../support/LazySignal";
import type { Connection, Observer } from "../../support/Subscription";
import type { Cue } from "./cues";
import type {
	DamageModifierSpec,
	DamageRequest,
	Direction,
	Formulas,
	Healing,
	HealRequest,
	Hit,
	Hook,
	Phase,
} from "./damage";
import type { ActiveEffect, Effect, EffectOptions } from "./effects";
import type { LoadOptions, SavedUnit } from "./saves";
import type { Cast, EquipOptions, Item, Refusal, Skill, SkillUse, UseOptions } from "./skills";
import type { Positions } from "./space";

export interface WorldOptions {
	/** Times effects and cooldowns. Heartbeat by default. */
	readonly Clock?: Clock;
	/** The same seed and the same calls give the same fight. */
	readonly Seed?: number;
	/** Lets units of one team hurt each other. Off by default. */
	readonly FriendlyFire?: boolean;
	/** In place of those in `defaultFormulas`. */
	readonly Formulas?: Partial<Formulas>;
	readonly Positions?: Positions;
}

/** What a unit has from the start. */
export interface Loadout {
	readonly Team?: string;
	readonly Tags?: readonly string[];
	readonly Immunities?: readonly string[];
	readonly Skills?: readonly Skill[];
	/** On before the pools fill. */
	readonly Equipment?: readonly Item[];
}

export type UnitOptions<Stat extends string = string> = Loadout & Omit<SheetOptions<Stat>, "Clock">;

export interface ShieldSpec {
	readonly Amount: number;
	readonly Duration?: number;
	/** The name of its pool. By default the first that is free of Barrier, Barrier2 and so on. */
	readonly Name?: string;
}

export interface Shield extends Modifier {
	readonly Pool: Pool;
}

export interface HumanoidOptions {
	/** Leaves the character's `Health` script running. By default it is disabled while the binding lasts. */
	readonly KeepHealthScript?: boolean;
}

export interface PlayerOptions extends HumanoidOptions {
	/** Each of a player's units takes over all that a save would hold from the one before, with its pools filled. */
	readonly KeepProgress?: boolean;
}

/** One fighter in a world. */
export interface Unit<Stat extends string = string, Pools = PoolValues> extends AnyUnit {
	readonly Stats: StatSheet<Stat, Pools>;
}

/** The unit that a definition gives: `UnitOf<typeof Hero>`. */
export type UnitOf<Definition> = Definition extends StatDefinition<infer Stat, infer Pools> ? Unit<Stat, Pools> : never;

/** All of a unit but its sheet, which is all that it takes to be a source or a target. */
export interface AnyUnit {
	readonly Instance: Instance;
	/** Fires for each hit that lands on it. */
	readonly Damaged: ReadonlySignal<[hit: Hit]>;
	readonly Healed: ReadonlySignal<[healing: Healing]>;
	readonly Died: ReadonlySignal<[killer: Unit | undefined]>;
	readonly Revived: ReadonlySignal<[]>;
	/** Fires when an effect goes on, and when it is applied again, with the stacks that this brought it to. */
	readonly EffectApplied: ReadonlySignal<[effect: ActiveEffect, stacks: number]>;
	readonly EffectRemoved: ReadonlySignal<[effect: ActiveEffect]>;
	/** Fires when a skill goes off: after any cast or hold, once its first actions have run. */
	readonly SkillUsed: ReadonlySignal<[use: SkillUse, skill: Skill]>;
	/** Fires when a use that takes time is over, and says whether it ran to its end. */
	readonly CastEnded: ReadonlySignal<[use: SkillUse, isComplete: boolean]>;

	IsDead(): boolean;
	IsDestroyed(): boolean;
	Kill(killer?: AnyUnit): void;
	/** Brings a dead unit back with that fraction of its health, 1 by default. False if it was not dead. */
	Revive(fraction?: number): boolean;
	GetTeam(): string | undefined;
	SetTeam(team: string | undefined): void;
	/** Any other unit that is not on its team. */
	IsEnemy(other: AnyUnit): boolean;
	/** The units whose hits have landed on it in the last so many seconds, the newest first. */
	GetAttackers(seconds: number): Unit[];

	HasTag(tag: string): boolean;
	/** Tags are counted: the unit has this one until every holder has let go. "Stunned" stuns. */
	AddTag(tag: string): Modifier;
	/** Refuses the effects, skills and hits that have this tag or id. */
	AddImmunity(tag: string): Modifier;
	AddDamageModifier(modifier: DamageModifierSpec): Modifier;
	/** A pool that absorbs damage, and goes when it is empty. */
	AddShield(shield: ShieldSpec): Shield;
	AddHook(direction: Direction, phase: Phase, hook: Hook): Connection;

	/** Nothing if the unit is immune, or it or the source is dead. */
	ApplyEffect(effect: Effect, source?: AnyUnit, options?: EffectOptions): ActiveEffect | undefined;
	/** Gives how many came off. */
	RemoveEffect(effect: Effect | string): number;
	/** Removes the effects that have a tag, the newest first, and gives how many. */
	Dispel(tag: string, limit?: number): number;
	GetEffects(): ActiveEffect[];
	GetStacks(effect: Effect | string): number;

	AddSkill(skill: Skill): void;
	/** Its cooldown runs on. */
	RemoveSkill(skill: Skill | string): void;
	/** Takes a skill or its id, and a unit or its Instance. Anything else, as a remote may send, is refused. */
	UseSkill(skill: unknown, target?: unknown, options?: UseOptions): SkillUse;
	/** Why `UseSkill` would refuse, or nothing if it would not. */
	CheckSkill(skill: Skill | string, target?: AnyUnit | Instance | Vector3, options?: UseOptions): Refusal | undefined;
	/** The time left. */
	GetCooldown(skill: Skill | string): number;
	SetCooldown(skill: Skill | string, seconds: number): void;
	/** By id. */
	GetSkills(): Skill[];
	GetCast(): Cast | undefined;
	/** Lets a held skill go off. False if none was held. */
	Release(): boolean;
	/** Ends its cast, channel, hold or wait. False if it was in none. */
	Interrupt(): boolean;

	/** Swaps it for what is in its slot, in one batch, and gives that. */
	Equip(item: Item, options?: EquipOptions): Item | undefined;
	Unequip(slot: string): Item | undefined;
	GetEquipped(slot: string): Item | undefined;
	/** The `Modifiers` that what is in the slot was equipped with. */
	GetRolls(slot: string): ModifierSet | undefined;
	/** Gives it consumables. A negative count takes some away. */
	AddItem(item: Item, count?: number): void;
	GetItemCount(item: Item | string): number;
	/** What it carries, each once and by id. */
	GetItems(): Item[];
	/** Uses one up, as `UseSkill` would a skill. */
	UseItem(item: unknown, target?: unknown, options?: UseOptions): SkillUse;

	/** Its sheet, skills, cooldowns, gear, items and the effects that persist. It works after `Destroy` too. */
	Save(): SavedUnit;
	/** Takes what `Save` gave in place of all that, or if it is not a good save, throws and changes nothing. */
	Load(saved: unknown, options?: LoadOptions): void;

	/** Plays a one-shot cue on every client that can see the unit. */
	PlayCue<Data>(
		cue: Cue<Data>,
		...data: undefined extends Data ? [data?: NoInfer<Data>] : [data: NoInfer<Data>]
	): void;
	/** Keeps a Humanoid, by default the instance's own, in step with the sheet. */
	BindHumanoid(humanoid?: Humanoid, options?: HumanoidOptions): Connection;
	/** Takes it out of the world, with its effects and its sheet. Destroying its instance does so too. */
	Destroy(): void;
}

export interface CombatWorld {
	/** Fires for every hit, whether it landed or not. */
	readonly HitResolved: ReadonlySignal<[hit: Hit]>;
	readonly Healed: ReadonlySignal<[healing: Healing]>;
	readonly Died: ReadonlySignal<[unit: Unit, killer: Unit | undefined]>;

	/** The definition needs a pool named `Health`. */
	AddUnit<Stat extends string, Pools>(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options?: UnitOptions<NoInfer<Stat>>,
	): Unit<Stat, Pools>;
	GetUnit(instance: Instance): Unit | undefined;
	/** In the order added. */
	GetUnits(): Unit[];
	/** The dead too, the nearest first. */
	GetUnitsNear(position: Vector3, radius: number): Unit[];
	/** The unit that an instance is, or is inside of. */
	FindUnit(instance: Instance): Unit | undefined;
	Damage(request: DamageRequest): Hit;
	/** The hit without dice or hooks. It changes and fires nothing. */
	Preview(request: DamageRequest): Hit;
	Heal(request: HealRequest): Healing;
	/** The hook runs after the phase's own work, for every hit in the world. */
	AddHook(phase: Phase, hook: Hook): Connection;
	/** Gives each player's character a unit, bound to its Humanoid, and frees it on respawn or leaving. */
	BindPlayers<Stat extends string, Pools>(
		definition: StatDefinition<Stat, Pools>,
		callback?: Observer<[unit: Unit<Stat, Pools>, player: Player, isFirst: boolean]>,
		options?: UnitOptions<NoInfer<Stat>> & PlayerOptions,
	): Connection;
	Destroy(): void;
}
