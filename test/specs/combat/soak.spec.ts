import {
	CombatLog,
	CombatWorld,
	defineEffect,
	defineItem,
	defineSkill,
	defineStats,
	ManualClock,
	Unit,
} from "../../../src";
import { expectNoLeak, expectSame, folder, settle } from "../helpers";
import { inStudio } from "../helpers/headless";
import { pick } from "../helpers/samples";

const Brawler = defineStats({
	Stats: {
		MaxHealth: { Base: 60, Min: 0 },
		Power: 5,
		Evasion: 0.2,
		CritChance: 0.2,
		Variance: 0.3,
		Lifesteal: 0.2,
		Reflection: 0.2,
	},
	Pools: {
		Health: { Max: "MaxHealth", Regen: { Rate: 1, Delay: 1 } },
		Mana: { Max: 20, Whole: true, Regen: { Rate: 3 } },
	},
});
const EFFECTS = [
	defineEffect({
		Id: "Burn",
		Duration: 3,
		Period: 0.7,
		MaxStacks: 3,
		Damage: { Amount: 3, Type: "Fire", Cue: "Spark" },
		Tags: ["Bad"],
	}),
	defineEffect({
		Id: "Bleed",
		Duration: 2,
		Period: 0.5,
		MaxStacks: 2,
		Reapply: "Independent",
		StackBy: "Source",
		Damage: { Amount: { A: 1, B: 0.1, C: 0.7 } },
	}),
	defineEffect({
		Id: "Wither",
		Duration: 2,
		MaxStacks: 3,
		Reapply: "Extend",
		Modifiers: { MaxHealth: { Flat: -25 } },
		Tags: ["Bad"],
	}),
	defineEffect({ Id: "Stun", Duration: 1, Tags: ["Stunned", "Bad"] }),
	defineEffect({
		Id: "Ward",
		Duration: 2,
		Immunities: ["Bad"],
		DamageModifiers: [{ Direction: "Incoming", Immune: true, Uses: 1 }],
	}),
	defineEffect({ Id: "Mend", Period: 1, Heal: { Amount: 2 } }),
];
const SKILLS = EFFECTS.map((Effect) =>
	defineSkill({
		Id: Effect.Id,
		Cost: { Mana: 4 },
		Cooldown: 1,
		Chance: 0.8,
		Actions: [{ Damage: { Scaling: { Power: 2 } } }, { Effect }],
	}),
);
const ITEMS = [10, -10].map((Flat) =>
	defineItem({ Id: `Ring${Flat}`, Slot: "Ring", Modifiers: { MaxHealth: { Flat }, FireDamage: { Flat: 1 } } }),
);

/** A random fight. With `listenersMeddle` its signals change things too, which makes it depend on the signal mode. */
function fight(seed: number, listenersMeddle: boolean) {
	const [random, clock] = [new Random(seed), new ManualClock()];
	const world = new CombatWorld({ Clock: clock, Seed: seed });
	const log = new CombatLog(world, { Limit: 1e6 });
	const lives = new Map<Unit, { deaths: number; revivals: number }>();
	let everyone = new Array<Unit>();

	const anyone = () => pick(random, everyone);
	const enter = () => {
		const unit: Unit = world.AddUnit(folder(`U${lives.size()}`), Brawler, { Skills: SKILLS });
		const life = { deaths: 0, revivals: 0 };
		unit.Died.Connect(() => (life.deaths += 1));
		lives.set(unit, life);
		everyone.push(unit);
	};
	const mischief = [
		() => anyone().Kill(),
		() => anyone().Dispel("Bad"),
		() => anyone().ApplyEffect(pick(random, EFFECTS), anyone()),
		() => world.Damage({ Source: anyone(), Target: anyone(), Amount: 9 }),
		() => {
			const leaver = anyone();
			everyone = everyone.filter((unit) => unit !== leaver);
			enter();
			leaver.Destroy();
		},
	];
	const meddle = () => random.NextNumber() < 0.03 && pick(random, mischief)();
	const moves = [
		...mischief.filter((_, index) => index === 2 || index === 3),
		() => anyone().UseSkill(pick(random, SKILLS), anyone()),
		() => anyone().UseSkill(pick(random, SKILLS), anyone()),
		() => clock.Step(random.NextNumber(0, 1.5)),
		() => world.Heal({ Target: anyone(), Amount: 10 }),
		() => anyone().AddShield({ Amount: 5, Duration: 2 }),
		() => anyone().Equip(pick(random, ITEMS)),
		() => {
			const unit = anyone();
			if (!unit.IsDead()) return;
			lives.get(unit)!.revivals += 1;
			unit.Revive();
		},
	];

	for (let count = 0; count < 5; count++) enter();
	for (const phase of ["Precheck", "Damage", "Modifiers", "Finalize"] as const) world.AddHook(phase, meddle);
	if (listenersMeddle) for (const signal of [world.HitResolved, world.Died, world.Healed]) signal.Connect(meddle);

	for (let round = 1; round <= 800; round++) {
		pick(random, moves)();
		if (round % 10 !== 0) continue;
		settle();
		for (const unit of everyone) {
			const { deaths, revivals } = lives.get(unit)!;
			for (const [name, pool] of pairs(unit.Stats.Pools)) {
				const value = pool.Get() as number;
				assert(
					value >= 0 &&
						value <= (pool.GetMax() as number) &&
						unit.Instance.GetAttribute(name as string) === value,
					`${pool}`,
				);
			}
			assert(
				unit.IsDead() === unit.Stats.Pools.Health.IsEmpty() && deaths - revivals === (unit.IsDead() ? 1 : 0),
				"a death was miscounted",
			);
			assert(!unit.IsDead() || unit.GetEffects().isEmpty(), "the dead kept an effect");
		}
	}
	world.Destroy();
	expectSame([world.GetUnits(), (clock as unknown as { queue: { peek(): unknown } }).queue.peek()], [[]]);
	return log.GetLines();
}

export = () => {
	for (const seed of [1, 2, 3]) {
		it(`keeps pools in bounds and fires each death once, seed ${seed}`, () => {
			const lines = fight(seed, true);
			expect(
				lines.filter((line) => (line.match(" kills ")[0] ?? line.match(" dies")[0]) !== undefined).size() > 5,
			).to.equal(true);
		});
	}

	it("gives equal logs for equal seeds, and others for others", () => {
		const log = fight(4, false).join("\n");
		expect(fight(4, false).join("\n") === log).to.equal(true);
		expect(fight(5, false).join("\n") === log).to.equal(false);
	});

	(inStudio ? itSKIP : it)("leaves no connection or timer after Destroy", () => {
		expectNoLeak(() => fight(6, true));
	});
};
