const PREFIX = "AttributeKit: ";
const LONGEST_QUOTE = 60;

/** Stack frames whose source starts with this are ours, wherever in the place the library sits. */
const [LIBRARY_SOURCE] = debug.info(1, "s")[0].gsub("support%Aerrors.*$", "");

function isOurs(source: string): boolean {
	return source === "[C]" || source.sub(1, LIBRARY_SOURCE.size()) === LIBRARY_SOURCE;
}

/** Throws, blaming the line that called into the library however deep we are. */
export function fail(message: string): never {
	let level = 2;
	let source = debug.info(level, "s")[0] as string | undefined;
	while (source !== undefined && isOurs(source)) {
		level += 1;
		source = debug.info(level, "s")[0];
	}
	error(PREFIX + message, level);
}

/** A caught error without its line and our prefix, to go inside another message. */
export function causeOf(problem: unknown): string {
	return tostring(problem).gsub(`^.-${PREFIX}`, "")[0];
}

export function report(message: string): void {
	warn(PREFIX + message);
}

/** A user's text as it can be shown in a message: quoted, cut short, and with no control characters. */
export function quote(text: string): string {
	const isUtf8 = typeIs(utf8.len(text)[0], "number");
	const cut = isUtf8 ? (utf8.offset(text, LONGEST_QUOTE + 1) ?? math.huge) - 1 : LONGEST_QUOTE;
	const shown = text.size() > cut ? text.sub(1, cut) + "..." : text;
	const [escaped] = shown.gsub(isUtf8 ? "%c" : "[^ -~]", (character) => "\\%03d".format(character.byte()[0]));
	return `"${escaped}"`;
}

/** An amount with at most two decimals. */
export function formatAmount(amount: number | string): string {
	if (typeIs(amount, "string") || amount % 1 === 0) return tostring(amount);
	return "%.2f".format(amount).gsub("%.?0+$", "")[0];
}

/** A value and its type, for the "got" half of a message. */
export function describe(value: unknown): string {
	if (value === undefined) return "nil";
	if (typeIs(value, "string")) return `string ${quote(value)}`;
	if (typeIs(value, "Instance")) return `Instance ${value.GetFullName()}`;
	if (typeIs(value, "table") || typeIs(value, "function") || typeIs(value, "thread") || typeIs(value, "buffer")) {
		return `a ${typeOf(value)}`;
	}
	return `${typeOf(value)} ${value}`;
}

/** For a check whose faults nobody will read. It stays as it is when extended. */
export const NO_PATH = "\0";

/** Extends a path such as `Items[3]` by one key. */
export function joinPath(path: string, key: unknown): string {
	if (path === NO_PATH) return path;
	if (!typeIs(key, "string")) return `${path}[${key}]`;
	if (key.match("^[%a_][%w_]*$")[0] === undefined) return `${path}[${quote(key)}]`;
	return path === "" ? key : `${path}.${key}`;
}
