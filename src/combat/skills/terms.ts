//!native
//!optimize 2
import { causeOf, report } from "../../support/errors";
import { oncePer } from "../../support/remembering";
import { ifFixed, type Reckon, reckonerFor } from "../scenes/amounts";
import type { Usable } from "../types/skills";
import type { Known, Use } from "./Act";
import { type Cost, costsOf } from "./costs";

/** The numbers of one use, which are all worked out before anything is paid. */
export interface Terms {
	readonly costs: readonly Cost[];
	readonly cooldown: number;
	readonly chance: number;
	readonly range: number;
}

function reckonTerms({ Cost, Cooldown = 0, Chance = 1, Range = math.huge }: Usable, reckon: Reckon): Terms {
	return {
		costs: costsOf(Cost, reckon),
		cooldown: reckon(Cooldown),
		chance: reckon(Chance, 0, 1),
		range: reckon(Range),
	};
}

export const fixedTermsOf = oncePer((usable: Usable) => ifFixed((reckon) => reckonTerms(usable, reckon)));

/** Nothing if a function fails, as one may on a client's data. That is reported. */
export function termsOf(usable: Known, use: Use): Terms | undefined {
	const [didRun, result] = pcall(reckonTerms, usable, reckonerFor(use, use.Target));
	if (didRun) return result;
	report(`${use.Self.Instance.GetFullName()}: an amount of ${usable.Id} failed: ${causeOf(result)}`);
}
