import { DATATYPES } from "./datatypes";
import { decodeJson } from "./json";
import type { Decoding } from "./text/decode";

export interface LegacyDecoding extends Decoding {
	/** For an Instance reference, the CollectionService tag that the target has. */
	readonly tag?: string;
}

const CFRAME_COMPONENTS = 12;

function decodeCFrame(json: string): Decoding {
	const components = decodeJson(json).value as unknown[] | undefined;
	let isValid = components?.size() === CFRAME_COMPONENTS;
	for (const index of $range(0, CFRAME_COMPONENTS - 1)) isValid &&= typeIs(components![index], "number");
	if (!isValid) return { problem: `the CFrame is not a JSON array of ${CFRAME_COMPONENTS} numbers` };
	return { value: DATATYPES.CFrame!.build(components as never) };
}

/** Reads the value of an `AM_` attribute, as the older community AttributeManager wrote it. */
export function decodeLegacy(stored: unknown): LegacyDecoding {
	if (!typeIs(stored, "string")) return { value: stored };
	const [kind, payload] = stored.match("^AM_(%a+) | (.*)$") as LuaTuple<[string?, string?]>;
	if (kind === "table") return decodeJson(payload!);
	if (kind === "CFrame") return decodeCFrame(payload!);
	if (kind === "Instance") return { tag: payload };
	return { value: stored };
}
