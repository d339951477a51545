//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { oncePer } from "../../support/remembering";
import { sortedKeys } from "../../support/tables";
import { numberOf } from "../scenes/amounts";
import type { Amount } from "../types/amounts";
import type { Usable } from "../types/skills";
import type { Known, Use } from "./Use";

export interface Cost {
	readonly pool: string;
	readonly amount: number;
}

/** The numbers of one use, which are all worked out before anything is paid. */
export interface Terms {
	readonly costs: readonly Cost[];
	readonly cooldown: number;
	readonly chance: number;
	readonly range: number;
}

/** Works an amount out, held within a range. */
export type Reckon = (amount: Amount, min?: number, max?: number) => number;

export function costsOf(written: Usable["Cost"], reckon: Reckon): Cost[] {
	return sortedKeys(written).map((pool) => ({ pool, amount: reckon(written![pool]) }));
}

function reckonTerms({ Cost, Cooldown = 0, Chance = 1, Range = math.huge }: Usable, reckon: Reckon): Terms {
	return {
		costs: costsOf(Cost, reckon),
		cooldown: reckon(Cooldown),
		chance: reckon(Chance, 0, 1),
		range: reckon(Range),
	};
}

/** False if any of them is not a plain number. */
export const fixedTermsOf = oncePer((usable: Usable): Terms | false => {
	let isFixed = true;
	const terms = reckonTerms(usable, (amount) => {
		isFixed &&= typeIs(amount, "number");
		return tonumber(amount) ?? 0;
	});
	return isFixed && terms;
});

/** Nothing if a function fails, as one may on a client's data. That is reported. */
export function termsOf(usable: Known, use: Use): Terms | undefined {
	const [didRun, result] = pcall(reckonTerms, usable, (amount, min, max) =>
		numberOf(amount, use, use.Target, min, max),
	);
	if (didRun) return result;
	report(`${use.Self.Instance.GetFullName()}: an amount of ${usable.Id} failed: ${causeOf(result)}`);
}
