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

/** Options for `CombatWorld.new`. */
export interface WorldOptions {
	/**
	 * The clock that times effects, casts and cooldowns. Pass a `ManualClock` for a turn-based game or a test.
	 * @defaultValue A real-time clock that runs on Heartbeat.
	 */
	readonly Clock?: Clock;
	/**
	 * The seed for the world's random rolls. The same seed and the same calls always give the same fight.
	 * @defaultValue A random seed.
	 */
	readonly Seed?: number;
	/**
	 * If true, units on the same team can damage each other.
	 * @defaultValue false
	 */
	readonly FriendlyFire?: boolean;
	/**
	 * Replacements for any of the combat formulas. The formulas that you leave out keep their defaults.
	 * @defaultValue `defaultFormulas`
	 */
	readonly Formulas?: Partial<Formulas>;
	/**
	 * Tells the world where units are, if your game tracks positions itself.
	 * @defaultValue Each unit is at the pivot of its instance.
	 */
	readonly Positions?: Positions;
}

/** The team, tags, skills and equipment that a unit starts with. */
export interface Loadout {
	/** The name of the unit's team. A unit without a team is an enemy of every other unit. */
	readonly Team?: string;
	/** Tags that the unit always has, such as "Undead". */
	readonly Tags?: readonly string[];
	/**
	 * The tags and ids of the effects, enemy skills and hits that the unit is immune to. These are not damage types.
	 */
	readonly Immunities?: readonly string[];
	/** The skills that the unit starts with. */
	readonly Skills?: readonly Skill[];
	/**
	 * The items that the unit starts with equipped. They are equipped before the pools fill, so an item that raises
	 * maximum health does not leave the unit hurt.
	 */
	readonly Equipment?: readonly Item[];
}

/** Options for a new unit: a loadout, plus the `Bases` and `Modifiers` for the unit's stat sheet. */
export type UnitOptions<Stat extends string = string> = Loadout & Omit<SheetOptions<Stat>, "Clock">;

/** Describes a shield for `unit:AddShield`. */
export interface ShieldSpec {
	/** How much damage the shield can absorb. The number must be above 0. */
	readonly Amount: number;
	/** How many seconds the shield lasts. Without a duration, the shield lasts until it is empty or destroyed. */
	readonly Duration?: number;
	/**
	 * The name of the shield's pool.
	 * @defaultValue The first unused name out of "Barrier", "Barrier2", "Barrier3" and so on.
	 */
	readonly Name?: string;
}

/** A shield on a unit, as returned by `unit:AddShield`. Call `Destroy` to remove the shield early. */
export interface Shield extends Modifier {
	/** The pool that holds how much more damage the shield can absorb. */
	readonly Pool: Pool;
}

/** Options for `unit:BindHumanoid`. */
export interface HumanoidOptions {
	/**
	 * If true, Roblox's `Health` script in the character keeps regenerating health. Otherwise the script is disabled
	 * for as long as the Humanoid is bound.
	 * @defaultValue false
	 */
	readonly KeepHealthScript?: boolean;
}

/** The options that `world:BindPlayers` accepts in addition to `UnitOptions`. */
export interface PlayerOptions extends HumanoidOptions {
	/**
	 * If true, a player keeps their progress when they respawn. The new unit inherits everything that `Save` would
	 * store from the previous unit. Health is refilled, and so is every pool that has no `Start`.
	 * @defaultValue false
	 */
	readonly KeepProgress?: boolean;
}

/** A player, monster or object that takes part in combat. Create a unit with `world:AddUnit` or `world:BindPlayers`. */
export interface Unit<Stat extends string = string, Pools = PoolValues> extends AnyUnit {
	/** The unit's stat sheet, which holds its stats and its pools, such as `Health`. */
	readonly Stats: StatSheet<Stat, Pools>;
}

/** The type of a unit that is created from a stat definition, as in `UnitOf<typeof Hero>`. */
export type UnitOf<Definition> = Definition extends StatDefinition<infer Stat, infer Pools> ? Unit<Stat, Pools> : never;

/**
 * Every member of a unit except `Stats`. Sources and targets have this type, so that they accept a unit with any stat
 * definition.
 */
export interface AnyUnit {
	/** The instance that the unit was added with, such as a character's model. */
	readonly Instance: Instance;
	/** Fires with the hit each time a hit lands on this unit. It does not fire for a hit that misses or is blocked. */
	readonly Damaged: ReadonlySignal<[hit: Hit]>;
	/** Fires with the result each time healing restores one of this unit's pools. Regeneration does not count. */
	readonly Healed: ReadonlySignal<[healing: Healing]>;
	/** Fires when this unit dies. Passes the killer, or nil if there was none. */
	readonly Died: ReadonlySignal<[killer: Unit | undefined]>;
	/** Fires when this unit comes back to life. */
	readonly Revived: ReadonlySignal<[]>;
	/**
	 * Fires when a lasting effect is applied or reapplied to this unit. Passes the active effect, and the stack count
	 * just after that application.
	 */
	readonly EffectApplied: ReadonlySignal<[effect: ActiveEffect, stacks: number]>;
	/** Fires with the active effect when an effect on this unit expires or is removed. */
	readonly EffectRemoved: ReadonlySignal<[effect: ActiveEffect]>;
	/**
	 * Fires when one of this unit's skills activates: after any cast time or hold, once the first actions have run.
	 * Passes the use and the skill. It does not fire for items.
	 */
	readonly SkillUsed: ReadonlySignal<[use: SkillUse, skill: Skill]>;
	/**
	 * Fires when a skill or item that takes time has ended. Passes the use, and then true if the use ran to its end or
	 * false if it was interrupted.
	 */
	readonly CastEnded: ReadonlySignal<[use: SkillUse, isComplete: boolean]>;

	/**
	 * Checks whether the unit is dead.
	 * @returns True from the moment that the unit dies until it is revived.
	 */
	IsDead(): boolean;
	/**
	 * Checks whether the unit has been removed from its world. Most methods that change a unit throw after that, so
	 * check this after your code has yielded.
	 * @returns True if the unit, its instance or its world has been destroyed.
	 */
	IsDestroyed(): boolean;
	/**
	 * Kills the unit immediately, ignoring shields and immunities. Does nothing if the unit is already dead.
	 * @param killer - The unit that gets credit for the kill.
	 * @throws If `killer` is not a unit of this world, or if called inside a `Batch` of this unit's stats.
	 */
	Kill(killer?: AnyUnit): void;
	/**
	 * Brings a dead unit back to life.
	 * @param fraction - The fraction of its health that the unit gets, above 0 and at most 1. Defaults to 1.
	 * @returns True if the unit was revived, or false if it was not dead.
	 * @throws If the unit is bound to a dead Humanoid or is destroyed, if `fraction` is out of range, or if called
	 * inside a `Batch` of this unit's stats.
	 */
	Revive(fraction?: number): boolean;
	/**
	 * Reads the unit's team.
	 * @returns The team's name, or nil if the unit has no team.
	 */
	GetTeam(): string | undefined;
	/**
	 * Moves the unit to a team. Teammates cannot damage each other unless the world has `FriendlyFire`.
	 * @param team - The team's name, or nil to make the unit an enemy of every other unit.
	 * @throws If the unit is destroyed.
	 */
	SetTeam(team: string | undefined): void;
	/**
	 * Checks whether another unit is an enemy. A unit without a team is an enemy of every other unit.
	 * @param other - The unit to check.
	 * @returns False if `other` is this unit or a teammate, and otherwise true.
	 * @throws If `other` is not a unit of this world.
	 */
	IsEnemy(other: AnyUnit): boolean;
	/**
	 * Lists the other units whose hits recently landed on this unit. Use this for assists or threat.
	 * @param seconds - How far back to look.
	 * @returns The attackers, the most recent first. Destroyed units are left out.
	 * @throws If `seconds` is negative.
	 */
	GetAttackers(seconds: number): Unit[];

	/**
	 * Checks for a combat tag. These tags are separate from CollectionService tags.
	 * @param tag - The tag's name, such as "Stunned".
	 * @returns True if the unit has the tag from its options, an effect, an equipped item or `AddTag`.
	 */
	HasTag(tag: string): boolean;
	/**
	 * Gives the unit a tag. Tags are counted, so the unit keeps the tag until everything that added the tag has removed
	 * it.
	 * @param tag - The tag's name. The tag "Stunned" stuns the unit.
	 * @returns A handle. Call its `Destroy` method to remove the tag that this call added.
	 * @throws If `tag` is not a valid id, or the unit is destroyed.
	 */
	AddTag(tag: string): Modifier;
	/**
	 * Makes the unit immune to the effects, enemy skills and hits that have a tag or id. Effects that are already on
	 * the unit stay. To block a damage type, use `AddDamageModifier` with `Immune` instead.
	 * @param tag - A tag, or the id of an effect, skill or item.
	 * @returns A handle. Call its `Destroy` method to remove the immunity.
	 * @throws If `tag` is not a string, or the unit is destroyed.
	 */
	AddImmunity(tag: string): Modifier;
	/**
	 * Changes the damage that the unit deals or takes.
	 * @param modifier - Which hits to change, and by how much.
	 * @returns A handle. Call its `Destroy` method to remove the modifier.
	 * @throws If `modifier` is invalid, or the unit is destroyed.
	 */
	AddDamageModifier(modifier: DamageModifierSpec): Modifier;
	/**
	 * Gives the unit a shield: a pool that absorbs damage before health does, and is removed when it is empty. The
	 * newest shield absorbs damage first.
	 * @param shield - The shield's size, and optionally its duration and name.
	 * @returns The shield. Call its `Destroy` method to remove the shield early.
	 * @throws If `shield` is invalid, its `Name` is already in use, or the unit is destroyed.
	 */
	AddShield(shield: ShieldSpec): Shield;
	/**
	 * Runs a function during each hit that this unit deals or takes. In each phase the world's hooks run first, then
	 * the source's, and then the target's.
	 * @param direction - "Outgoing" for the hits that the unit deals, or "Incoming" for the hits that it takes.
	 * @param phase - The phase after which the hook runs.
	 * @param hook - The function that receives the hit. It must not yield.
	 * @returns A connection. Disconnect it to remove the hook.
	 * @throws If an argument is invalid, or the unit is destroyed.
	 */
	AddHook(direction: Direction, phase: Phase, hook: Hook): Connection;

	/**
	 * Applies an effect to this unit. If the unit already has the effect, the effect's `MaxStacks` and `Reapply` decide
	 * what happens.
	 * @param effect - An effect from `defineEffect`.
	 * @param source - The caster. The effect scales with this unit's stats, and this unit gets credit for its damage.
	 * @param options - The duration, stacks or magnitude for this application.
	 * @returns The active effect. Returns nil if this unit is immune or destroyed, the source is dead, the duration
	 * comes to 0, or this unit is dead and the effect does not have `Persists`.
	 * @throws If an argument is invalid, or if an amount function in the effect throws.
	 */
	ApplyEffect(effect: Effect, source?: AnyUnit, options?: EffectOptions): ActiveEffect | undefined;
	/**
	 * Removes an effect from the unit, with all of its stacks.
	 * @param effect - The effect or its id.
	 * @returns How many active effects were removed. This can be more than 1 if the effect has independent stacks or
	 * stacks by source.
	 * @throws If `effect` is neither a definition nor a string.
	 */
	RemoveEffect(effect: Effect | string): number;
	/**
	 * Removes the effects that have a tag, starting with the newest.
	 * @param tag - The tag to look for in each effect's `Tags`.
	 * @param limit - The most effects to remove. By default, all the matching effects are removed.
	 * @returns How many active effects were removed.
	 * @throws If `tag` is not a string, or `limit` is not a whole number of at least 1.
	 */
	Dispel(tag: string, limit?: number): number;
	/**
	 * Lists the effects on the unit, including hidden effects.
	 * @returns A new list of the active effects, the oldest first.
	 */
	GetEffects(): ActiveEffect[];
	/**
	 * Counts the stacks of an effect on the unit, from all casters.
	 * @param effect - The effect or its id.
	 * @returns The stack count, or 0 if the unit does not have the effect.
	 * @throws If `effect` is neither a definition nor a string.
	 */
	GetStacks(effect: Effect | string): number;

	/**
	 * Teaches the unit a skill. The skill replaces any learned skill with the same id.
	 * @param skill - A skill from `defineSkill`.
	 * @throws If `skill` did not come from `defineSkill`, or the unit is destroyed.
	 */
	AddSkill(skill: Skill): void;
	/**
	 * Makes the unit forget a skill, and interrupts the skill if the unit is using it. The skill's cooldown keeps
	 * running. A skill that an equipped item grants stays until the item is unequipped.
	 * @param skill - The skill or its id.
	 * @throws If `skill` is neither a definition nor a string, or the unit is destroyed.
	 */
	RemoveSkill(skill: Skill | string): void;
	/**
	 * Uses a skill: checks the requirements, pays the cost, starts the cooldown and runs the actions. Invalid arguments
	 * cause a refusal instead of an error, so you can pass values straight from a RemoteEvent.
	 * @param skill - A skill that the unit knows, or its id.
	 * @param target - A unit or a unit's instance. A skill with an `Area` or a `Delivery` also accepts a Vector3.
	 * @param options - Your own `Data` for this use, and the `Key` of a client's prediction.
	 * @returns The result. If `Succeeded` is false, `Reason` says why.
	 * @throws If called inside a `Batch` of the user's or the target's stats.
	 */
	UseSkill(skill: unknown, target?: unknown, options?: UseOptions): SkillUse;
	/**
	 * Checks whether the unit could use a skill now, without using the skill. No chances are rolled.
	 * @param skill - The skill or its id.
	 * @param target - The target that you would pass to `UseSkill`.
	 * @param options - The options that you would pass to `UseSkill`.
	 * @returns The reason why `UseSkill` would refuse, or nil if the skill can be used.
	 */
	CheckSkill(skill: Skill | string, target?: AnyUnit | Instance | Vector3, options?: UseOptions): Refusal | undefined;
	/**
	 * Reads the time left on a skill's cooldown.
	 * @param skill - The skill or its id.
	 * @returns The seconds left, or 0 if the skill is not on cooldown.
	 * @throws If `skill` is neither a definition nor a string.
	 */
	GetCooldown(skill: Skill | string): number;
	/**
	 * Sets the time left on a skill's cooldown.
	 * @param skill - The skill or its id.
	 * @param seconds - The new time left. Pass 0 to end the cooldown.
	 * @throws If `skill` is invalid, `seconds` is negative or not finite, or the unit is destroyed.
	 */
	SetCooldown(skill: Skill | string, seconds: number): void;
	/**
	 * Lists the skills that the unit knows, including the skills that its equipment grants.
	 * @returns A new list of skills, sorted by id.
	 */
	GetSkills(): Skill[];
	/**
	 * Reads the cast, channel, hold or wait that the unit is busy with.
	 * @returns The id and times of the current cast, or nil if the unit is not busy.
	 */
	GetCast(): Cast | undefined;
	/**
	 * Releases the skill that the unit is holding, so that its actions run. See the `Hold` field of a skill.
	 * @returns True if the unit was holding a skill, and otherwise false.
	 * @throws If called inside a `Batch` of this unit's stats.
	 */
	Release(): boolean;
	/**
	 * Cancels the unit's cast, channel, hold or wait. The cost and the cooldown are not refunded.
	 * @returns True if there was something to cancel, and otherwise false.
	 * @throws If called inside a `Batch` of this unit's stats.
	 */
	Interrupt(): boolean;

	/**
	 * Equips an item, replacing the item that is in its slot. The swap happens in one batch. Equipping does not change
	 * the counts of the items that the unit carries.
	 * @param item - An item from `defineItem` that has a `Slot`.
	 * @param options - Extra modifiers for this copy of the item, or a different slot.
	 * @returns The item that was in the slot before, or nil if the slot was empty.
	 * @throws If the item has no `Slot`, an argument is invalid, or the unit is destroyed.
	 */
	Equip(item: Item, options?: EquipOptions): Item | undefined;
	/**
	 * Empties an equipment slot, and removes everything that the item granted.
	 * @param slot - The slot's name, such as "Hand".
	 * @returns The item that was in the slot, or nil if the slot was empty.
	 * @throws If `slot` is not a string, or the unit is destroyed.
	 */
	Unequip(slot: string): Item | undefined;
	/**
	 * Reads an equipment slot.
	 * @param slot - The slot's name.
	 * @returns The item in the slot, or nil if the slot is empty.
	 */
	GetEquipped(slot: string): Item | undefined;
	/**
	 * Reads the extra `Modifiers` that were passed to `Equip` for the item in a slot, such as randomly rolled bonuses.
	 * The unit forgets these modifiers when the item is unequipped.
	 * @param slot - The slot's name.
	 * @returns The extra modifiers, or nil if there are none or the slot is empty.
	 */
	GetRolls(slot: string): ModifierSet | undefined;
	/**
	 * Adds items, such as potions, to the unit's inventory, or takes items away.
	 * @param item - An item from `defineItem`.
	 * @param count - A whole number of items to add. A negative count removes items. Defaults to 1.
	 * @throws If the unit has too few items to remove, an argument is invalid, or the unit is destroyed.
	 */
	AddItem(item: Item, count?: number): void;
	/**
	 * Counts an item in the unit's inventory. Equipped items are not counted.
	 * @param item - The item or its id.
	 * @returns How many of the item the unit carries, or 0 if it has none.
	 */
	GetItemCount(item: Item | string): number;
	/**
	 * Lists the items in the unit's inventory.
	 * @returns A new list that holds each kind of item once, sorted by id.
	 */
	GetItems(): Item[];
	/**
	 * Uses a consumable and removes one from the inventory. As with `UseSkill`, invalid arguments cause a refusal
	 * instead of an error, so you can pass values straight from a RemoteEvent.
	 * @param item - An item with `Actions` that the unit carries, or its id.
	 * @param target - A unit, a unit's instance or a Vector3, as for `UseSkill`. By default an item targets its user.
	 * @param options - Your own `Data` for this use.
	 * @returns The result. If `Succeeded` is false, `Reason` says why.
	 * @throws If called inside a `Batch` of the user's or the target's stats.
	 */
	UseItem(item: unknown, target?: unknown, options?: UseOptions): SkillUse;

	/**
	 * Saves the unit's stat sheet, skills, cooldowns, equipment, inventory and the effects that have `Persists`. This
	 * method still works after the unit is destroyed.
	 * @returns Plain data that you can put in a DataStore, and later pass to `Load`.
	 */
	Save(): SavedUnit;
	/**
	 * Replaces the unit's stat sheet values, skills, cooldowns, equipment, inventory and persistent effects with the
	 * contents of a save. A unit that was saved while dead loads alive, with full health.
	 * @param saved - The data that `Save` returned.
	 * @param options - The definitions for the ids in the save, and the time that has passed since the save.
	 * @throws If the save or the options are invalid, or if called inside a `Batch` of this unit's stats. The unit is
	 * then left unchanged.
	 */
	Load(saved: unknown, options?: LoadOptions): void;

	/**
	 * Plays a cue once on this unit, on every client that can see the unit.
	 * @param cue - A cue from `defineCue`.
	 * @param data - The value for the cue's `Play` function. It must be a value that AttributeKit can store.
	 * @throws If `cue` is invalid, or `data` cannot be stored.
	 */
	PlayCue<Data>(
		cue: Cue<Data>,
		...data: undefined extends Data ? [data?: NoInfer<Data>] : [data: NoInfer<Data>]
	): void;
	/**
	 * Keeps a Humanoid in sync with this unit. The Humanoid's `Health` and `MaxHealth` follow the `Health` pool, and
	 * its `WalkSpeed`, `JumpPower` and `JumpHeight` follow the stats with those names. Damage or healing that other
	 * scripts apply to the Humanoid changes the pool. A new binding replaces the unit's previous binding.
	 * @param humanoid - The Humanoid to bind. Defaults to the Humanoid inside the unit's instance.
	 * @param options - Whether to leave Roblox's `Health` script running.
	 * @returns A connection. Disconnect it to unbind the Humanoid.
	 * @throws If there is no Humanoid, if the unit is destroyed, or if called inside a `Batch` of this unit's stats.
	 */
	BindHumanoid(humanoid?: Humanoid, options?: HumanoidOptions): Connection;
	/**
	 * Removes the unit from its world, ends its effects and destroys its stat sheet. The instance is not destroyed.
	 * Destroying the instance also destroys the unit. It is safe to call this method twice.
	 */
	Destroy(): void;
}

/** Holds the units that can fight each other, and handles all of their damage and healing on the server. */
export interface CombatWorld {
	/** Fires with the hit after every hit in the world, whether the hit landed or not. */
	readonly HitResolved: ReadonlySignal<[hit: Hit]>;
	/** Fires with the result each time healing restores a pool of any unit in the world. */
	readonly Healed: ReadonlySignal<[healing: Healing]>;
	/** Fires when any unit in the world dies. Passes the unit, and its killer or nil. */
	readonly Died: ReadonlySignal<[unit: Unit, killer: Unit | undefined]>;

	/**
	 * Turns an instance into a unit that can fight in this world.
	 * @param instance - The instance that represents the unit, such as a model. The unit's attributes are stored on it.
	 * @param definition - The unit's stats and pools, from `defineStats`. It must have a pool named `Health`.
	 * @param options - The unit's starting team, tags, immunities, skills, equipment, bases and modifiers.
	 * @returns The new unit.
	 * @throws If the definition has no `Health` pool, the instance is already a unit, an argument is invalid, or the
	 * world is destroyed.
	 */
	AddUnit<Stat extends string, Pools>(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options?: UnitOptions<NoInfer<Stat>>,
	): Unit<Stat, Pools>;
	/**
	 * Finds the unit that was added with an instance. To search from a part inside a model, use `FindUnit`.
	 * @param instance - The unit's own instance, such as a player's character.
	 * @returns The unit, or nil if the instance is not a unit of this world.
	 */
	GetUnit(instance: Instance): Unit | undefined;
	/**
	 * Lists every unit in the world, including dead units.
	 * @returns A new list of units, in the order in which they were added.
	 */
	GetUnits(): Unit[];
	/**
	 * Lists the units near a position, including dead units. Unless the world has the `Positions` option, distances are
	 * measured to each unit's pivot, and only units in Workspace are found.
	 * @param position - The center of the search.
	 * @param radius - How far to search, in studs.
	 * @returns A new list of units, the nearest first.
	 * @throws If `position` is not a Vector3, or `radius` is negative.
	 */
	GetUnitsNear(position: Vector3, radius: number): Unit[];
	/**
	 * Finds the unit that an instance belongs to. Use this with the part from a raycast or a `Touched` event.
	 * @param instance - A unit's instance, or any descendant of that instance.
	 * @returns The innermost unit that contains the instance, or nil if there is none.
	 */
	FindUnit(instance: Instance): Unit | undefined;
	/**
	 * Deals one hit to a unit. The hit goes through every phase, so stats, damage modifiers, hooks and shields apply.
	 * @param request - The target and the amount, and optionally the source, damage type, tags and cue.
	 * @returns The finished hit. `Outcome` says whether the hit landed, and `Dealt` is the health that the target lost.
	 * @throws If the request is invalid, such as a negative amount or a unit from another world, or if a custom formula
	 * fails. Also throws inside a `Batch` of the source's or the target's stats.
	 */
	Damage(request: DamageRequest): Hit;
	/**
	 * Calculates what a hit would do without dealing it, for a tooltip or an AI. No hooks run and no chances are
	 * rolled: there is no variance, and the hit misses or is critical only if that is certain.
	 * @param request - The request that you would pass to `Damage`.
	 * @returns The predicted hit.
	 * @throws For the same reasons as `Damage`.
	 */
	Preview(request: DamageRequest): Hit;
	/**
	 * Restores a unit's health or another pool. The source's and the target's heal modifiers apply.
	 * @param request - The target and the amount, and optionally the source, pool, tags and cue.
	 * @returns The result. `Healed` is the amount that the pool really gained.
	 * @throws If the request is invalid, or if called inside a `Batch` of the source's or the target's stats.
	 */
	Heal(request: HealRequest): Healing;
	/**
	 * Runs a function during every hit in the world. The world's hooks run before the hooks of units.
	 * @param phase - The phase after which the hook runs.
	 * @param hook - The function that receives the hit. It must not yield.
	 * @returns A connection. Disconnect it to remove the hook.
	 * @throws If `phase` is not a phase, or `hook` is not a function.
	 */
	AddHook(phase: Phase, hook: Hook): Connection;
	/**
	 * Creates a unit for every player's character, now and on each respawn, and binds the unit to the character's
	 * Humanoid. The unit is destroyed when the player respawns or leaves.
	 * @param definition - The players' stats and pools, from `defineStats`. It must have a pool named `Health`.
	 * @param callback - Called with each new unit, its player and `isFirst`. `isFirst` is true until a callback for
	 * that player has returned while its unit still exists, so use it to decide when to load a save. The callback may
	 * yield, and may return a clean-up function that runs when the character is removed.
	 * @param options - The options for each unit, plus `KeepProgress` and `KeepHealthScript`.
	 * @returns A connection. Disconnect it to stop creating units and to destroy the units that it created.
	 * @throws If the definition has no `Health` pool, an argument is invalid, or the world is destroyed.
	 */
	BindPlayers<Stat extends string, Pools>(
		definition: StatDefinition<Stat, Pools>,
		callback?: Observer<[unit: Unit<Stat, Pools>, player: Player, isFirst: boolean]>,
		options?: UnitOptions<NoInfer<Stat>> & PlayerOptions,
	): Connection;
	/** Destroys every unit in the world, and disconnects the world's signals, hooks and player bindings. */
	Destroy(): void;
}
