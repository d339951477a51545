// What can be laid over the panel.

export interface MenuItem {
	readonly text: string;
	readonly swatch?: Color3;
	readonly choose: () => void;
}

export interface Menu {
	readonly items: readonly MenuItem[];
	/** Where it hangs from, in the panel. */
	readonly y: number;
}

/** It asks for a name or a longer text, and perhaps a type. */
export interface Form {
	readonly title: string;
	readonly hint?: string;
	readonly name?: { readonly label: string; readonly initial: string };
	readonly kinds?: readonly string[];
	readonly hasText?: boolean;
	readonly confirm: string;
	/** Gives the cause of a refusal, and the form then stays open. */
	readonly submit: (typed: string, kind: string) => string | undefined;
}

/** Text to copy, as a plugin cannot reach the clipboard. */
export interface Excerpt {
	readonly title: string;
	readonly hint?: string;
	readonly text: string;
}
