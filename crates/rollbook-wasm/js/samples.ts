// The entry `rollbook/samples`. It shares the engine of the main entry.

export { sample } from "./index.ts";
