const PREFIX = "AttributeKit: ";
const MAX_QUOTE_LENGTH = 60;

/** The start of the source name of every library module, wherever in the place the library is installed. */
const [LIBRARY_SOURCE] = debug.info(1, "s")[0].gsub("support%Aerrors.*$", "");

function isLibraryFrame(source: string): boolean {
	return source === "[C]" || source.sub(1, LIBRARY_SOURCE.size()) === LIBRARY_SOURCE;
}

/** Throws an error that points at the user's line that called into the library, however deep the call stack is. */
export function fail(message: string): never {
	let level = 2;
	let source = debug.info(level, "s")[0] as string | undefined;
	while (source !== undefined && isLibraryFrame(source)) {
		level += 1;
		source = debug.info(level, "s")[0];
	}
	error(PREFIX + message, level);
}

/** Returns a caught error's message without its location and library prefix, for use inside another message. */
export function causeOf(problem: unknown): string {
	return tostring(problem).gsub(`^.-${PREFIX}`, "")[0];
}

export function report(message: string): void {
	warn(PREFIX + message);
}

/** Formats a user's text for a message: quoted, truncated if long, and with control characters escaped. */
export function quote(text: string): string {
	const isUtf8 = typeIs(utf8.len(text)[0], "number");
	const cut = isUtf8 ? (utf8.offset(text, MAX_QUOTE_LENGTH + 1) ?? math.huge) - 1 : MAX_QUOTE_LENGTH;
	const shown = text.size() > cut ? text.sub(1, cut) + "..." : text;
	const [escaped] = shown.gsub(isUtf8 ? "%c" : "[^ -~]", (character) => "\\%03d".format(character.byte()[0]));
	return `"${escaped}"`;
}

/** Formats an amount for a message, with at most two decimals. */
export function formatAmount(amount: number | string): string {
	if (typeIs(amount, "string") || amount % 1 === 0) return tostring(amount);
	return "%.2f".format(amount).gsub("%.?0+$", "")[0];
}

/** Describes a value and its type, for the second half of an "expected ..., got ..." message. */
export function describe(value: unknown): string {
	if (value === undefined) return "nil";
	if (typeIs(value, "string")) return `string ${quote(value)}`;
	if (typeIs(value, "Instance")) return `Instance ${value.GetFullName()}`;
	if (typeIs(value, "table") || typeIs(value, "function") || typeIs(value, "thread") || typeIs(value, "buffer")) {
		return `a ${typeOf(value)}`;
	}
	return `${typeOf(value)} ${value}`;
}

/** The path to pass to a check whose messages will not be read. `joinPath` returns this path unchanged. */
export const NO_PATH = "\0";

/** Extends a path such as `Items[3]` by one key. */
export function joinPath(path: string, key: unknown): string {
	if (path === NO_PATH) return path;
	if (!typeIs(key, "string")) return `${path}[${key}]`;
	if (key.match("^[%a_][%w_]*$")[0] === undefined) return `${path}[${quote(key)}]`;
	return path === "" ? key : `${path}.${key}`;
}
