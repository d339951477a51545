import { CombatWorld, defineCue, defineEffect, defineStats, HitCueData, StatDefinition, Unit, UnitOf } from "../../src";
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
