import { DataStoreService, HttpService, Workspace } from "@rbxts/services";
import { create, expectSame, join, untyped } from "../helpers";
import { inStudio } from "../helpers/headless";

const { GetAsync, SetIncrementAsync, StandardRemove, UpdateAsync } = Enum.DataStoreRequestType;

function newStore() {
	return DataStoreService.GetDataStore(HttpService.GenerateGUID());
}

function budget(kind: Enum.DataStoreRequestType) {
	return DataStoreService.GetRequestBudgetForRequestType(kind);
}

function update(store: DataStore, transform: (old: unknown, info: DataStoreKeyInfo | undefined) => unknown) {
	return store.UpdateAsync("Key", untyped(transform));
}

function secondsTaken(action: () => unknown) {
	const start = time();
	action();
	return time() - start;
}

// In Studio these would write to a published game's data stores, and wait for hours.
export = () => {
	if (inStudio) SKIP();

	describe("classes/GlobalDataStore and classes/DataStoreKeyInfo", () => {
		it("updates from the stored value, and loses neither of two updates at once", () => {
			const store = newStore();
			const increment = () => update(store, (old) => ((old as number | undefined) ?? 0) + 1);
			task.spawn(increment);
			expect(secondsTaken(increment) > 0).to.equal(true);
			expect(increment()[0]).to.equal(3);
		});

		it("writes nothing if the transform gives nil, throws or yields, whatever it did to its copy", () => {
			const store = newStore();
			store.SetAsync("Key", [1]);
			update(store, (old) => {
				(old as number[]).push(2);
			});
			expect(() => update(store, () => error("Oops"))).to.throw("Oops");
			expect(() => update(store, () => task.wait())).to.throw("yield");
			expectSame(store.GetAsync("Key")[0], [1]);
		});

		it("keeps user ids and metadata only while each write gives them", () => {
			const [store, options] = [newStore(), create("DataStoreSetOptions", "Options", false)];
			options.SetMetadata({ Tier: 2 });
			store.SetAsync("Key", 1, [7], options);
			const [, kept] = update(store, (_, info) => $tuple(2, info!.GetUserIds(), info!.GetMetadata()));
			const [, cleared] = update(store, () => 3);
			expectSame([kept.GetUserIds(), kept.GetMetadata()], [[7], { Tier: 2 }]);
			expectSame([cleared.GetUserIds(), cleared.GetMetadata()], [[], {}]);
		});

		it("dates a key and its last write in milliseconds, and names each version", () => {
			const [store, start] = [newStore(), Workspace.GetServerTimeNow()];
			const first = store.SetAsync("Key", 1);
			task.wait(10);
			const second = store.SetAsync("Key", 2);
			const [, info] = store.GetAsync("Key");
			expect(info.CreatedTime).to.be.near(start * 1000, 100);
			expect(info.UpdatedTime).to.be.near((start + 10) * 1000, 100);
			expectSame([info.Version === first, info.Version === second], [false, true]);
		});

		it("gives what it removes, and then nothing", () => {
			const store = newStore();
			store.SetAsync("Key", false, [7]);
			const [value, info] = store.RemoveAsync("Key");
			expectSame([value, info!.GetUserIds()], [false, [7]]);
			expectSame([store.GetAsync("Key"), store.RemoveAsync("Key")], [[], []]);
		});
	});

	describe("cloud-services/data-stores/versioning-listing-and-caching", () => {
		it("keeps scopes apart, takes options, and serves only the server", () => {
			const options = create("DataStoreOptions", "Options", false);
			options.SetExperimentalFeatures({ v2: true });
			const store = DataStoreService.GetDataStore("SpecScopes", undefined, options);
			store.SetAsync("Key", 1);
			expect(DataStoreService.GetDataStore("SpecScopes", "global")).to.equal(store);
			expect(DataStoreService.GetDataStore("SpecScopes", "other").GetAsync("Key")[0]).to.equal(undefined);
			expect(() => join().game.GetService("DataStoreService").GetDataStore("SpecScopes")).to.throw("client");
		});

		it("makes strings of the number keys of a table with no length", () => {
			expectSame(update(newStore(), () => ({ [5]: true }))[0], { ["5"]: true });
		});

		it("reads at once for four seconds, unless told not to use the cache", () => {
			const [store, options] = [newStore(), create("DataStoreGetOptions", "Options", false)];
			const yields = () => secondsTaken(() => store.GetAsync("Key", options)) > 0;
			expectSame([yields(), yields()], [true, false]);
			task.wait(4.1);
			expect(yields()).to.equal(true);
			options.UseCache = false;
			expect(yields()).to.equal(true);
		});

		it("keeps one version for each hour and one for a removal, and lists them in pages", () => {
			const store = newStore();
			task.wait(3601 - (Workspace.GetServerTimeNow() % 3600));
			store.SetAsync("Key", "overwritten");
			const old = store.SetAsync("Key", "old");
			task.wait(3600);
			const between = (Workspace.GetServerTimeNow() - 60) * 1000;
			const latest = store.SetAsync("Key", "latest");
			store.RemoveAsync("Key");
			expect(store.GetVersionAsync("Key", old)[0]).to.equal("old");

			const shown = (pages: DataStoreVersionPages) =>
				pages.GetCurrentPage().map((info) => info.IsDeleted || info.Version);
			expectSame(shown(store.ListVersionsAsync("Key", undefined, between)), [latest, true]);
			expectSame(shown(store.ListVersionsAsync("Key", undefined, 0, between)), [old]);
			const pages = store.ListVersionsAsync("Key", Enum.SortDirection.Descending, 0, 0, 2);
			expectSame([shown(pages), pages.IsFinished], [[true, latest], false]);
			pages.AdvanceToNextPageAsync();
			expectSame([shown(pages), pages.IsFinished], [[old], true]);
			expect(() => pages.AdvanceToNextPageAsync()).to.throw("No pages");
		});
	});

	describe("cloud-services/data-stores/error-codes-and-limits", () => {
		it("refuses names, values, user ids and metadata that break a limit", () => {
			const store = newStore();
			store.SetAsync("k".rep(50), "v".rep(4194302));
			expect(() => DataStoreService.GetDataStore("n".rep(51))).to.throw();
			expect(() => store.GetAsync("")).to.throw("101");
			expect(() => store.GetAsync("k".rep(51))).to.throw("102");
			expect(() => update(store, () => [Workspace])).to.throw("104");
			expect(() => store.SetAsync("Key", "v".rep(4194303))).to.throw("105");
			expect(() => update(store, () => $tuple(1, [], { Note: "n".rep(300) }))).to.throw("511");
			expect(() => update(store, () => $tuple(1, ["Seven"]))).to.throw("513");
			expect(() => update(store, () => $tuple(1, [], "Note"))).to.throw("513");
			expect(store.GetAsync("Key")[0]).to.equal(undefined);
			store.RemoveAsync("k".rep(50));
		});

		it("allows 60 requests a minute and 40 for each player, and counts an update as a read and a write", () => {
			task.wait(120);
			expect(budget(UpdateAsync)).to.equal(60);
			update(newStore(), () => 1);
			newStore().SetAsync("Key", 1);
			expectSame([GetAsync, SetIncrementAsync, UpdateAsync, StandardRemove].map(budget), [59, 58, 58, 60]);
			join();
			expect(budget(StandardRemove)).to.equal(100);
		});

		it("queues thirty requests beyond the budget, in order, and drops the next", () => {
			const store = newStore();
			task.wait(120);
			for (const value of $range(1, 90)) task.spawn(() => store.SetAsync("Key", value));
			expect(() => store.SetAsync("Key", 91)).to.throw("302");
			expectSame([budget(SetIncrementAsync), store.GetAsync("Key")[0]], [0, 60]);
			task.wait(10.5);
			expect(store.GetAsync("Key")[0]).to.equal(70);
			// Its write waits behind the others, so it has to transform again.
			expect(update(store, (old) => -(old as number))[0]).to.equal(-90);
			task.wait(120);
		});
	});
};
