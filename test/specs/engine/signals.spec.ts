import { RunService, Workspace } from "@rbxts/services";
import { complaintsFrom, create, expectContains, expectSame, folder, record, settle } from "../helpers";

// Each group names the page of Roblox's documentation that it checks. These run unchanged in Studio.
export = () => {
	/** Scripts cannot read Workspace.SignalBehavior. */
	function isDeferred() {
		const event = create("BindableEvent");
		const calls = record(event.Event);
		event.Fire();
		return calls.isEmpty();
	}

	describe("scripting/events/deferred", () => {
		it("runs a handler by the next resumption point", () => {
			const event = create("BindableEvent");
			const calls = record(event.Event);
			event.Fire(1);
			event.Fire(2);
			settle();
			expectSame(calls, [[1], [2]]);
		});

		it("queues a nested event when deferred, and runs it inside its cause when immediate", () => {
			const [outer, inner] = [create("BindableEvent"), create("BindableEvent")];
			const order = new Array<string>();
			inner.Event.Connect(() => order.push("inner"));
			outer.Event.Connect(() => {
				inner.Fire();
				order.push("outer");
			});
			outer.Fire();
			settle();
			expectSame(order, isDeferred() ? ["outer", "inner"] : ["inner", "outer"]);
		});

		it("drops pending calls on Disconnect", () => {
			const event = create("BindableEvent");
			let calls = 0;
			const connection = event.Event.Connect(() => (calls += 1));
			event.Fire();
			connection.Disconnect();
			settle();
			expect(calls).to.equal(isDeferred() ? 0 : 1);
		});

		it("disconnects at once on Destroy, but still runs pending calls", () => {
			const event = create("BindableEvent");
			let calls = 0;
			const connection = event.Event.Connect(() => (calls += 1));
			event.Fire();
			event.Destroy();
			expect(connection.Connected).to.equal(false);
			settle();
			expect(calls).to.equal(1);
		});

		it("stops re-entrancy at depth 10", () => {
			const event = create("BindableEvent");
			let depth = 0;
			event.Event.Connect(() => {
				depth += 1;
				event.Fire();
			});
			expectContains(complaintsFrom(() => event.Fire())[0], "re-entrancy");
			expect(depth).to.equal(10);
		});

		it("runs Destroying after the destruction only when deferred", () => {
			const instance = folder();
			let parent: unknown = "never ran";
			instance.Destroying.Connect(() => (parent = instance.Parent));
			instance.Destroy();
			settle();
			expect(parent).to.equal(isDeferred() ? undefined : Workspace);
		});
	});

	describe("datatypes/RBXScriptSignal", () => {
		it("delivers only the first event to Once and Wait", () => {
			const event = create("BindableEvent");
			const heard = new Array<string>();
			event.Event.Once((value: number) => heard.push(`once ${value}`));
			const signal = event.Event as RBXScriptSignal<(value: number) => void>;
			task.spawn(() => heard.push(`wait ${signal.Wait()[0]}`));
			event.Fire(1);
			event.Fire(2);
			settle();
			table.sort(heard);
			expectSame(heard, ["once 1", "wait 1"]);
		});

		it("keeps a handler's error from the caller and the other handlers", () => {
			const event = create("BindableEvent");
			const calls = record(event.Event);
			event.Event.Connect(() => error("broken handler"));
			expectContains(complaintsFrom(() => event.Fire())[0], "broken handler");
			expect(calls.size()).to.equal(1);
		});
	});

	describe("scripting/events/bindable", () => {
		it("copies tables, drops metatables and passes functions through", () => {
			const event = create("BindableEvent");
			const calls = record(event.Event);
			const [sent, callback] = [setmetatable({ a: 1 }, {}), () => 1];
			event.Fire(sent, callback);
			settle();
			expect(calls[0][0]).never.to.equal(sent);
			expect(getmetatable(calls[0][0] as object)).to.equal(undefined);
			expectSame(calls[0][0], { a: 1 });
			expect(calls[0][1]).to.equal(callback);
		});
	});

	describe("libraries/task", () => {
		it("spawns now, defers until the thread yields, and delays", () => {
			const order = new Array<string>();
			task.delay(0.05, (word) => order.push(word), "delay");
			task.defer((word) => order.push(word), "defer");
			task.spawn((word) => order.push(word), "spawn");
			order.push("caller");
			expect(task.wait(0.1) >= 0.1 - 1e-6).to.equal(true);
			expectSame(order, ["spawn", "caller", "defer", "delay"]);
		});

		it("cancels a thread", () => {
			let hasRun = false;
			const thread = task.delay(0, () => (hasRun = true));
			task.cancel(thread);
			task.wait(0.05);
			expect(hasRun).to.equal(false);
			expect(coroutine.status(thread)).to.equal("dead");
		});
	});

	describe("classes/RunService and classes/Workspace", () => {
		it("passes the frame's length to Heartbeat, while server time moves on from the Unix time", () => {
			const before = Workspace.GetServerTimeNow();
			expect(RunService.Heartbeat.Wait()[0] > 0).to.equal(true);
			task.wait(0.1);
			expect(Workspace.GetServerTimeNow() - before >= 0.09).to.equal(true);
			expect(before > 1.7e9).to.equal(true);
			expectSame([RunService.IsServer(), RunService.IsClient()], [true, false]);
		});
	});
};
