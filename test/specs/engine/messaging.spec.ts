import { MessagingService, Workspace } from "@rbxts/services";
import { expectSame, join } from "../helpers";
import { inStudio } from "../helpers/headless";

// Studio has this service only in a published game.
export = () => {
	if (inStudio) SKIP();

	describe("classes/MessagingService", () => {
		it("brings a copy and its time to the topic's subscribers, later, until they disconnect", () => {
			const heard = new Array<{ Data: unknown; Sent: number }>();
			const connection = MessagingService.SubscribeAsync("Spec", (message) => heard.push(message));
			const [data, now] = [[1], Workspace.GetServerTimeNow()];
			MessagingService.PublishAsync("Spec", data);
			MessagingService.PublishAsync("Other", data);
			data.push(2);
			expectSame(heard, []);
			task.wait(2);
			MessagingService.PublishAsync("Spec", "too late");
			connection.Disconnect();
			task.wait(2);
			expectSame(heard, [{ Data: [1], Sent: math.floor(now) }]);
		});

		it("refuses a topic of the wrong length, a long message, and a client", () => {
			MessagingService.PublishAsync("t".rep(80), "m".rep(1000));
			expect(() => MessagingService.PublishAsync("t".rep(81), 1)).to.throw("topic");
			expect(() => MessagingService.SubscribeAsync("", print)).to.throw("topic");
			expect(() => MessagingService.PublishAsync("Spec", "m".rep(1025))).to.throw("1kB");
			expect(() => join().game.GetService("MessagingService").PublishAsync("Spec", 1)).to.throw("server");
		});
	});
};
