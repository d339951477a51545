import { Attribute, AttributeManager, defineAttributes } from "../../../src";
import { arena } from "../combat/fixtures";
import { expectRefusal, folder, own } from "../helpers";

type Members = Record<string, (...args: unknown[]) => unknown>;

export = () => {
	it("of a dot for a colon are named", () => {
		const { clock, world, orc } = arena();
		const calls: Array<[object, string, unknown]> = [
			[own(new Attribute(folder(), "A", 1)), "Set", 2],
			[own(new AttributeManager(folder())), "GetAttribute", "A"],
			[defineAttributes({ A: 1 }), "Bind", folder()],
			[clock, "Step", 1],
			[orc.Stats, "Get", "MaxHealth"],
			[orc.Stats.Pools.Health, "Add", 1],
			[orc.Died, "Connect", print],
			[orc, "Kill", undefined],
			[orc, "UseSkill", "Slash"],
			[world, "Damage", { Target: orc, Amount: 1 }],
		];
		for (const [owner, method, argument] of calls)
			expectRefusal(() => (owner as Members)[method](argument), `call ${method} with a colon`);
	});

	it("of Value on a pool are named", () => {
		const pool = arena().orc.Stats.Pools.Health as unknown as { Value: number };
		expectRefusal(() => pool.Value, "use Get and Set");
		expectRefusal(() => (pool.Value = 1), "use Get and Set");
	});

	it("of waiting in a batch are named", () => {
		const { orc } = arena();
		const manager = own(new AttributeManager(orc.Instance));
		expectRefusal(() => orc.Stats.Batch(() => manager.WaitForAttribute("Never", 1)), "cannot wait inside a Batch");
	});
};
