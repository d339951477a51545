import { Players } from "@rbxts/services";
import { anyDefinition, type Layout } from "../../stats/definitions";
import { OPTION_FIELDS } from "../../stats/StatSheet";
import { anyInstance, callable, enforce, finite, flag, record } from "../../support/checks";
import { anyClock, type Clock, defaultClock } from "../../support/Clock";
import { fail } from "../../support/errors";
import { LazySignal } from "../../support/LazySignal";
import { relayTo } from "../../support/relay";
import { type Connection, type Observer, Subscription } from "../../support/Subscription";
import { requireColon } from "../../support/requireColon";
import { CharacterWatch, type StartCharacter } from "../characters/players";
import { CombatUnit } from "./CombatUnit";
import { type Formulas, formulasShape, withFormulas } from "../damage/formulas";
import { addHook } from "../damage/hooks";
import { requestDamage, requestHealing } from "../damage/requests";
import type { Hook, Phase } from "../types/damage";
import { CODE_SHAPES } from "../definitions/shapes";
import type { WorldState } from "../units/Fighter";
import type * as types from "../types";

/** @internal A unit from a data file is a definition that brings its loadout along. */
export type UnitLayout = Layout & { readonly loadout?: types.Loadout };

const optionsShape = record({ Clock: anyClock, Seed: finite, FriendlyFire: flag, Formulas: formulasShape });
const UNIT_FIELDS = { ...OPTION_FIELDS, ...CODE_SHAPES.loadout };
const unitOptionsShape = record(UNIT_FIELDS);
const playerOptionsShape = record({ ...UNIT_FIELDS, KeepHealthScript: flag });

function checkDefinition(call: string, layout: Layout): void {
	enforce(call, anyDefinition, layout, "definition");
	if (!layout.pools.some((pool) => pool.name === "Health")) fail(`${call}: the definition needs a pool named Health`);
}

class World implements WorldState {
	public readonly clock: Clock;
	public readonly random: Random;
	public readonly formulas: Formulas;
	public readonly isFriendlyFire: boolean;
	public readonly units = new Map<Instance, CombatUnit>();
	public readonly HitResolved = new LazySignal<unknown[]>();
	public readonly Healed = new LazySignal<unknown[]>();
	public readonly Died = new LazySignal<unknown[]>(() => this.units.forEach((unit) => unit.health.watch()));
	public hooks: WorldState["hooks"] = false;
	public logs: WorldState["logs"] = false;
	public depth = 0;
	private readonly playerBindings = new Set<Connection>();
	private readonly characterWatches = new Set<CharacterWatch>();
	private unitsAdded = 0;
	private isDestroyed = false;

	public constructor(options: types.WorldOptions = {}) {
		enforce("CombatWorld.new", optionsShape, options, "options");
		this.clock = options.Clock ?? defaultClock;
		this.random = options.Seed === undefined ? new Random() : new Random(options.Seed);
		this.formulas = withFormulas(options.Formulas);
		this.isFriendlyFire = options.FriendlyFire === true;
	}

	public AddUnit(instance: Instance, layout: UnitLayout, options: types.UnitOptions = {}): CombatUnit {
		enforce("AddUnit", anyInstance, instance, "instance");
		checkDefinition("AddUnit", layout);
		enforce("AddUnit", unitOptionsShape, options, "options");
		if (this.isDestroyed) fail("AddUnit: cannot add a unit after Destroy");
		if (this.units.has(instance)) fail(`AddUnit: ${instance.GetFullName()} is already a unit`);

		this.unitsAdded += 1;
		const unit = new CombatUnit(this, instance, this.unitsAdded, layout, { ...layout.loadout, ...options });
		if (this.Died.signal) unit.health.watch();
		return unit;
	}

	public GetUnit(instance: Instance): CombatUnit | undefined {
		const unit = this.units.get(instance);
		if (unit || this.characterWatches.isEmpty() || !typeIs(instance, "Instance") || !instance.IsA("Model"))
			return unit;
		this.catchUpWith(Players.GetPlayerFromCharacter(instance));
		return this.units.get(instance);
	}

	public GetUnits(): CombatUnit[] {
		if (!this.characterWatches.isEmpty()) for (const player of Players.GetPlayers()) this.catchUpWith(player);
		const units = new Array<CombatUnit>();
		for (const [, unit] of this.units) units.push(unit);
		return units.sort((a, b) => a.serial < b.serial);
	}

	public AddHook(phase: Phase, hook: Hook): Connection {
		return addHook(this, phase, hook);
	}

	public BindPlayers(
		layout: Layout,
		callback?: Observer<[unit: CombatUnit, player: Player]>,
		options: types.UnitOptions & types.HumanoidOptions = {},
	): Connection {
		checkDefinition("BindPlayers", layout);
		if (callback !== undefined) enforce("BindPlayers", callable, callback, "callback");
		enforce("BindPlayers", playerOptionsShape, options, "options");
		if (this.isDestroyed) fail("BindPlayers: cannot bind players after Destroy");

		const unitOptions = { ...options, KeepHealthScript: undefined };
		const relayed = relayTo(callback, (start) =>
			this.watchCharacters((character, humanoid, player) => {
				const unit = this.AddUnit(character, layout, unitOptions);
				unit.BindHumanoid(humanoid, { KeepHealthScript: options.KeepHealthScript });
				const cleanUp = start(unit, player);
				return () => {
					cleanUp();
					unit.Destroy();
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
		for (const log of this.logs || []) log.Destroy();
		for (const signal of [this.HitResolved, this.Healed, this.Died]) signal.destroy();
		this.hooks = false;
	}

	private watchCharacters(start: StartCharacter): Connection {
		const characters = new CharacterWatch(start);
		this.characterWatches.add(characters);
		for (const player of Players.GetPlayers()) characters.catchUp(player);
		return new Subscription(() => {
			this.characterWatches.delete(characters);
			characters.destroy();
		});
	}

	/** Roblox may run the game's `CharacterAdded` handlers before ours, and they should find the unit. */
	private catchUpWith(player: Player | undefined): void {
		if (player) for (const characters of table.clone(this.characterWatches)) characters.catchUp(player);
	}
}

// These are methods as they stand, which saves every hit a call.
const methods = World as unknown as Record<string, unknown>;
methods.Damage = requestDamage;
methods.Heal = requestHealing;
requireColon(World, ["Damage"]);

export type CombatWorld = types.CombatWorld;

/**
 * The units of one fight, and the one pipeline that all their damage goes through.
 * @example
 * const world = new CombatWorld({ Seed: 1 });
 * const orc = world.AddUnit(orcModel, Hero);
 * world.Damage({ Target: orc, Amount: 75, Type: "Fire" });
 */
export const CombatWorld = World as unknown as new (options?: types.WorldOptions) => CombatWorld;
