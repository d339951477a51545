import { cleanUp } from "./helpers";

export = () => {
	afterEach(cleanUp);
};
