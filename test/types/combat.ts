import { CombatWorld, defineCue, defineEffect, defineStats, HitCueData, StatDefinition, Unit, UnitOf } from "../../src";
import { Action, AnyUnit, Condition, DamageModifierSpec, defineItem, defineSkill, Hook } from "../../src";
import { ModifierSet, Outcome, Refusal, Trigger } from "../../src";
import { exactly } from "./exact";

declare const part: Part;
declare const fromRemote: unknown;

const Hero = defineStats({ Stats: { Attack: 1 }, Pools: { Health: { Max: 100 } } });
const world = new CombatWorld();
const hero = world.AddUnit(part, Hero);
exactly<UnitOf<typeof Hero>>()(hero);
export const anyUnit: Unit = hero;
exactly<number>()(world.GetUnit(part)!.Stats.Pools.Health.Get());
hero.UseSkill(fromRemote, fromRemote);
// @ts-expect-error a misspelt stat
hero.Stats.Get("Atack");
// @ts-expect-error an Instance is not a unit
world.Damage({ Target: part, Amount: 1 });
// @ts-expect-error a misspelt phase
world.AddHook("Damge", () => {});

export function spawnWounded<Stat extends string, Pools>(definition: StatDefinition<Stat, Pools>) {
	world.Damage({ Target: world.AddUnit(part, definition), Amount: 1 });
}

const Spark = defineCue<HitCueData, Sparkles>({
	Id: "Spark",
	Create: () => new Instance("Sparkles"),
	Play: (sparkles, _, hit) => {
		sparkles.Enabled = hit.Critical;
	},
});
const Puff = defineCue({ Id: "Puff", Create: () => new Instance("Smoke"), Play: () => {} });
world.Damage({ Target: hero, Amount: 1, Cue: Spark });
hero.PlayCue(Puff);
// @ts-expect-error the cue needs a hit's data
hero.PlayCue(Spark, { Size: 1 });
// @ts-expect-error an effect's cue is not given a hit's data
defineEffect({ Id: "Aura", Cue: Spark });

const ifHurt: Condition = { Target: { Below: { Health: 0.5 } } };
const drain: Action[] = [{ Damage: { Amount: "Attack" }, If: ifHurt }, { Heal: { EventScaling: { Dealt: 0.5 } } }];
const thorns: Trigger = { When: "HitTaken", Actions: [{ Damage: { Amount: ({ Hit }) => Hit!.Dealt } }] };
const Drain = defineSkill({ Id: "Drain", CastTime: "Attack", Actions: drain, Data: { Icon: 1 } });
const bonus: ModifierSet = { Attack: { Flat: 1 } };
defineItem({ Id: "Mail", Slot: "Body", Modifiers: bonus, Triggers: [thorns], Skills: [Drain] });
exactly<number>()(Drain.Data.Icon);
exactly<Refusal | undefined>()(hero.CheckSkill(Drain, Vector3.zero));
hero.UseSkill(fromRemote, fromRemote, { Data: fromRemote }).Deliver(fromRemote);

export function guard(unit: AnyUnit, modifier: DamageModifierSpec, outcome: Outcome) {
	const hook: Hook = (hit) => (hit.Outcome = outcome);
	return [unit.AddDamageModifier(modifier), unit.AddHook("Incoming", "Precheck", hook)];
}
// @ts-expect-error a misspelt event
defineEffect({ Id: "Typo", Triggers: [{ When: "OnHit", Actions: [] }] });
// @ts-expect-error a misspelt figure
defineSkill({ Id: "Typo", Actions: [{ Damage: { EventScaling: { Delt: 1 } } }] });
// @ts-expect-error a trigger's function is given no use
defineEffect({ Id: "NoUse", Triggers: [{ When: "Kill", Actions: [{ Run: (use) => use.Deliver(part) }] }] });
// @ts-expect-error a channel needs its period
defineSkill({ Id: "Beam", Channel: { Duration: 1 }, Actions: [] });
