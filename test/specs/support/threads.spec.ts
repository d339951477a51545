import { Attribute, AttributeManager, CombatWorld, defineAttributes, defineEffect } from "../../../src";
import { defineStats, StatSheet, StatView, UnitView } from "../../../src";
import { fighter, healthOf } from "../combat/fixtures";
import { create, expectNoLeak, expectSame, folder, join, own, record, settle } from "../helpers";
import { inStudio, replicate } from "../helpers/headless";
import { eitherWay, freshKit, inPassingScript, inScript } from "../helpers/lifetimes";

export = () => {
	const Runner = defineStats({ Stats: { Speed: 16 }, Pools: { Stamina: { Max: 10, Regen: { Rate: 100 } } } });

	describe("when the script that started it is destroyed,", () => {
		const always = eitherWay(it, "ConnectedFollowsScript", "CoroutinesKeepTheirScript");

		always("the game's first timer ends on time, and so do later ones", () => {
			const [Kit, part] = [freshKit(), folder()];
			inPassingScript(() => new Kit.AttributeManager(part).SetAttribute("Hot", true, { Lifetime: 0.5 }));
			const sheet = own(new Kit.StatSheet(part, Kit.defineStats({ Stats: { Speed: 16 } })));
			sheet.AddModifier("Speed", { Flat: 4, Duration: 1 });
			const seen = [0.25, 0.5, 0.5].map((seconds) => {
				task.wait(seconds);
				return [sheet.Get("Speed"), part.GetAttribute("Hot")];
			});
			expectSame(seen, [[20, true], [20], [16]]);
		});

		always("a lifetime is still cancelled by a plain write", () => {
			const part = folder();
			inPassingScript(() => new AttributeManager(part).SetAttribute("A", 1, { Lifetime: 0.3 }));
			for (const value of [2, 1]) {
				part.SetAttribute("A", value);
				settle();
			}
			task.wait(0.4);
			expect(part.GetAttribute("A")).to.equal(1);
		});

		always("a reference keeps its target for everyone, until that is destroyed", () => {
			const [rocket, turret, target] = [folder("Rocket"), folder("Turret"), folder("Target")];
			inScript(() => new AttributeManager(rocket).SetAttribute("Target", target), rocket);
			const aim = own(new Attribute(turret, "Target", target));
			const calls = record(aim.Changed);
			rocket.Destroy();
			settle();
			expect(aim.Value).to.equal(target);
			target.Destroy();
			settle();
			expectSame(calls, [[undefined, target]]);
		});

		always("a shared signal goes on for its other listeners, and not for that script's", () => {
			const part = folder();
			const [attribute, manager] = [own(new Attribute(part, "Speed", 16)), own(new AttributeManager(part))];
			const [view, unitView] = [own(new StatView(part, Runner)), own(new UnitView(part, Runner))];
			const signals = [
				attribute.Changed,
				manager.AttributeChanged,
				manager.GetAttributeChangedSignal("Speed"),
				view.GetChangedSignal("Speed"),
				view.Pools.Stamina.Changed,
				unitView.Changed,
			];
			const listenToAll = () => signals.map((signal) => record(signal));
			const [theirs, ours] = [inPassingScript(listenToAll), listenToAll()];
			part.SetAttribute("Speed", 20);
			part.SetAttribute("Stamina", 5);
			part.SetAttribute("_AK.Unit.Team", "Red");
			settle();
			expectSame(
				[theirs, ours].map((heard) => heard.map((calls) => calls.size())),
				[
					[0, 0, 0, 0, 0, 0],
					[1, 2, 1, 1, 1, 1],
				],
			);
		});

		always("its observers and waits end with it", () => {
			const part = folder();
			const [attribute, manager] = [own(new Attribute(part, "A", 1)), own(new AttributeManager(part))];
			const seen = new Array<unknown>() as defined[];
			inPassingScript(() => {
				attribute.Observe((value) => {
					seen.push(value);
				});
				task.spawn(() => seen.push(attribute.Changed.Wait()[0]));
				task.spawn(() => seen.push(`waited for ${manager.WaitForAttribute("B", 0.2)}`));
			});
			attribute.Value = 2;
			task.wait(0.3);
			expectSame(seen, [1]);
		});

		always("a sheet still takes edits and regenerates", () => {
			const part = folder();
			const sheet = own(inPassingScript(() => new StatSheet(part, Runner)));
			part.SetAttribute("Speed", 20);
			part.SetAttribute("Stamina", 0);
			task.wait(0.5);
			expectSame([sheet.Get("Speed"), part.GetAttribute("Stamina")], [20, 10]);
		});

		always("an NPC's unit is freed, and the effect that it left on another runs out", () => {
			const [world, npc] = [own(new CombatWorld()), create("Model")];
			const victim = world.AddUnit(folder(), fighter());
			const Burn = defineEffect({ Id: "Burn", Duration: 0.6, Period: 0.2, Damage: { Amount: 5 } });
			inScript(() => victim.ApplyEffect(Burn, world.AddUnit(npc, fighter())), npc);
			npc.Destroy();
			task.wait(0.8);
			expect(world.GetUnits().size()).to.equal(1);
			expectSame([healthOf(victim), victim.GetStacks(Burn)], [85, 0]);
		});

		always("a Humanoid stays bound", () => {
			const model = create("Model");
			create("Part", "HumanoidRootPart", model).Anchored = true;
			const humanoid = create("Humanoid", "Humanoid", model);
			const unit = own(new CombatWorld()).AddUnit(model, fighter());
			const deaths = record(unit.Died);
			inPassingScript(() => unit.BindHumanoid());
			humanoid.Health = 0;
			task.wait(0.1);
			expect(deaths.size()).to.equal(1);
		});

		always("BindTag goes on binding, without that script's callback", () => {
			const [early, middle, late] = [folder("Early"), folder("Middle"), folder("Late")];
			const [seen, event] = [new Array<string>(), create("BindableEvent")];
			early.AddTag("SpecGate");
			const guest = inScript(() =>
				own(
					defineAttributes({ Open: false }).BindTag("SpecGate", (_, instance) => {
						seen.push(instance.Name);
						event.Event.Connect(() => seen.push("heard"));
					}),
				),
			);
			middle.AddTag("SpecGate");
			settle();
			guest.Destroy();
			late.AddTag("SpecGate");
			event.Fire();
			settle();
			expectSame([seen, late.GetAttribute("Open")], [["Early", "Middle"], false]);
		});

		always("a copy of the library that went with it still keeps time", () => {
			const [tool, part] = [folder("Tool"), folder()];
			inScript(() => new (freshKit(tool).AttributeManager)(part).SetAttribute("A", 1, { Lifetime: 0.2 }), tool);
			tool.Destroy();
			task.wait(0.3);
			expect(part.GetAttribute("A")).to.equal(undefined);
		});
	});

	describe("with clients, when the script that started it is destroyed,", () => {
		if (inStudio) SKIP();
		const always = eitherWay(it, "ConnectedFollowsScript", "CoroutinesKeepTheirScript");

		always("BindPlayers goes on giving units, without that script's callback", () => {
			const [world, { player }] = [own(new CombatWorld()), join()];
			let calls = 0;
			inPassingScript(() =>
				world.BindPlayers(fighter(), () => {
					calls += 1;
				}),
			);
			player.LoadCharacter();
			settle();
			expectSame([own(player.Character!).GetAttribute("Health"), calls], [100, 0]);
		});

		always("cues still play and stop, though Create and Play yield", () => {
			const client = join();
			const stage = new Array<string>();
			const Glow = client.Kit.defineCue<unknown>({
				Id: "Glow",
				Duration: 1,
				Create: () => {
					task.wait(0.1);
					return client.create("Folder");
				},
				Play: () => {
					task.wait(0.1);
					stage.push("play");
					return () => {
						stage.push("stop");
					};
				},
			});
			inPassingScript(() => own(new client.Kit.CueRegistry([Glow])).Play(Glow, client.game, undefined));
			task.wait(1.2);
			own(new CombatWorld()).AddUnit(folder(), fighter()).PlayCue(Glow, undefined);
			replicate();
			task.wait(1.2);
			expectSame(stage, ["play", "stop", "play", "stop"]);
		});

		it("what only its listeners needed is let go at the next change", () => {
			const part = folder();
			expectNoLeak(() => {
				inPassingScript(() => {
					new Attribute(part, "Speed", 16).Observe(() => {});
					record(new AttributeManager(part).AttributeChanged);
					record(new AttributeManager(part).GetAttributeChangedSignal("Speed"));
					new StatView(part, Runner).Pools.Stamina.Observe(() => {});
					record(new UnitView(part, Runner).Changed);
				});
				part.SetAttribute("Speed", 20);
				part.SetAttribute("Stamina", 5);
			});
		});
	});
};
