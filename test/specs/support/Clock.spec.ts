import { ManualClock } from "../../../src";
import { defaultClock } from "../../../src/support/Clock";
import type { Timer } from "../../../src/support/TimerQueue";
import { complaintsFrom, expectContains, expectNoLeak, expectRefusal, expectSame } from "../helpers";
import { inStudio } from "../helpers/headless";

export = () => {
	it("fires timers in order of time, then of setting, each at its own moment", () => {
		const [clock, random] = [new ManualClock(), new Random(1)];
		const [expected, fired] = [new Array<number[]>(), new Array<number[]>()];
		const timers = [];
		for (const order of $range(1, 300)) {
			const due = random.NextInteger(1, 40);
			timers.push({ due, order, timer: clock.schedule(due, () => fired.push([clock.Now(), order])) });
		}
		for (const { due, order, timer } of timers) {
			if (random.NextNumber() < 0.4) clock.cancel(timer);
			else expected.push([due, order]);
		}
		table.sort(expected, (a, b) => a[0] * 1000 + a[1] < b[0] * 1000 + b[1]);
		clock.Step(17);
		clock.Step(100);
		expectSame(fired, expected);
		expect(clock.Now()).to.equal(117);
	});

	it("moves a timer, earlier or later, as if it were cancelled and set anew", () => {
		const [clock, fired] = [new ManualClock(), new Array<string>()];
		const set = (name: string, time: number) => clock.schedule(time, () => fired.push(`${name} ${clock.Now()}`));
		const [later, earlier, dropped] = [set("later", 1), set("earlier", 9), set("dropped", 1)];
		set("before", 3);
		clock.reschedule(later, 3);
		set("after", 3);
		clock.reschedule(earlier, 2);
		clock.reschedule(dropped, 2);
		clock.cancel(dropped);
		clock.Step(4);
		clock.reschedule(later, 5);
		clock.Step(9);
		expectSame(fired, ["earlier 2", "before 3", "later 3", "after 3", "later 5"]);
	});

	it("agrees with a sorted list when timers of a few delays are set, moved and cancelled as time passes", () => {
		const [clock, random] = [new ManualClock(), new Random(2)];
		const delays = [0, 0.25, 0.26, 1, 3.25, 16.25];
		const [timers, expected] = [new Array<Timer>(), new Map<number, [time: number, order: number]>()];
		let [order, fired] = [0, 0];
		const change = (id: number): void => {
			const time = clock.Now() + delays[random.NextInteger(0, delays.size() - 1)];
			if (id === timers.size()) timers.push(clock.schedule(time, fire, id));
			else clock.reschedule(timers[id], time);
			expected.set(id, [time, (order += 1)]);
		};
		const misplaced = new Array<number>();
		function fire(id: number): void {
			const [time, serial] = expected.get(id) ?? [math.huge, 0];
			expected.delete(id);
			fired += 1;
			if (time !== clock.Now()) misplaced.push(id);
			for (const [, other] of expected)
				if (other[0] < time || (other[0] === time && other[1] < serial)) misplaced.push(id);
			if (random.NextNumber() < 0.7) change(id);
		}
		for (let turn = 0; turn < 3000; turn++) {
			const [roll, id] = [random.NextNumber(), random.NextInteger(0, math.min(timers.size(), 99))];
			if (roll < 0.6) change(id);
			else if (roll < 0.8) clock.Step(random.NextInteger(0, 2) / 8);
			else if (expected.delete(id)) clock.cancel(timers[id]);
		}
		clock.Step(1e4);
		expectSame([misplaced, expected.size(), fired > 1000], [[], 0, true]);
	});

	it("reaches a whole time by small steps", () => {
		const clock = new ManualClock();
		let hasFired = false;
		clock.schedule(1000, () => (hasFired = true));
		for (let step = 1; step < 60000; step++) clock.Step(1 / 60);
		expect(hasFired).to.equal(false);
		clock.Step(1 / 60);
		expect(hasFired).to.equal(true);
	});

	it("refuses a step that is negative, not finite, or inside another", () => {
		const clock = new ManualClock();
		for (const amount of [-1, 0 / 0, math.huge]) expectRefusal(() => clock.Step(amount), "amount");
		let later = false;
		clock.schedule(1, () => clock.Step(1));
		clock.schedule(2, () => (later = true));
		expectContains(complaintsFrom(() => clock.Step(5))[0], "inside one of its steps");
		expectSame([clock.Now(), later], [5, true]);
	});

	(inStudio ? itSKIP : it)("follows Heartbeat only while something is due", () => {
		let hasFired = false;
		expectNoLeak(() => {
			defaultClock.cancel(defaultClock.schedule(defaultClock.Now() + 100, () => {}));
			defaultClock.schedule(defaultClock.Now() + 0.1, () => (hasFired = true));
			task.wait(0.2);
		});
		expect(hasFired).to.equal(true);
	});
};
