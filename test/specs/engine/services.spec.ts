import { Debris } from "@rbxts/services";
import { expectSame, folder } from "../helpers";
import { inStudio } from "../helpers/headless";
import { inPassingScript } from "../helpers/lifetimes";

export = () => {
	describe("classes/Debris", () => {
		it("destroys an item after its lifetime, though the script that added it has ended", () => {
			const item = folder();
			inPassingScript(() => Debris.AddItem(item, 0.5));
			task.wait(0.3);
			expect(item.Parent).to.be.ok();
			task.wait(0.3);
			expect(() => (item.Parent = folder())).to.throw("locked");
		});

		it("waits ten seconds by default", () => {
			const item = folder();
			Debris.AddItem(item);
			task.wait(9.8);
			expect(item.Parent).to.be.ok();
			task.wait(0.4);
			expect(item.Parent).never.to.be.ok();
		});

		it("destroys the oldest at once to stay within 1,000 items", () => {
			const holder = folder();
			for (const index of $range(1, 1001)) Debris.AddItem(folder(tostring(index), holder), 0.1);
			expectSame([holder.GetChildren().size(), holder.FindFirstChild("1")], [1000]);
			task.wait(0.2);
			expect(holder.GetChildren().size()).to.equal(0);
		});
	});

	describe("libraries/os and datatypes/DateTime", () => {
		it("moves the date on as the game waits", () => {
			const [seconds, milliseconds] = [os.time(), DateTime.now().UnixTimestampMillis];
			task.wait(3);
			expect(os.time() - seconds).to.be.near(3, 1);
			expect(DateTime.now().UnixTimestampMillis - milliseconds).to.be.near(3000, 100);
			expect(os.time(os.date("!*t"))).to.be.near(os.time(), 1);
		});

		it("still converts a date that it is given", () => {
			expect(os.time({ year: 1970, month: 1, day: 2, hour: 0 })).to.equal(86400);
			expect(os.date("!%Y-%m-%d", 86400)).to.equal("1970-01-02");
		});
	});

	describe("classes/DataModel", () => {
		if (inStudio) SKIP();

		it("has the ids of a server whose place is not published", () => {
			expectSame(
				[game.PlaceId, game.GameId, game.JobId.gsub("%x", "x")[0]],
				[0, 0, "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"],
			);
			expect(game.JobId).to.equal(game.JobId);
		});
	});
};
