import { Players, ReplicatedStorage, ServerStorage } from "@rbxts/services";
import { complaintsFrom, create, expectContains, expectSame, folder, join, record, untyped } from "../helpers";
import { headless, inStudio, replicate } from "../helpers/headless";

export = () => {
	if (inStudio) SKIP();

	const newRemote = () => create("RemoteEvent", "Remote", ReplicatedStorage);

	describe("classes/RemoteEvent", () => {
		it("reaches one client with FireClient and each with FireAllClients", () => {
			const remote = newRemote();
			const clients = [join(), join()];
			const calls = clients.map((client) => record(client.find(remote).OnClientEvent));
			remote.FireClient(clients[1].player, "one");
			remote.FireAllClients("all");
			expectSame(calls, [[], []]);
			replicate();
			expectSame(calls, [[["all"]], [["one"], ["all"]]]);
		});

		it("keeps events in order until something is connected, both ways", () => {
			const remote = newRemote();
			const client = join();
			for (const index of $range(1, 3)) remote.FireAllClients(index);
			client.find(remote).FireServer("early");
			replicate();
			expect((client.find(remote) as RemoteEvent<(index: number) => void>).OnClientEvent.Wait()[0]).to.equal(1);
			const [onClient, onServer] = [record(client.find(remote).OnClientEvent), record(remote.OnServerEvent)];
			replicate();
			expectSame([onClient, onServer], [[[2], [3]], [[client.player, "early"]]]);
		});

		it("discards events, with an error, once too many wait", () => {
			const remote = newRemote();
			join();
			const complaints = complaintsFrom(() => {
				for (const index of $range(1, 257)) remote.FireAllClients(index);
				replicate();
			});
			expect(complaints.size()).to.equal(1);
			expectContains(complaints[0], "Remote event invocation discarded", "ReplicatedStorage.Remote");
		});

		it("reaches a player from PlayerAdded, and passes over one who has left", () => {
			const remote = newRemote();
			Players.PlayerAdded.Once((player) => remote.FireClient(player, "welcome"));
			const calls = record(join().find(remote).OnClientEvent);
			const departed = headless.Join();
			headless.Leave(departed);
			remote.FireClient(departed, "late");
			replicate();
			expectSame(calls, [["welcome"]]);
		});

		it("refuses the wrong side, and a first argument that is no Player", () => {
			const remote = newRemote();
			expect(() => join().find(remote).FireAllClients()).to.throw("only be called from the server");
			expect(() => remote.FireServer()).to.throw("only be called from the client");
			expect(() => remote.FireClient(untyped("hello"))).to.throw("must be a Player");
		});
	});

	describe("scripting/events/remote", () => {
		it("copies tables when fired, and gives nil for a function or what the client cannot see", () => {
			const remote = newRemote();
			const client = join();
			const calls = record(client.find(remote).OnClientEvent);
			const data = { Count: 1, At: remote, Hidden: folder("Hidden", ServerStorage), Work: print };
			remote.FireAllClients(data);
			data.Count = 2;
			replicate();
			expectSame(calls, [[{ Count: 1, At: client.find(remote) }]]);
		});
	});

	describe("scripting/attributes, which allows this order and does not promise it", () => {
		it("arrives after what was changed before it, and before what was changed after", () => {
			const remote = newRemote();
			const replica = join().find(remote);
			replicate();
			const seen = new Array<defined>();
			replica.OnClientEvent.Connect((made: Instance) => seen.push([made.Name, replica.GetAttributes()]));
			remote.SetAttribute("Before", 1);
			remote.FireAllClients(folder("Made"));
			remote.SetAttribute("After", 2);
			replicate();
			expectSame(seen, [["Made", { Before: 1 }]]);
		});
	});
};
