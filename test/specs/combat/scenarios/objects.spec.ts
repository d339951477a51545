// The numbers are those of ModiBuff's AttackUnitTests, DamagableUnitTests, DestroyableProjectileTests, ModifierApplierUnitTests and NoModifierUnitTests.
import { type Action, defineItem, defineStats, type ItemSpec, type StatDefinition, type Unit } from "../../../../src";
import { healthOf } from "../fixtures";
import { damage, effect, learn, party, passive, Strike } from "../party";
import { complaintsFrom, create, expectSame } from "../../helpers";
import { attackOf, Jab } from "./pieces";
import { applyTo, Edge, readAfter } from "./stacking";

export = () => {
	const OnAttack = { Hit: { Tag: "Attack" } };
	const body = (spec: Partial<ItemSpec>) => defineItem({ Id: "Body", Slot: "Body", ...spec });

	describe("a turret that cannot be hurt", () => {
		const Learning = { Effect: Edge, Stacks: { EventScaling: { Dealt: 1 } } };

		function scene() {
			const { hero: turret, ally, foe } = party();
			turret.Equip(body({ DamageModifiers: [{ Direction: "Incoming", Immune: true }] }));
			return { turret, ally, foe };
		}

		it("gives nothing to a spell that turns damage into attack", () => {
			const { turret, ally, foe } = scene();
			const Siphon = learn(foe, [damage(5), { ...Learning, On: "Self" }]);
			foe.UseSkill(Siphon, turret);
			expect(attackOf(foe)).to.equal(20);
			foe.UseSkill(Siphon, ally);
			expect(attackOf(foe)).to.equal(25);
		});

		it("gives nothing to a blow that does so", () => {
			const { turret, ally, foe } = scene();
			const Maul = learn(foe, [{ Damage: { Amount: "Attack" } }, { ...Learning, On: "Self" }]);
			foe.UseSkill(Maul, turret);
			expect(attackOf(foe)).to.equal(20);
			foe.UseSkill(Maul, ally);
			expect(attackOf(foe)).to.equal(40);
		});

		it("gives nothing to thorns that do so", () => {
			const { turret, ally, foe } = scene();
			const Barb = passive("Applied", [damage(5), { ...Learning, On: "Target" }]);
			foe.ApplyEffect(passive("HitTaken", [{ Effect: Barb }]));
			turret.UseSkill(Strike, foe);
			expect(attackOf(foe)).to.equal(20);
			ally.UseSkill(Strike, foe);
			expect(attackOf(foe)).to.equal(25);
		});
	});

	describe("a crate, which has nothing but health", () => {
		const Crate = defineStats({ Pools: { Health: { Max: 500 } } }) as StatDefinition;
		const Wood = body({ HealModifiers: [{ Direction: "Incoming", Immune: true }], Immunities: ["Reflex"] });

		function scene() {
			const { clock, world } = party();
			return { clock, world, crate: world.AddUnit(create("Part"), Crate, { Equipment: [Wood] }) as Unit };
		}

		it("takes the damage of a loan of health, but not the loan or its repayment", () => {
			const { clock, crate } = scene();
			const Debt = effect({
				Duration: 1,
				Triggers: [{ When: "Expired", Actions: [{ Damage: { EventScaling: { Healed: 1 } } }] }],
			});
			crate.UseSkill(learn(crate, [damage(5), { Heal: { Amount: 5 } }, { Effect: Debt }]), crate);
			expectSame(
				readAfter(clock, [0, 1], () => healthOf(crate)),
				[495, 495],
			);
		});

		it("gains and loses no attack, quietly", () => {
			const { clock, crate } = scene();
			const complaints = complaintsFrom(() => {
				crate.ApplyEffect(effect({ Duration: 1, Modifiers: { Attack: { Flat: 5 } } }), crate);
				expectSame(
					readAfter(clock, [0, 1], () => crate.Stats.Has("Attack")),
					[false, false],
				);
			});
			expectSame(complaints, []);
		});

		it("sits out a stun", () => {
			const { clock, crate } = scene();
			crate.ApplyEffect(effect({ Duration: 2, Tags: ["Stunned"] }), crate, { Duration: 1 });
			clock.Step(1);
			expectSame(crate.GetEffects(), []);
		});

		it("steals no life", () => {
			const Leech = passive("Applied", [damage(5), { Heal: { EventScaling: { Dealt: 1 } } }]);
			expectSame(applyTo(scene().crate, Leech, 1, healthOf), [495]);
		});

		it("can pay for a skill in health, but not in mana", () => {
			const { crate } = scene();
			expect(crate.UseSkill(learn(crate, [damage(5)], { Cost: { Mana: 5 } }), crate).Reason).to.equal("Cost");
			expect(healthOf(crate)).to.equal(500);
			crate.UseSkill(learn(crate, [damage(5)], { Cost: { Health: 5 } }), crate);
			expect(healthOf(crate)).to.equal(490);
		});

		it("can pay for a trigger in health, but not in mana", () => {
			const { crate } = scene();
			expectSame(applyTo(crate, passive("Applied", [damage(5)], { Cost: { Mana: 5 } }), 1, healthOf), [500]);
			expectSame(applyTo(crate, passive("Applied", [damage(5)], { Cost: { Health: 5 } }), 1, healthOf), [490]);
		});

		it("has no reflexes", () => {
			const { world, crate } = scene();
			crate.ApplyEffect(
				effect({ Tags: ["Reflex"], Triggers: [{ When: "HitTaken", Actions: [damage(5)] }] }),
				crate,
			);
			world.Damage({ Source: crate, Target: crate, Amount: 0 });
			expect(healthOf(crate)).to.equal(500);
		});

		it("deals nothing when it is made to attack", () => {
			expectSame(
				applyTo(scene().crate, passive("Applied", [{ Damage: { Amount: "Attack" } }]), 1, healthOf),
				[500],
			);
		});
	});

	describe("a missile", () => {
		const Missile = defineStats({
			Stats: { Speed: 1 },
			Pools: { Health: { Max: 2 }, Flown: { Max: 100, Start: 0, Regen: { Rate: "Speed" } } },
		}) as StatDefinition;
		/** Each hit, whatever its size, takes 1. */
		const Shell = body({
			DamageModifiers: [{ Direction: "Incoming", Multiply: 0, If: { Not: { Hit: { Tag: "Chip" } } } }],
			Triggers: [{ When: "HitTaken", Actions: [{ Damage: { Amount: 1, Tags: ["Chip"] }, On: "Self" }] }],
			HealModifiers: [{ Direction: "Incoming", Immune: true }],
			Immunities: ["Asleep"],
		});
		const halt = (tag: string) => effect({ Duration: 1, Tags: [tag], Modifiers: { Speed: { Multiply: 0 } } });

		function scene() {
			const { clock, world, foe } = party();
			const missile = world.AddUnit(create("Part"), Missile, { Equipment: [Shell] }) as Unit;
			/** How far it has come after another second. */
			const fly = () =>
				readAfter(clock, table.create(100, 0.01), () => missile.Stats.Pools.Flown.Get() as number).pop();
			return { foe, missile, fly };
		}

		it("breaks on an attack that hits twice", () => {
			const { foe, missile } = scene();
			foe.ApplyEffect(passive("HitDealt", [{ Effect: Jab }], { If: OnAttack }));
			foe.UseSkill(Strike, missile);
			expectSame([healthOf(missile), missile.IsDead()], [0, true]);
		});

		it("cannot be mended between two hits", () => {
			const { foe, missile } = scene();
			foe.UseSkill(Strike, missile);
			expect(healthOf(missile)).to.equal(1);
			expectSame(applyTo(missile, effect({ Heal: { Amount: 5 } }), 1, healthOf), [1]);
			foe.UseSkill(Strike, missile);
			expectSame([healthOf(missile), missile.IsDead()], [0, true]);
		});

		it("hangs in the air while it is frozen", () => {
			const { missile, fly } = scene();
			expect(fly()).to.be.near(1);
			missile.ApplyEffect(halt("Frozen"), missile);
			expect(fly()).to.be.near(1);
			expect(fly()).to.be.near(2);
		});

		it("flies through sleep, but not through a disarming that comes with it", () => {
			const { foe, missile, fly } = scene();
			const Lull: Action = { Effect: halt("Asleep") };
			foe.UseSkill(learn(foe, [Lull]), missile);
			expect(fly()).to.be.near(1);
			foe.UseSkill(learn(foe, [Lull, { Effect: halt("Disarmed") }]), missile);
			expect(fly()).to.be.near(1);
		});
	});

	describe("a golem that no curse takes hold of", () => {
		const Curse = effect({ Tags: ["Curse"], Damage: { Amount: 5 } });
		const CursedBlade = defineItem({
			Id: "CursedBlade",
			Slot: "Hand",
			Triggers: [
				{ When: "HitDealt", If: OnAttack, Actions: [{ Effect: Curse }] },
				{ When: "HitDealt", If: OnAttack, Cooldown: 1, Actions: [{ Effect: Curse }] },
			],
		});

		function scene() {
			const { hero: golem, foe } = party();
			golem.AddImmunity("Curse");
			return { golem, foe };
		}

		it("takes only the blow of a cursed blade", () => {
			const { golem, foe } = scene();
			foe.Equip(CursedBlade);
			foe.UseSkill(Strike, golem);
			expect(healthOf(golem)).to.equal(480);
		});

		it("can wield such a blade, and is as safe from its own", () => {
			const { golem, foe } = scene();
			for (const unit of [golem, foe]) unit.Equip(CursedBlade);
			golem.UseSkill(Strike, golem);
			expect(healthOf(golem)).to.equal(490);
			foe.UseSkill(Strike, golem);
			expect(healthOf(golem)).to.equal(470);
			golem.UseSkill(Strike, foe);
			expect(healthOf(foe)).to.equal(985);
		});

		it("takes a spell's plain damage", () => {
			const { golem, foe } = scene();
			foe.UseSkill(learn(foe, [damage(5)]), golem);
			expect(healthOf(golem)).to.equal(495);
		});

		it("shrugs off a spell that only curses, quietly", () => {
			const { golem } = scene();
			const complaints = complaintsFrom(() => golem.UseSkill(learn(golem, [{ Effect: Curse }]), golem));
			expectSame([complaints, healthOf(golem)], [[], 500]);
		});
	});
};
