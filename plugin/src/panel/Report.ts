import { cleanup, source } from "@rbxts/vide";
import { plainCause } from "../../../src/editing/refusals";
import { PlaceCheck, type Problem } from "../place/PlaceCheck";
import { convert } from "../place/conversion";
import { deferring, onUndoOrRedo } from "./connect";

export interface Findings {
	readonly problems: readonly Problem[];
	readonly instanceCount: number;
	/** How many attributes a place with Roblox's attribute limits would delete or not replicate. */
	readonly oversizedCount: number;
	/** Why those attributes could not be converted. */
	readonly conversionRefusal?: string;
	/** A repair that could not be made. */
	readonly refusal?: { readonly problem: Problem; readonly text: string };
}

/** The result of "Check place", which follows repairs, edits and undo until it is closed. */
export class Report {
	public readonly findings = source<Findings | "checking">();
	public readonly refreshSoon = deferring(() => this.refresh());
	private checkup?: PlaceCheck;
	private scanning?: thread;

	public constructor() {
		onUndoOrRedo(this.refreshSoon);
		cleanup(() => this.stop());
	}

	public run(): void {
		this.stop();
		this.findings("checking");
		this.scanning = task.defer(() => {
			const checkup = new PlaceCheck();
			checkup.scan();
			[this.checkup, this.scanning] = [checkup, undefined];
			this.refresh();
		});
	}

	public close(): void {
		this.stop();
		this.findings(undefined);
	}

	public repair(problem: Problem): void {
		const [isDone, cause] = pcall(() => this.checkup?.repair(problem));
		const findings = this.findings();
		if (isDone) this.refresh();
		else if (typeIs(findings, "table"))
			this.findings({ ...findings, refusal: { problem, text: plainCause(cause) } });
	}

	/** Moves every attribute that is over the limits to overflow storage. */
	public convert(): void {
		const [isDone, cause] = pcall(() => convert(this.checkup?.oversized() ?? []));
		const findings = this.findings();
		if (isDone) this.refresh();
		else if (typeIs(findings, "table")) this.findings({ ...findings, conversionRefusal: plainCause(cause) });
	}

	private stop(): void {
		if (this.scanning) task.cancel(this.scanning);
		[this.checkup, this.scanning] = [undefined, undefined];
	}

	private refresh(): void {
		const checkup = this.checkup;
		if (!checkup) return;
		const { instanceCount } = checkup;
		this.findings({ problems: checkup.problems(), instanceCount, oversizedCount: checkup.oversized().size() });
	}
}
