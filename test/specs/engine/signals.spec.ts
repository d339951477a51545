import { Workspace } from "@rbxts/services";
import { complaintsFrom, create, expectContains, expectSame, folder, record, settle, untyped } from "../helpers";
import { isDeferred } from "./observe";

// Each group names the page of Roblox's documentation that it checks. These run unchanged in Studio.
export = () => {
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

	describe("recordings signals and deferred_chains", () => {
		it("runs the newest handler first, counting a waiting thread, and none that connects meanwhile", () => {
			const [event, order] = [create("BindableEvent"), new Array<string>()];
			event.Event.Connect(() => order.push("oldest"));
			task.spawn(() => {
				event.Event.Wait();
				order.push("waiter");
			});
			event.Event.Connect(() => {
				order.push("newest");
				event.Event.Connect(() => order.push("too late"));
			});
			event.Fire();
			settle();
			expectSame(order, ["newest", "waiter", "oldest"]);
		});

		it("disconnects a Once as it fires", () => {
			const event = create("BindableEvent");
			const connection = event.Event.Once(() => {});
			expect(connection.Connected).to.equal(true);
			event.Fire();
			expect(connection.Connected).to.equal(false);
		});

		it("logs a connection to something that is no function, and does not make it", () => {
			const event = create("BindableEvent");
			const complaints = complaintsFrom(() => expect(event.Event.Connect(untyped(5)).Connected).to.equal(false));
			expectContains(complaints[0], "not a function");
		});

		it("prints signals and connections, and gives the same signal each time", () => {
			const instance = folder();
			const signal = instance.GetPropertyChangedSignal("Name");
			expectSame(
				[tostring(instance.ChildAdded), tostring(signal), tostring(signal.Connect(print))],
				["Signal ChildAdded", "Signal NameChanged", "Connection"],
			);
			expect(instance.GetPropertyChangedSignal("Name")).to.equal(signal);
			expect(() => instance.GetPropertyChangedSignal(untyped("Nonsense"))).to.throw("not a valid property");
		});

		it("cuts events that fire each other short, at 80 in all when deferred, and they work again afterwards", () => {
			const events = [create("BindableEvent"), create("BindableEvent")];
			let calls = 0;
			events[0].Event.Connect(() => (calls += 1) > 0 && events[1].Fire());
			events[1].Event.Connect(() => (calls += 1) > 0 && events[0].Fire());
			// No recording has immediate signals. The documentation's limit is 10, here for each of the two.
			const limit = isDeferred() ? 80 : 20;
			for (const round of [1, 2]) {
				settle();
				const complaints = complaintsFrom(() => events[0].Fire());
				expectContains(complaints[0], "re-entrancy depth exceeded for BindableEvent.Event");
				expect(calls).to.equal(round * limit);
			}
		});
	});

	describe("recording engine_threads", () => {
		/** For each call, the first that had its thread. */
		const firstUses = (threads: thread[]) => threads.map((thread) => threads.indexOf(thread));

		it("keeps a thread for each connection", () => {
			const [event, threads] = [create("BindableEvent"), new Array<thread>()];
			const note = () => threads.push(coroutine.running());
			event.Event.Connect(note);
			event.Event.Connect(note);
			event.Fire();
			event.Fire();
			settle();
			expectSame(firstUses(threads), [0, 1, 0, 1]);
		});

		it("takes a new thread after a handler has yielded or thrown", () => {
			const [event, threads] = [create("BindableEvent"), new Array<thread>()];
			event.Event.Connect((mode: string) => {
				threads.push(coroutine.running());
				if (mode === "yield") task.wait();
				if (mode === "throw") error("on purpose");
			});
			const complaints = complaintsFrom(() => {
				for (const mode of ["return", "yield", "return", "throw", "return", "return"]) {
					event.Fire(mode);
					task.wait(0.05);
				}
			});
			expectContains(complaints[0], "on purpose");
			expectSame(firstUses(threads), [0, 0, 2, 2, 4, 4]);
		});

		it("keeps a callback's thread too, which is dead between calls and cannot be made to run it", () => {
			const [gate, threads] = [create("BindableFunction"), new Array<thread>()];
			gate.OnInvoke = () => threads.push(coroutine.running());
			gate.Invoke();
			gate.Invoke();
			expect(coroutine.status(threads[0])).to.equal("dead");
			task.spawn(threads[0]);
			expectSame(firstUses(threads), [0, 0]);
			expect(gate.Invoke()).to.equal(3);
		});
	});
};
