import { cleanup, source } from "@rbxts/vide";
import { plainCause } from "../../../src/editing/refusals";
import { PlaceCheck, type Problem } from "../place/PlaceCheck";
import { convert } from "../place/conversion";
import { deferOnce, onUndoOrRedo } from "./connect";

export interface Findings {
	readonly problems: readonly Problem[];
	readonly instanceCount: number;
	/** How many attributes a place with Roblox's attribute limits would delete or not replicate. */
	readonly oversizedCount: number;
	/** Why the oversized attributes could not be converted. */
	readonly conversionRefusal?: string;
	/** The problem whose repair just failed, and the error message. */
	readonly refusal?: { readonly problem: Problem; readonly text: string };
}

/** The result of "Check place". Until the report is closed, it is refreshed after each repair, edit and undo. */
export class Report {
	public readonly findings = source<Findings | "checking">();
	public readonly refreshSoon = deferOnce(() => this.refresh());
	private placeCheck?: PlaceCheck;
	private scanning?: thread;

	public constructor() {
		onUndoOrRedo(this.refreshSoon);
		cleanup(() => this.stop());
	}

	public run(): void {
		this.stop();
		this.findings("checking");
		this.scanning = task.defer(() => {
			const placeCheck = new PlaceCheck();
			placeCheck.scan();
			[this.placeCheck, this.scanning] = [placeCheck, undefined];
			this.refresh();
		});
	}

	public close(): void {
		this.stop();
		this.findings(undefined);
	}

	public repair(problem: Problem): void {
		const [isDone, cause] = pcall(() => this.placeCheck?.repair(problem));
		const findings = this.findings();
		if (isDone) this.refresh();
		else if (typeIs(findings, "table"))
			this.findings({ ...findings, refusal: { problem, text: plainCause(cause) } });
	}

	/** Moves every attribute that is over the limits to overflow storage. */
	public convert(): void {
		const [isDone, cause] = pcall(() => convert(this.placeCheck?.oversized() ?? []));
		const findings = this.findings();
		if (isDone) this.refresh();
		else if (typeIs(findings, "table")) this.findings({ ...findings, conversionRefusal: plainCause(cause) });
	}

	private stop(): void {
		if (this.scanning) task.cancel(this.scanning);
		[this.placeCheck, this.scanning] = [undefined, undefined];
	}

	private refresh(): void {
		const placeCheck = this.placeCheck;
		if (!placeCheck) return;
		const { instanceCount } = placeCheck;
		this.findings({
			problems: placeCheck.problems(),
			instanceCount,
			oversizedCount: placeCheck.oversized().size(),
		});
	}
}
