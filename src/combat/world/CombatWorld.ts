//!native
//!optimize 2
import { Players } from "@rbxts/services";
import type { StatDefinition } from "../../stats/types";
import { layoutOf, SHEET_OPTION_FIELDS } from "../../stats/shared";
import { anyInstance, callable, enforce, finite, flag, record } from "../../support/checks";
import { atLeastZero, satisfying } from "../../support/checks";
import { anyClock, type Clock, defaultClock } from "../../support/Clock";
import { fail } from "../../support/errors";
import { relayTo } from "../../support/relay";
import { failForDot, requireColon } from "../../support/requireColon";
import { type Connection, type Observer, Subscription } from "../../support/Subscription";
import { CharacterWatch, type FollowPlayer } from "../characters/players";
import type { DamageWorld } from "../damage/DamageUnit";
import { activateFormulasFor, formulasShape, type ActiveFormulas, createActiveFormulas } from "../damage/formulas";
import { Hooks } from "../damage/Hooks";
import { resolveHit } from "../damage/pipeline";
import { preview } from "../damage/preview";
import { requestHealing, requestHit } from "../damage/requests";
import type { UnitLayout } from "../definitions";
import { CODE_SHAPES } from "../definitions/shapes";
import { Auras } from "../effects/Auras";
import { UNIT_TAG } from "../published/keys";
import { Cues } from "../subscribers/Cues";
import { Signals } from "../subscribers/Signals";
import { Space } from "../space/Space";
import { Triggers } from "../triggers/Triggers";
import type * as types from "../types";
import type { DamageRequest, Healing, HealRequest, Hit, Hook, Phase } from "../types/damage";
import { EventQueue } from "../units/EventQueue";
import type { ActiveCast, BaseUnit } from "../units/BaseUnit";
import type { TriggerSource, TriggerChain } from "../units/triggerQueueing";
import { UserCode } from "../units/UserCode";
import { CombatUnit } from "./CombatUnit";
import { Respawns } from "./Respawns";

const optionsShape = record({
	Clock: anyClock,
	Seed: finite,
	FriendlyFire: flag,
	Formulas: formulasShape,
	Positions: record({ Locate: callable, FindNear: callable }, ["Locate"]),
});
const anyPosition = satisfying("a Vector3", (value) => typeIs(value, "Vector3"));
const UNIT_FIELDS = { ...SHEET_OPTION_FIELDS, ...CODE_SHAPES.loadout };
const unitOptionsShape = record(UNIT_FIELDS);
const playerOptionsShape = record({ ...UNIT_FIELDS, KeepHealthScript: flag, KeepProgress: flag });

function unitLayoutOf(call: string, definition: unknown): UnitLayout {
	const layout = layoutOf(call, definition);
	if (!layout.pools.some((pool) => pool.name === "Health")) fail(`${call}: the definition needs a pool named Health`);
	return layout;
}

/** Casts a unit to the stat and pool names of its definition. Only the definition's type carries these names. */
function typed<Stat extends string, Pools>(unit: types.AnyUnit): types.Unit<Stat, Pools> {
	return unit as types.Unit<Stat, Pools>;
}

/** @internal */
export class World implements types.CombatWorld, DamageWorld {
	public readonly clock: Clock;
	public readonly random: Random;
	public readonly formulas: ActiveFormulas;
	public readonly isFriendlyFire: boolean;
	public readonly space: Space<CombatUnit>;
	public readonly auras: Auras;
	public readonly units = new Map<Instance, CombatUnit>();
	public readonly hooks = new Hooks();
	public hasHooks = false;
	public readonly userCode = new UserCode();
	public readonly events = new EventQueue();
	public readonly triggerSources = new Map<BaseUnit, TriggerSource[]>();
	public readonly casts = new Map<BaseUnit, ActiveCast>();
	public chain: TriggerChain = [];
	public readonly cues = new Cues(this.events);
	public readonly signals = new Signals(this.events, this.units);
	public readonly HitResolved = this.signals.HitResolved;
	public readonly Healed = this.signals.Healed;
	public readonly Died = this.signals.Died;
	private readonly playerBindings = new Set<Connection>();
	private readonly characterWatches = new Set<CharacterWatch>();
	private unitsAdded = 0;
	private isDestroyed = false;

	public constructor(options: types.WorldOptions = {}) {
		enforce("CombatWorld.new", optionsShape, options, "options");
		this.clock = options.Clock ?? defaultClock;
		this.random = options.Seed === undefined ? new Random() : new Random(options.Seed);
		this.formulas = createActiveFormulas(options.Formulas);
		this.isFriendlyFire = options.FriendlyFire === true;
		this.space = new Space(this, this.units, options.Positions && table.clone(options.Positions));
		this.auras = new Auras(this, this.space);
		new Triggers(this);
	}

	public AddUnit<Stat extends string, Pools>(
		instance: Instance,
		definition: StatDefinition<Stat, Pools>,
		options: types.UnitOptions = {},
	): types.Unit<Stat, Pools> {
		return typed(this.add(instance, definition, options));
	}

	public GetUnit(instance: Instance): CombatUnit | undefined {
		const unit = this.units.get(instance);
		if (unit || this.characterWatches.isEmpty() || !typeIs(instance, "Instance") || !instance.IsA("Model"))
			return unit;
		this.syncPlayer(Players.GetPlayerFromCharacter(instance));
		return this.units.get(instance);
	}

	public GetUnits(): CombatUnit[] {
		if (!this.characterWatches.isEmpty()) for (const player of Players.GetPlayers()) this.syncPlayer(player);
		const units = new Array<CombatUnit>();
		for (const [, unit] of this.units) units.push(unit);
		return units.sort((a, b) => a.serial < b.serial);
	}

	public GetUnitsNear(position: Vector3, radius: number): CombatUnit[] {
		enforce("GetUnitsNear", anyPosition, position, "position");
		enforce("GetUnitsNear", atLeastZero, radius, "radius");
		return this.space.findNear(position, radius);
	}

	public FindUnit(instance: Instance): CombatUnit | undefined {
		return typeIs(instance, "Instance") ? this.space.findUnit(instance) : undefined;
	}

	public Damage(request: DamageRequest): Hit {
		if (request === undefined && "Target" in this) failForDot("Damage");
		return requestHit(this, request, "Damage", resolveHit);
	}

	public Preview(request: DamageRequest): Hit {
		return requestHit(this, request, "Preview", preview);
	}

	public Heal(request: HealRequest): Healing {
		return requestHealing(this, request);
	}

	public AddHook(phase: Phase, hook: Hook): Connection {
		this.hasHooks = true;
		return this.hooks.add(phase, hook);
	}

	public BindPlayers<Stat extends string, Pools>(
		definition: StatDefinition<Stat, Pools>,
		callback?: Observer<[unit: types.Unit<Stat, Pools>, player: Player, isFirst: boolean]>,
		options: types.UnitOptions & types.PlayerOptions = {},
	): Connection {
		unitLayoutOf("BindPlayers", definition);
		if (callback !== undefined) enforce("BindPlayers", callable, callback, "callback");
		enforce("BindPlayers", playerOptionsShape, options, "options");
		if (this.isDestroyed) fail("BindPlayers: cannot bind players after Destroy");

		const { KeepHealthScript, KeepProgress = false } = options;
		const unitOptions = { ...options, KeepHealthScript: undefined, KeepProgress: undefined };
		const onUnitSpawned: Observer<[respawns: Respawns, unit: CombatUnit, player: Player]> | undefined =
			callback &&
			((respawns, unit, player) =>
				respawns.runCallback(unit, (isFirst) => callback(typed(unit), player, isFirst)));
		const relayed = relayTo(onUnitSpawned, (start) =>
			this.watchCharacters((player) => {
				const respawns = new Respawns(KeepProgress);
				return (character, humanoid) => {
					const unit = this.add(character, definition, unitOptions);
					respawns.inheritProgress(unit);
					unit.BindHumanoid(humanoid, { KeepHealthScript });
					const cleanUp = start(respawns, unit, player);
					return () => {
						cleanUp();
						unit.Destroy();
					};
				};
			}),
		);
		const binding: Connection = new Subscription(() => {
			this.playerBindings.delete(binding);
			relayed.Disconnect();
		});
		this.playerBindings.add(binding);
		return binding;
	}

	public Destroy(): void {
		this.isDestroyed = true;
		for (const binding of table.clone(this.playerBindings)) binding.Disconnect();
		for (const unit of this.GetUnits()) unit.dispose(false);
		this.events.emit("WorldEnded");
		this.events.drain();
		this.signals.destroy();
		this.hooks.clear();
	}

	public onStatAdded(name: string): void {
		activateFormulasFor(this.formulas, name);
	}

	private add(instance: Instance, definition: unknown, options: types.UnitOptions): CombatUnit {
		enforce("AddUnit", anyInstance, instance, "instance");
		const layout = unitLayoutOf("AddUnit", definition);
		enforce("AddUnit", unitOptionsShape, options, "options");
		if (this.isDestroyed) fail("AddUnit: cannot add a unit after Destroy");
		if (this.units.has(instance)) fail(`AddUnit: ${instance.GetFullName()} is already a unit`);

		this.unitsAdded += 1;
		const unit = new CombatUnit(this, instance, this.unitsAdded, layout, { ...layout.loadout, ...options });
		this.units.set(instance, unit);
		for (const [name] of unit.Stats.stats) this.onStatAdded(name);
		this.space.onUnitAdded(unit);
		this.signals.onUnitAdded(unit);
		instance.AddTag(UNIT_TAG);
		return unit;
	}

	private watchCharacters(follow: FollowPlayer): Connection {
		const characters = new CharacterWatch(follow);
		this.characterWatches.add(characters);
		for (const player of Players.GetPlayers()) characters.sync(player);
		return new Subscription(() => {
			this.characterWatches.delete(characters);
			characters.destroy();
		});
	}

	/**
	 * Creates the unit for a player's current character if the unit is still missing. Roblox may run the game's
	 * `CharacterAdded` handlers before this library's handlers, and the game's handlers should find the unit.
	 */
	private syncPlayer(player: Player | undefined): void {
		if (player) for (const characters of table.clone(this.characterWatches)) characters.sync(player);
	}
}

requireColon(World, ["Damage"]);

export type CombatWorld = types.CombatWorld;

/**
 * Creates a combat world. A world holds the units of one fight, and sends all their damage through one pipeline. Create
 * the world on the server.
 * @param options - Optional settings, such as the clock, the random seed and friendly fire.
 * @returns A new world that has no units.
 * @throws If `options` has an unknown key or an invalid value.
 * @example
 * const world = new CombatWorld({ Seed: 1 });
 * const orc = world.AddUnit(orcModel, Hero);
 * world.Damage({ Target: orc, Amount: 75, Type: "Fire" });
 */
export const CombatWorld: new (options?: types.WorldOptions) => CombatWorld = World;
